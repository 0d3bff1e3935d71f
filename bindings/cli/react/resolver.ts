// Which file a specifier means, as far as the project's settings tell without running them.
import fs from 'node:fs'
import path from 'node:path'
import { dirname, isOutside, isRelative, join, nameIn, packageOf } from './paths.js'

/**
 * Gives what a specifier stands for, if the alias applies: an absolute path or another specifier.
 */
export type Alias = (specifier: string) => string | undefined

const EXTENSIONS = ['.mjs', '.js', '.mts', '.ts', '.jsx', '.tsx', '.json', '.vue', '.d.ts']

/** An entry of a tsconfig's `paths` or a manifest's `imports`, which may have one star. */
export function starAlias(pattern: string, target: string): Alias {
  const [start = '', end] = pattern.split('*')
  return (specifier) => {
    if (end === undefined) return specifier === pattern ? target : undefined
    if (!specifier.startsWith(start) || !specifier.endsWith(end)) return undefined
    return target.replace('*', () => specifier.slice(start.length, specifier.length - end.length))
  }
}

export interface ResolverSettings {
  root: string
  /** The name of the folder that `/` stands for. */
  viteRoot: string
  files: Set<string>
  aliases: Alias[]
  packages: Set<string>
}

export class Resolver {
  readonly #settings: ResolverSettings

  constructor(settings: ResolverSettings) {
    this.#settings = settings
  }

  /** The names that `specifier` may stand for, whether or not they exist. It may be a pattern. */
  locate(specifier: string, importer: string): string[] {
    const { root, viteRoot, aliases } = this.#settings
    const place = (way: string): string[] => {
      if (isRelative(way)) return [join(dirname(importer), way)]
      if (!path.isAbsolute(way)) return []
      const name = nameIn(root, way)
      return isOutside(name) ? [join(viteRoot, way), name] : [name]
    }
    const aliased = isRelative(specifier) ? [] : aliases.flatMap((alias) => alias(specifier) ?? [])
    return [...aliased, specifier].flatMap(place)
  }

  /** The name of the file, which need not be among the sources. Not for packages. */
  resolve(specifier: string, importer: string): string | undefined {
    const candidates = this.locate(specifier, importer).flatMap((name) => [
      name,
      ...EXTENSIONS.map((extension) => name + extension),
      name.replace(/\.js(x?)$/, '.ts$1'),
      ...EXTENSIONS.map((extension) => join(name, `index${extension}`)),
    ])
    const { files, root } = this.#settings
    const exists = (name: string): boolean => {
      const file = path.join(root, name)
      return fs.existsSync(file) && fs.statSync(file).isFile()
    }
    return (
      candidates.find((name) => files.has(name)) ??
      candidates.find(exists) ??
      this.#byEnding(specifier)
    )
  }

  isPackage(specifier: string): boolean {
    return this.#settings.packages.has(packageOf(specifier) ?? '')
  }

  /** For an alias that could not be read: `@/a/B.vue` is the one file that ends in `/a/B.vue`. */
  #byEnding(specifier: string): string | undefined {
    if (!specifier.endsWith('.vue') || isRelative(specifier) || this.isPackage(specifier))
      return undefined
    const ending = specifier.slice(specifier.indexOf('/'))
    const matches = [...this.#settings.files].filter((name) => `/${name}`.endsWith(ending))
    return matches.length === 1 ? matches[0] : undefined
  }
}
