// Patterns that choose files, by the rules that Rollup's and Vite's plugins follow.
import { createRequire } from 'node:module'
import path from 'node:path'
import type Picomatch from 'picomatch'
import { toPosix } from '../paths.js'

export type Patterns = string | RegExp | readonly (string | RegExp)[]

const globs = new Map<string, (file: string) => boolean>()

/** Loaded on first use, as most projects have no globs. */
export const picomatch = (): typeof Picomatch => createRequire(import.meta.url)('picomatch')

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
