// Vite's pattern rules. The plugin never imports Vite, so that it works with whichever copy runs
// it.
import { createRequire } from 'node:module'
import path from 'node:path'

export type Patterns = string | RegExp | readonly (string | RegExp)[]

const globs = new Map<string, (file: string) => boolean>()

const picomatch = (): typeof import('picomatch') => createRequire(import.meta.url)('picomatch')

export const toPosix = (file: string): string =>
  path.sep === '/' ? file : file.replaceAll(path.sep, '/')

export const isPatterns = (value: unknown): boolean =>
  [value].flat().every((pattern) => typeof pattern === 'string' || pattern instanceof RegExp)

/** A relative glob starts at the working directory. */
function compileGlob(glob: string): (file: string) => boolean {
  const base = toPosix(process.cwd()).replace(/[-^$*+?.()|[\]{}]/g, '\\$&')
  const anchored =
    glob.startsWith('**') || path.isAbsolute(glob)
      ? toPosix(glob)
      : path.posix.join(base, toPosix(glob))
  const matcher = picomatch()(anchored, { dot: true })
  globs.set(glob, matcher)
  return matcher
}

export function matches(patterns: boolean | Patterns | undefined, file: string): boolean {
  if (typeof patterns === 'string') return (globs.get(patterns) ?? compileGlob(patterns))(file)
  // Unlike `test`, `search` ignores the state that a `g` flag keeps.
  if (patterns instanceof RegExp) return file.search(patterns) !== -1
  return Array.isArray(patterns)
    ? patterns.some((pattern) => matches(pattern, file))
    : patterns === true
}

const denials = new WeakMap<string[], (file: string) => boolean>()

/**
 * The rules of `server.fs.deny`: case does not matter, and a pattern without a slash is a name in
 * any folder.
 */
export function isDenied(patterns: string[], file: string): boolean {
  const anywhere = (pattern: string): string => (pattern.includes('/') ? pattern : `**/${pattern}`)
  if (!denials.has(patterns))
    denials.set(patterns, picomatch()(patterns.map(anywhere), { dot: true, nocase: true }))
  return denials.get(patterns)!(file)
}

/**
 * Patterns for a hook filter that let the same files through with any query. Globs let everything
 * through.
 */
export function withAnyQuery(patterns: Patterns): RegExp[] {
  const loosen = (source: string): string =>
    source.replace(/\\.|\[(?:\\.|[^\]])*\]|\$/g, (token) => (token === '$' ? '(?:\\?.*)?$' : token))
  return [patterns]
    .flat()
    .map((pattern) =>
      typeof pattern === 'string'
        ? /./
        : new RegExp(loosen(pattern.source), pattern.flags.replace(/[gy]/g, '')),
    )
}
