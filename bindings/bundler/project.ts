// The project that is being bundled, and what its options mean for one file.
import { hash } from 'node:crypto'
import { createRequire } from 'node:module'
import path from 'node:path'
import type { Transpiler } from '../job.js'
import { toPosix } from '../paths.js'
import type { AssetUrlOptions, SfcOptions } from '../types.js'
import { matches, type Patterns } from './filter.js'
import type { Features, OfficialCompiler, Options, ProjectOptions } from './options.js'

/** The options of one compilation. Both compilers work from them. */
export type Settings = SfcOptions &
  Required<Pick<SfcOptions, 'filename' | 'scopeId' | 'ssr' | 'isProduction' | 'sourceMap'>>

export type TransformKind = 'nodeTransforms' | 'directiveTransforms'

const require = createRequire(import.meta.url)

export const shortHash = (text: string, length = 8): string => hash('sha256', text).slice(0, length)

const toSwitch = (value: unknown): boolean | undefined =>
  value === undefined || value === null ? undefined : Boolean(value)

/** Each bundler has a subclass, which answers from that bundler's configuration. */
export abstract class Project<Resolved extends ProjectOptions = ProjectOptions> {
  include: Patterns
  exclude: Patterns | undefined
  /** The installed Vue's, once the root is known. */
  vueVersion: string | undefined
  /**
   * The `compiler` option. Reading `options.compiler` instead would load Vue's own, which is slow.
   */
  givenCompiler: OfficialCompiler | undefined
  /** The bundler's transform of TypeScript, once a build or a server has started. */
  transpiler: Transpiler | undefined
  #options!: Resolved
  #logged = new Set<string>()

  constructor({ include, exclude, ...options }: Options) {
    this.include = include ?? /\.vue$/
    this.exclude = exclude
    const isProduction = process.env.NODE_ENV === 'production'
    this.options = {
      isProduction,
      sourceMap: true,
      root: process.cwd(),
      ...options,
    } as Resolved
  }

  /** Whether files are served while they are being edited, rather than built once. */
  abstract get isDevServer(): boolean
  /** Whether the dev server sends hot updates. */
  abstract get isHmrEnabled(): boolean
  /** Whether a linked file goes by the path of the link. */
  abstract get preservesSymlinks(): boolean
  /** Which URLs in the template of a file become imports. `undefined` stands for Vue's default. */
  abstract assetUrls(filename: string): AssetUrlOptions | undefined
  abstract log(level: 'info' | 'warn', message: string): void
  /** Who added transforms to the options and how to do without, if they are not the user's own. */
  explainTransforms?(kind: TransformKind): string | undefined

  get options(): Resolved {
    return this.#options
  }

  set options(options: Resolved) {
    this.givenCompiler =
      Object.getOwnPropertyDescriptor(options, 'compiler')?.value || this.givenCompiler
    this.#options = Object.defineProperty({ ...options }, 'compiler', {
      enumerable: false,
      get: () => this.givenCompiler ?? this.require<OfficialCompiler>('vue/compiler-sfc'),
      set: (compiler: OfficialCompiler) => {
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

  /** Finds the installed Vue, once the root is known. Throws if the options cannot work with it. */
  detectVue(): void {
    this.vueVersion =
      this.resolve('vue/package.json') &&
      this.require<{ version: string }>('vue/package.json').version
    const { vueVersion = '3.6', options } = this
    if (!vueVersion.startsWith('3.'))
      throw new Error(`Vivace compiles for Vue 3, but this project has Vue ${vueVersion}.`)
    if ((options.vapor ?? options.features?.vapor) && /^3\.[0-5]\./.test(vueVersion)) {
      throw new Error(
        `Vapor mode needs Vue 3.6, but this project has Vue ${vueVersion}. Upgrade Vue, or remove the "vapor" option.`,
      )
    }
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

  /** Whether to compile for the server. The option overrules what the bundler asks for. */
  isSsr(isServerRequest: boolean): boolean {
    return this.options.ssr ?? isServerRequest
  }

  /** Whether the modules for such a request are updated in place. */
  hasHotUpdates(isServerRequest: boolean): boolean {
    return this.isHmrEnabled && !this.options.isProduction && !this.isSsr(isServerRequest)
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
      ssr: this.isSsr(ssr),
      isProduction: options.isProduction,
      // Hot updates swap the render function, and the devtools show what `setup()` returns.
      inlineTemplate: !this.isDevServer && !options.devToolsEnabled,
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
      transformAssetUrls: this.assetUrls(filename),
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
