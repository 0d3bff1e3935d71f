// What Vue's server renderer pushes: text, other components' buffers, and promises of those.
export type Item = string | Item[] | Promise<unknown>
export type Push = (item: Item) => void

export async function unroll(item: Item): Promise<string> {
  const settled = (await item) as string | Item[]
  if (typeof settled === 'string') return settled
  let html = ''
  for (const part of settled) html += typeof part === 'string' ? part : await unroll(part)
  return html.toWellFormed()
}
