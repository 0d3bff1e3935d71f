// What the plugin knows about the project that it runs in, and what that means for one file.
import { hash } from 'node:crypto'
import { createRequire } from 'node:module'
import path from 'node:path'
import type { Transpiler } from '../job.js'
import type { SfcOptions } from '../types.js'
import { AddedTransforms } from './added-transforms.js'
import { assetUrls } from './asset-urls.js'
import { matches, type Patterns, toPosix } from './filter.js'
import type { Compiler, Features, Options, ResolvedOptions } from './options.js'

/** The options of one compilation. Both compilers work from them. */
export type Settings = SfcOptions &
  Required<Pick<SfcOptions, 'filename' | 'scopeId' | 'ssr' | 'isProduction' | 'sourceMap'>>

const require = createRequire(import.meta.url)

export const shortHash = (text: string, length = 8): string => hash('sha256', text).slice(0, length)

const toSwitch = (value: unknown): boolean | undefined =>
  value === undefined || value === null ? undefined : Boolean(value)

export class Project {
  include: Patterns
  exclude: Patterns | undefined
  /** The installed Vue's, once the root is known. */
  vueVersion: string | undefined
  /**
   * The `compiler` option. Reading `options.compiler` instead would load Vue's own, which is slow.
   */
  givenCompiler: Compiler | undefined
  /** Vite's transform of TypeScript, once a build or a server has started. */
  transpiler: Transpiler | undefined
  readonly addedTransforms = new AddedTransforms()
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
    this.givenCompiler =
      Object.getOwnPropertyDescriptor(options, 'compiler')?.value || this.givenCompiler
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
      return require.resolve(name, {
        paths: [this.options.root, path.dirname(import.meta.filename)],
      })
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
    return (
      !filename.includes('\0') &&
      matches(this.include, filename) &&
      !matches(this.exclude, filename)
    )
  }

  relative(filename: string): string {
    const { root } = this.options
    return filename.startsWith(`${root}/`)
      ? filename.slice(root.length + 1)
      : toPosix(path.relative(root, filename))
  }

  /** Whether pages get hot updates of what is compiled with these settings. */
  updatesInPlace({ ssr, isProduction }: Pick<Settings, 'ssr' | 'isProduction'>): boolean {
    const { devServer } = this.options
    return devServer !== undefined && devServer.config.server.hmr !== false && !isProduction && !ssr
  }

  /**
   * plugin-vue passes over a `null`, and a `false` in place of an object, as `isTest && { … }`
   * gives.
   */
  settings(filename: string, scopeId: string, ssr: boolean): Settings {
    const { options } = this
    const features = options.features || {}
    const script = options.script || {}
    const compilerOptions = options.template?.compilerOptions || {}
    const vapor = options.vapor ?? features.vapor ?? undefined
    const isVapor =
      typeof vapor === 'object'
        ? matches(vapor.include ?? true, filename) && !matches(vapor.exclude, filename)
        : vapor
    const hoistStatic = {
      script: script.hoistStatic !== false,
      template: toSwitch(compilerOptions.hoistStatic),
    }
    return {
      filename,
      scopeId,
      ssr: options.ssr ?? ssr,
      isProduction: options.isProduction,
      // Hot updates swap the render function, and the devtools show what `setup()` returns.
      inlineTemplate: !options.devServer && !options.devToolsEnabled,
      sourceMap: options.sourceMap,
      vapor: isVapor,
      pageMeta: options.pageMeta ?? undefined,
      vueVersion: this.vueVersion,
      customElement: matches(
        features.customElement ?? options.customElement ?? /\.ce\.vue$/,
        filename,
      ),
      propsDestructure: features.propsDestructure ?? script.propsDestructure ?? undefined,
      globalTypeFiles: script.globalTypeFiles || undefined,
      hoistStatic: hoistStatic.script && hoistStatic.template !== false ? undefined : hoistStatic,
      whitespace: compilerOptions.whitespace || undefined,
      comments: toSwitch(compilerOptions.comments),
      delimiters: compilerOptions.delimiters || undefined,
      cacheHandlers: toSwitch(compilerOptions.cacheHandlers),
      isCustomElement: compilerOptions.isCustomElement || undefined,
      transformAssetUrls: assetUrls(options, filename),
    }
  }

  get idGenerator(): NonNullable<Features['componentIdGenerator']> {
    const { features, isProduction } = this.options
    return features?.componentIdGenerator || (isProduction ? 'filepath-source' : 'filepath')
  }

  componentId(filename: string, source: string): string {
    const generator = this.idGenerator
    const relative = this.relative(filename)
    if (typeof generator !== 'function')
      return shortHash(generator === 'filepath' ? relative : relative + source)
    const id = generator(relative, source, this.options.isProduction, (text) => shortHash(text))
    return String(id).replace(/^data-v-/, '')
  }
}
