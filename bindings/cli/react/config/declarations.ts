// Declaration files that teach TypeScript about .vue files.
import type { Span } from '../syntax/editor.js'
import { type Script, stringOf } from '../syntax/script.js'

const OUR_TYPES = /^\/\s*<reference\s+types=["']vivace\//

/** `declare module '*.vue'`, and the reference to Vivace's own. */
export function shimsIn(script: Script): Span[] {
  const modules = script.all('TSModuleDeclaration').filter(({ id }) => stringOf(id) === '*.vue')
  return [...modules, ...script.comments.filter(({ value }) => OUR_TYPES.test(value))]
}

/** Whether nothing of use is left without them. */
export function isOnlyShims(script: Script): boolean {
  const shims = shimsIn(script)
  const references = script.comments.filter(({ value }) => /^\/\s*<reference/.test(value))
  const parts = [...script.program.body, ...references]
  return shims.length > 0 && parts.every((part) => shims.includes(part))
}
