// The ids of a component's blocks. Other plugins match on them, so they are spelled as
// @vitejs/plugin-vue's.
import path from 'node:path'
import type { SfcBlock } from '../types.js'

export interface VueQuery {
  vue?: boolean
  /** `script`, `template`, `style` or a custom block's tag. */
  type?: string
  index?: number
  /** `true`, or the id of the component that owns the file. */
  src?: string
  lang?: string
  raw?: boolean
  url?: boolean
  /**
   * With `pageMeta`, it asks for the metadata instead of the component. `true` when it has no
   * value.
   */
  page?: boolean | string
  scoped?: boolean
  id?: string
}

export interface VueRequest {
  filename: string
  query: VueQuery
}

export function parseVueRequest(id: string): VueRequest {
  const mark = id.indexOf('?')
  if (mark === -1) return { filename: id, query: {} }
  const query: Record<string, unknown> = Object.fromEntries(new URLSearchParams(id.slice(mark + 1)))
  for (const flag of ['vue', 'raw', 'url', 'scoped']) if (flag in query) query[flag] = true
  if (query.page === '') query.page = true
  if ('index' in query) query.index = Number(query.index)
  return { filename: id.slice(0, mark), query }
}

/** Without the option, `?page` is the user's own query like any other. */
export const isPageRequest = (query: VueQuery, { pageMeta }: { pageMeta?: boolean }): boolean =>
  pageMeta === true && query.page !== undefined && !query.vue

/** Whether it asks for the component itself, rather than for a block or for the page metadata. */
export const isMainRequest = (query: VueQuery, options: { pageMeta?: boolean }): boolean =>
  !query.vue && !isPageRequest(query, options)

/** Attributes that the query spells in its own way, or that would clash with its keys. */
const RESERVED = new Set([
  'vue',
  'type',
  'index',
  'src',
  'scoped',
  'lang',
  'module',
  'id',
  'generic',
])

function blockRequest(filename: string, block: SfcBlock, query: string, extension: string): string {
  const attributes = Object.entries(block.attrs)
    .filter(([name]) => !RESERVED.has(name))
    .map(([name, value]) => `&${encodeURIComponent(name)}=${encodeURIComponent(value)}`)
  return `${block.src ?? filename}?vue&type=${encodeURIComponent(block.type)}${query}${attributes.join('')}&lang.${extension}`
}

export function scriptRequest(filename: string, block: SfcBlock): string {
  const extension = block.lang ?? (path.extname(block.src ?? '').slice(1) || 'js')
  return blockRequest(filename, block, block.src ? '&src=true' : '', extension)
}

/** A template in a file of its own compiles differently for each component that uses it. */
export function templateRequest(
  filename: string,
  block: SfcBlock,
  id: string,
  scoped: boolean,
): string {
  return blockRequest(
    filename,
    block,
    (block.src ? `&src=${id}` : '') + (scoped ? `&scoped=${id}` : ''),
    'js',
  )
}

export function styleRequest(
  filename: string,
  block: SfcBlock,
  index: number,
  id: string,
  inline: boolean,
): string {
  const { scoped, module } = block.attrs
  const src = block.src ? `&src=${scoped ? id : true}` : ''
  const query = `&index=${index}${src}${inline ? '&inline' : ''}${scoped ? `&scoped=${id}` : ''}`
  return blockRequest(filename, block, query, (module ? 'module.' : '') + (block.lang ?? 'css'))
}

export function customRequest(filename: string, block: SfcBlock, index: number): string {
  return blockRequest(
    filename,
    block,
    `&index=${index}${block.src ? '&src=true' : ''}`,
    block.lang ?? block.type,
  )
}
