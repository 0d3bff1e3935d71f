// Compiles components for one dev server or build, and keeps what their blocks and hot updates need.
import type { Component, Engine } from './component.js'
import { toPosix } from './filter.js'
import { nativeEngine } from './native-engine.js'
import { Precompiler } from './precompile.js'
import type { Project } from './project.js'
import { type Context, report } from './report.js'
import { Store } from './store.js'
import { obstacle, vueEngine } from './vue-engine.js'

export class Session {
  readonly project: Project
  readonly store = new Store()
  #native: Engine
  #vue: Engine
  #precompilers = new Map<boolean, Precompiler>()

  constructor(project: Project) {
    this.project = project
    this.#native = nativeEngine(project)
    this.#vue = vueEngine(project)
  }

  /** Chosen anew for each file, because other plugins change the options late. */
  engine(reason = obstacle(this.project)): Engine {
    if (reason) this.project.warnOnce(`using the slower vue/compiler-sfc, because ${reason}`)
    return reason ? this.#vue : this.#native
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
    const { project, store } = this
    const settings = project.settings(filename, project.componentId(filename, source), ssr)
    const body = this.engine().compileBody(source, settings, this.#precompilers.get(ssr))
    body.dependencies = body.dependencies.map(toPosix)
    this.#watch(context, body.dependencies)
    const component = store.record(source, settings, body, ssr, project.hasHmr)
    report(context, body)
    if (settings.customElement && body.blocks.styles.some((style) => style.attrs.module)) {
      context.error({
        id: filename,
        message: 'A custom element cannot have a <style module>. Its styles are private already.',
      })
    }
    return component!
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
   * Has Vite transform a component's file. Reading it here instead would bypass the plugins that rewrite it,
   * and the dev server's rules about which files it may serve.
   */
  async requestFile(filename: string, ssr: boolean, context?: Context): Promise<void> {
    const { devServer } = this.project.options
    if (!devServer) return void (await context?.load({ id: filename }))
    const { root } = devServer.config
    const url = filename.startsWith(`${root}/`) ? filename.slice(root.length) : `/@fs/${filename.replace(/^\//, '')}`
    const environment = context?.environment
    await (environment?.mode === 'dev' ? environment.transformRequest(url) : devServer.transformRequest(url, { ssr }))
  }

  /** Returns the components that must be compiled again because they read types from the file. */
  fileChanged(file: string, event: 'create' | 'update' | 'delete'): Set<string> {
    this.engine().forgetTypes?.(file)
    if (event === 'delete') this.store.delete(file)
    else this.store.markStale(file, 'source')
    if (/\/[jt]sconfig[^/]*\.json$/.test(file)) void this.stopPrecompiling()
    const dependants = this.store.dependantsOf(file)
    for (const dependant of dependants) this.store.markStale(dependant, 'types')
    return dependants
  }
}
