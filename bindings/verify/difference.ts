/** The first place where two outputs disagree, as each compiler wrote it. */
export interface Difference {
  official: string
  vivace: string
}

export const NOTHING = '(nothing)'

const BEFORE = 60
const AFTER = 100

/** The line at `offset`, shortened around it. */
export function excerpt(text: string, offset: number): string {
  const before = text
    .slice(Math.max(0, offset - BEFORE), offset)
    .split('\n')
    .at(-1)!
  const after = text.slice(offset, offset + AFTER).split('\n')[0]!
  return `${before.length === BEFORE ? '…' : ''}${(before + after).trim()}${after.length === AFTER ? '…' : ''}`
}

/** Shows two texts from where they part. */
export function textDifference(official: string, vivace: string): Difference {
  let offset = 0
  while (offset < official.length && official[offset] === vivace[offset]) offset++
  return { official: excerpt(official, offset), vivace: excerpt(vivace, offset) }
}

export function listDifference(official: string[], vivace: string[]): Difference | undefined {
  for (let index = 0; index < Math.max(official.length, vivace.length); index++) {
    if (official[index] !== vivace[index])
      return textDifference(official[index] ?? NOTHING, vivace[index] ?? NOTHING)
  }
  return undefined
}
