// What the plugin knows about the project that it runs in, and what that means for one file.
import { hash } from 'node:crypto'
import { createRequire } from 'node:module'
import path from 'node:path'
import type { SfcOptions } from '../types.js'
import { matches, type Patterns, toPosix } from './filter.js'
import type { Compiler, Features, Options, ResolvedOptions } from './options.js'

/** The options of one compilation. Both compilers work from them. */
export type Settings = SfcOptions &
  Required<Pick<SfcOptions, 'filename' | 'scopeId' | 'ssr' | 'isProduction' | 'sourceMap'>>

const require = createRequire(import.meta.url)

const shortHash = (text: string): string => hash('sha256', text).slice(0, 8)

/** Arrays of attributes may stand directly in the option, beside its other fields or instead of them. */
function fullAssetForm(option: object): object {
  const entries = Object.entries(option)
  const tags = entries.filter(([, value]) => Array.isArray(value))
  if (tags.length === 0) return option
  return { tags: Object.fromEntries(tags), ...Object.fromEntries(entries.filter((entry) => !tags.includes(entry))) }
}

export class Project {
  include: Patterns
  exclude: Patterns | undefined
  /** The installed Vue's, once the root is known. */
  vueVersion: string | undefined
  /** The `compiler` option. Reading `options.compiler` instead would load Vue's own, which is slow. */
  givenCompiler: Compiler | undefined
  #options!: ResolvedOptions
  #logged = new Set<string>()

  constructor({ include, exclude, ...options }: Options) {
    this.include = include ?? /\.vue$/
    this.exclude = exclude
    const isProduction = process.env.NODE_ENV === 'production'
    this.options = {
      isProduction,
      sourceMap: true,
      cssDevSourcemap: false,
      root: process.cwd(),
      ...options,
    } as ResolvedOptions
  }

  get options(): ResolvedOptions {
    return this.#options
  }

  set options(options: ResolvedOptions) {
    this.givenCompiler = Object.getOwnPropertyDescriptor(options, 'compiler')?.value ?? this.givenCompiler
    this.#options = Object.defineProperty({ ...options }, 'compiler', {
      enumerable: false,
      get: () => this.givenCompiler ?? this.require<Compiler>('vue/compiler-sfc'),
      set: (compiler: Compiler) => {
        this.givenCompiler = compiler
      },
    })
  }

  /** Where the project has a package, or else where Vivace has it. */
  resolve(name: string): string | undefined {
    try {
      return require.resolve(name, { paths: [this.options.root, path.dirname(import.meta.filename)] })
    } catch {
      return undefined
    }
  }

  require<T>(name: string): T {
    const file = this.resolve(name)
    if (!file) throw new Error(`Cannot find "${name}" from ${this.options.root}. Install it there.`)
    return require(file) as T
  }

  log(level: 'info' | 'warn', message: string): void {
    this.options.viteConfig?.logger[level](`[vivace] ${message}`)
  }

  warnOnce(message: string): void {
    if (!this.#logged.has(message)) this.log('warn', message)
    this.#logged.add(message)
  }

  isComponent(filename: string): boolean {
    return !filename.includes('\0') && matches(this.include, filename) && !matches(this.exclude, filename)
  }

  relative(filename: string): string {
    const { root } = this.options
    return filename.startsWith(`${root}/`) ? filename.slice(root.length + 1) : toPosix(path.relative(root, filename))
  }

  get hasHmr(): boolean {
    const { devServer, isProduction } = this.options
    return devServer !== undefined && devServer.config.server.hmr !== false && !isProduction
  }

  settings(filename: string, scopeId: string, ssr: boolean): Settings {
    const { options } = this
    const { features = {}, script = {}, template = {}, vapor = features.vapor } = options
    const { compilerOptions = {} } = template
    const isVapor =
      typeof vapor === 'object' ? matches(vapor.include ?? true, filename) && !matches(vapor.exclude, filename) : vapor
    const hoists = script.hoistStatic !== false && compilerOptions.hoistStatic !== false
    return {
      filename,
      scopeId,
      ssr: options.ssr ?? ssr,
      isProduction: options.isProduction,
      // Hot updates swap the render function, and the devtools show what `setup()` returns.
      inlineTemplate: !options.devServer && !options.devToolsEnabled,
      sourceMap: options.sourceMap,
      vapor: isVapor,
      pageMeta: options.pageMeta,
      vueVersion: this.vueVersion,
      customElement: matches(features.customElement ?? options.customElement ?? /\.ce\.vue$/, filename),
      propsDestructure: features.propsDestructure ?? script.propsDestructure,
      globalTypeFiles: script.globalTypeFiles,
      hoistStatic: hoists ? undefined : { script: script.hoistStatic, template: compilerOptions.hoistStatic },
      whitespace: compilerOptions.whitespace,
      comments: compilerOptions.comments,
      delimiters: compilerOptions.delimiters,
      cacheHandlers: compilerOptions.cacheHandlers,
      isCustomElement: compilerOptions.isCustomElement,
      transformAssetUrls: this.assetUrls(filename),
    }
  }

  get idGenerator(): NonNullable<Features['componentIdGenerator']> {
    const { features, isProduction } = this.options
    return features?.componentIdGenerator ?? (isProduction ? 'filepath-source' : 'filepath')
  }

  componentId(filename: string, source: string): string {
    const generator = this.idGenerator
    const relative = this.relative(filename)
    if (typeof generator === 'function') return generator(relative, source, this.options.isProduction, shortHash)
    return shortHash(generator === 'filepath' ? relative : relative + source)
  }

  /** The dev server serves the files under its root, so their URLs need no imports. A build bundles all local URLs. */
  assetUrls(filename: string): SfcOptions['transformAssetUrls'] {
    const { template, devServer } = this.options
    const given = template?.transformAssetUrls
    // As in @vitejs/plugin-vue, `false` only drops the presets below.
    if (given === false) return undefined
    const overrides = typeof given === 'object' ? fullAssetForm(given) : {}
    if (!devServer) return { includeAbsolute: true, ...overrides }
    const { root, base, server } = devServer.config
    if (!filename.startsWith(`${root}/`)) return overrides
    const folder = toPosix(path.relative(root, path.dirname(filename)))
    return { base: (server.origin ?? '') + base + folder, includeAbsolute: true, ...overrides }
  }
}
