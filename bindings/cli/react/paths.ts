// A conversion knows each file by its name: its path from the root of the sources, with forward
// slashes. The output has the same layout, so a way between two names holds on both sides.
import path from 'node:path'
import { toPosix } from '../../paths.js'

export const { basename, dirname, extname, join } = path.posix

export const nameIn = (root: string, file: string): string => toPosix(path.relative(root, file))

export const isOutside = (name: string): boolean => name === '..' || name.startsWith('../')

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier)

export const withoutExtension = (name: string): string =>
  name.slice(0, name.length - extname(name).length)

export const isScript = (name: string): boolean => /\.([cm]?[jt]s|[jt]sx)$/.test(name)

export const isTypeScript = (name: string): boolean => /\.([cm]?ts|tsx)$/.test(name)

/** The specifier by which the file `importer` imports `target`. */
export function wayFrom(importer: string, target: string): string {
  const way = path.posix.relative(dirname(importer), target)
  return isRelative(way) ? way : `./${way}`
}

/** `@scope/name` of `@scope/name/deep`. An alias such as `@/a` or `#a` is no package. */
export function packageOf(specifier: string): string | undefined {
  return /^(@\w[\w.-]*\/)?\w[\w.-]*(?=\/|$)/.exec(specifier)?.[0]
}
