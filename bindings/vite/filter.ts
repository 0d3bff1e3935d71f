// Patterns that only Vite has. The plugin never imports Vite, so that it works with whichever copy
// runs it.
import { type Patterns, picomatch } from '../bundler/filter.js'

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
