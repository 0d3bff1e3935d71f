// Compiles components for one dev server or build, and keeps what their blocks and hot updates
// need.
import type { Body, Component, Engine } from './component.js'
import { toPosix } from './filter.js'
import { nativeEngine } from './native-engine.js'
import { obstacle } from './obstacles.js'
import { Precompiler } from './precompile.js'
import type { Project, Settings } from './project.js'
import { filesOfError } from './pug.js'
import { type Context, report } from './report.js'
import { Store } from './store.js'
import { vueEngine } from './vue-engine.js'

export class Session {
  readonly project: Project
  #stores = new Map<string, Store>()
  #native: Engine
  #vue: Engine
  #precompilers = new Map<boolean, Precompiler>()
  #compilations = 0

  constructor(project: Project) {
    this.project = project
    this.#native = nativeEngine(project)
    this.#vue = vueEngine(project)
  }

  store(environment: string): Store {
    if (!this.#stores.has(environment)) this.#stores.set(environment, new Store())
    return this.#stores.get(environment)!
  }

  /** The store of the environment that a hook runs in. Vite 5 has only the flag. */
  storeFor(context: Context, ssr: boolean): Store {
    return this.store(context.environment?.name ?? (ssr ? 'ssr' : 'client'))
  }

  /** Whether any environment has compiled the file. */
  knows(filename: string): boolean {
    return [...this.#stores.values()].some((store) => store.get(filename))
  }

  /** Chosen anew for each file, because other plugins change the options late. */
  engine(reason = obstacle(this.project)): Engine {
    if (reason) this.project.warnOnce(`using the slower vue/compiler-sfc, because ${reason}`)
    return reason ? this.#vue : this.#native
  }

  /** The engine for a template in the language `lang`. */
  engineFor(lang = 'html'): Engine {
    return lang === 'html' || lang === 'pug'
      ? this.engine()
      : this.engine(`a template is in ${lang}`)
  }

  /** Nothing waits for it: a file that Vite asks for first compiles on the spot. */
  precompile(ssr: boolean): void {
    const { precompile = !process.env.VITEST } = this.project.options
    if (this.engine() !== this.#native || !precompile || this.#precompilers.has(ssr)) return
    this.#precompilers.set(ssr, new Precompiler(this.project, ssr))
  }

  async stopPrecompiling(): Promise<void> {
    await Promise.all([...this.#precompilers.values()].map((precompiler) => precompiler.stop()))
  }

  /** Throws the component's errors. */
  compile(context: Context, filename: string, source: string, ssr: boolean): Component {
    const { project } = this
    const entry = this.storeFor(context, ssr).entry(filename)
    entry.isStale = entry.hasErrors = true
    const settings = project.settings(filename, project.componentId(filename, source), ssr)
    const dependOn = (files: string[]): void =>
      this.#watch(context, (entry.dependencies = files.map(toPosix)))
    let body: Body
    try {
      body = this.#compileBody(source, settings, ssr)
    } catch (error) {
      dependOn(filesOfError(error))
      throw error
    }
    dependOn(body.dependencies)
    report(context, body)
    if (settings.customElement && body.blocks.styles.some((style) => style.attrs.module)) {
      context.error({
        id: filename,
        message: 'A custom element cannot have a <style module>. Its styles are private already.',
      })
    }
    entry.isStale = entry.hasErrors = false
    entry.component = { source, settings, body, serial: ++this.#compilations }
    return entry.component
  }

  #compileBody(source: string, settings: Settings, ssr: boolean): Body {
    const engine = this.engine()
    const body = engine.compileBody(source, settings, this.#precompilers.get(ssr))
    const { template } = body.blocks
    // Only a compiler that reads the template can inline it, and knows which imports it needs.
    const reader =
      template?.lang && !template.src && !settings.pageMeta ? this.engineFor(template.lang) : engine
    return reader === engine ? body : reader.compileBody(source, settings)
  }

  #watch(context: Context, files: string[]): void {
    const { devServer, viteConfig } = this.project.options
    if (devServer) {
      const isUnwatched = (file: string): boolean =>
        !file.startsWith(`${devServer.config.root}/`) && !file.includes('/node_modules/')
      for (const file of files.filter(isUnwatched)) devServer.watcher.add(file)
    } else if (viteConfig?.build.watch) {
      for (const file of files) context.addWatchFile(file)
    }
  }

  /**
   * Has Vite compile a component before one of its blocks is served. Reading the file here instead
   * would bypass the plugins that rewrite it, and the dev server's rules about which files it may
   * serve.
   */
  async refresh(context: Context, filename: string, ssr: boolean): Promise<void> {
    const { devServer } = this.project.options
    const entry = this.storeFor(context, ssr).get(filename)
    if (entry?.isStale === false || !this.project.isComponent(filename)) return
    if (!devServer) {
      // Rollup's CommonJS plugin has a cached module wait for its imports, so a block must not wait
      // for that module.
      if (!entry?.component || !context.getModuleInfo(filename))
        await context.load({ id: filename })
      return
    }
    const { root } = devServer.config
    const url = filename.startsWith(`${root}/`)
      ? filename.slice(root.length)
      : `/@fs/${filename.replace(/^\//, '')}`
    const { environment } = context
    await (environment?.mode === 'dev'
      ? environment.transformRequest(url)
      : devServer.transformRequest(url, { ssr }))
  }

  /**
   * Returns the components that must be compiled again: the file itself, and those that read it.
   */
  fileChanged(file: string): string[] {
    this.#vue.forgetTypes?.(file)
    if (/\/[jt]sconfig[^/]*\.json$/.test(file)) void this.stopPrecompiling()
    return [...new Set([...this.#stores.values()].flatMap((store) => store.markStale(file)))]
  }
}
