// What a project's configuration says about its sources.
import fs from 'node:fs'
import path from 'node:path'
import { isObject } from '../../../validate.js'
import { ancestors } from '../../../paths.js'
import { isTooWide } from '../../project.js'
import { unparsed } from '../modules.js'
import { type Note, startOf } from '../note.js'
import { basename, dirname, extname, join, nameIn } from '../paths.js'
import { type Alias, starAlias } from '../resolver.js'
import { isViteConfig, type Sources } from '../sources.js'
import { evaluate } from '../syntax/evaluate.js'
import { JsonFile } from '../syntax/json.js'
import { keyOf, ParseError, propertyOf, Script } from '../syntax/script.js'

export const isTsconfig = (name: string): boolean =>
  /^[jt]sconfig(\..+)?\.json$/.test(basename(name))

export const DEPENDENCY_FIELDS = [
  'dependencies',
  'devDependencies',
  'peerDependencies',
  'optionalDependencies',
]

/** `resolve.alias`, as an object or as a list. */
function viteAliases(value: unknown): Alias[] {
  const entries = Array.isArray(value)
    ? value.filter(isObject).map(({ find, replacement }) => [find, replacement])
    : Object.entries(isObject(value) ? value : {})
  return entries.flatMap(([find, replacement]): Alias[] => {
    if (typeof replacement !== 'string') return []
    if (typeof find !== 'string') {
      const pattern = find as RegExp
      return [(name) => (name.search(pattern) < 0 ? undefined : name.replace(pattern, replacement))]
    }
    const [start, target] = [find.replace(/\/$/, ''), replacement.replace(/[\\/]$/, '')]
    return [starAlias(start, target), starAlias(`${start}/*`, `${target}/*`)]
  })
}

export class Settings {
  /** The name of the project's folder, which for a call with paths may lie above the sources. */
  readonly folder: string
  readonly manifest?: JsonFile
  /** The package's, by which it may import itself. */
  readonly name?: string
  readonly viteConfig?: Script
  readonly aliases: Alias[] = []
  /** The names of Vite's `root` and `publicDir`. */
  readonly viteRoot: string
  readonly publicDir: string
  /** The packages that the manifest lists. */
  readonly packages: Set<string>
  readonly #sources: Sources
  readonly #notes: Note[]

  constructor(sources: Sources, names: string[], notes: Note[]) {
    this.#sources = sources
    this.#notes = notes
    const { root, isProject } = sources
    const hasManifest = (folder: string): boolean =>
      !isTooWide(folder) && fs.existsSync(path.join(folder, 'package.json'))
    const home = (isProject ? undefined : ancestors(root).find(hasManifest)) ?? root
    this.folder = nameIn(root, home) || '.'
    const own = fs.readdirSync(home).map((name) => join(this.folder, name))

    const manifest = (this.manifest = this.readJson(join(this.folder, 'package.json')))
    this.name = manifest?.strings('name')[0]
    this.packages = new Set(
      DEPENDENCY_FIELDS.flatMap((field) => Object.keys(manifest?.object(field) ?? {})),
    )
    this.viteConfig = this.#readViteConfig(own.find((name) => isViteConfig(basename(name))))
    const viteRoot = path.resolve(home, this.#viteOption('root') ?? '.')
    this.viteRoot = isProject ? nameIn(root, viteRoot) || '.' : '.'
    this.publicDir = nameIn(root, path.resolve(viteRoot, this.#viteOption('publicDir') ?? 'public'))

    this.#addViteAliases()
    for (const name of new Set([...own, ...names].filter(isTsconfig))) {
      for (const [pattern, targets] of Object.entries(this.pathsOf(name).paths))
        for (const target of targets) this.aliases.push(starAlias(pattern, sources.pathOf(target)))
    }
    for (const [pattern, target] of Object.entries(manifest?.object('imports') ?? {}))
      if (typeof target === 'string') this.aliases.push(starAlias(pattern, path.join(home, target)))
  }

  /** A new copy, which may be edited. One that cannot be parsed gets a note. */
  readJson(name: string): JsonFile | undefined {
    try {
      return new JsonFile(this.#sources.readText(name).text, name)
    } catch (error) {
      if (error instanceof ParseError) this.#notes.push(unparsed(error))
      return undefined
    }
  }

  /** A tsconfig and those of the project's own that it extends, the strongest first. */
  chainOf(name: string, seen = new Set<string>()): JsonFile[] {
    const config = seen.has(name) ? undefined : this.readJson(name)
    seen.add(name)
    const bases = (config?.strings('extends') ?? [])
      .filter((base) => base.startsWith('.'))
      .map((base) => join(dirname(name), base.endsWith('.json') ? base : `${base}.json`))
    return config ? [config, ...bases.toReversed().flatMap((base) => this.chainOf(base, seen))] : []
  }

  /** The `paths` that hold for a tsconfig, as names, and its `baseUrl`. */
  pathsOf(name: string): { paths: Record<string, string[]>; baseUrl?: string } {
    const chain = this.chainOf(name)
    const having = (option: string): JsonFile | undefined =>
      chain.find((config) => config.get('compilerOptions', option) !== undefined)
    const [owner, based] = [having('paths'), having('baseUrl')]
    const baseUrl =
      based && join(dirname(based.filename), based.strings('compilerOptions', 'baseUrl')[0] ?? '.')
    if (!owner) return { paths: {}, baseUrl }
    const entries = Object.keys(owner.object('compilerOptions', 'paths')).map((pattern) => [
      pattern,
      owner
        .strings('compilerOptions', 'paths', pattern)
        .map((target) => join(baseUrl ?? dirname(owner.filename), target)),
    ])
    return { paths: Object.fromEntries(entries), baseUrl }
  }

  /** The value of an expression in a file of the configuration. */
  evaluate(script: Script, node: Parameters<typeof evaluate>[1]): unknown {
    const { root } = this.#sources
    return evaluate(script, node, path.join(root, script.filename), path.join(root, this.folder))
  }

  #readViteConfig(name: string | undefined): Script | undefined {
    try {
      return name === undefined
        ? undefined
        : new Script(this.#sources.readText(name).text, extname(name).slice(1), startOf(name))
    } catch {
      // It gets its note when it is read as a module.
      return undefined
    }
  }

  /** An option that stands beside `plugins`. */
  #viteOption(key: string): string | undefined {
    const script = this.viteConfig
    const config = script?.all('ObjectExpression').find((object) => propertyOf(object, 'plugins'))
    const value = script && this.evaluate(script, propertyOf(config, key))
    return typeof value === 'string' ? value : undefined
  }

  #addViteAliases(): void {
    const script = this.viteConfig
    for (const property of script?.all('ObjectProperty') ?? []) {
      if (keyOf(property) === 'alias')
        this.aliases.push(...viteAliases(this.evaluate(script!, property.value)))
    }
  }
}
