// Compiles components for one dev server or build, and keeps what their blocks and hot updates
// need.
import { toPosix } from '../paths.js'
import type { Body, Component } from './component.js'
import { errorAt } from './diagnostics.js'
import type { Engine } from './engines/engine.js'
import { fallbackReason } from './engines/fallback.js'
import { nativeEngine } from './engines/native.js'
import { officialEngine } from './engines/official.js'
import { filesOfError } from './engines/pug.js'
import { Precompiler } from './precompile.js'
import type { Project, Settings } from './project.js'
import { Store } from './store.js'

function checkCustomElement({ body, settings, source }: Component): void {
  const module = settings.customElement && body.blocks.styles.find((style) => style.attrs.module)
  if (!module) return
  const message = 'A custom element cannot have a <style module>. Its styles are private already.'
  body.errors.push(errorAt(module.loc.start, message, settings.filename, source))
}

export class Session<P extends Project = Project> {
  readonly project: P
  #stores = new Map<string, Store>()
  #native: Engine
  #official: Engine
  #precompilers = new Map<boolean, Precompiler>()
  #compilations = 0

  constructor(project: P) {
    this.project = project
    this.#native = nativeEngine(project)
    this.#official = officialEngine(project)
  }

  /** An environment is a target with a module graph of its own, such as `client` or `ssr`. */
  store(environment: string): Store {
    if (!this.#stores.has(environment)) this.#stores.set(environment, new Store())
    return this.#stores.get(environment)!
  }

  /** Whether any environment has compiled the file. */
  knows(filename: string): boolean {
    return [...this.#stores.values()].some((store) => store.get(filename))
  }

  /** Chosen anew for each file, because other plugins change the options late. */
  engine(reason = fallbackReason(this.project)): Engine {
    if (reason) this.project.warnOnce(`using the slower vue/compiler-sfc, because ${reason}`)
    return reason ? this.#official : this.#native
  }

  /** The engine for a template in the language `lang`. */
  engineFor(lang = 'html'): Engine {
    return lang === 'html' || lang === 'pug'
      ? this.engine()
      : this.engine(`a template is in ${lang}`)
  }

  /** Nothing waits for it: a file that the bundler asks for first compiles on the spot. */
  precompile(ssr: boolean): void {
    const { precompile = !process.env.VITEST } = this.project.options
    if (this.engine() !== this.#native || !precompile || this.#precompilers.has(ssr)) return
    this.#precompilers.set(ssr, new Precompiler(this.project, ssr))
  }

  async stopPrecompiling(): Promise<void> {
    await Promise.all([...this.#precompilers.values()].map((precompiler) => precompiler.stop()))
  }

  /**
   * The caller reports the diagnostics of the body. One with errors is not stored.
   * A preprocessor's error is thrown. In any case the store lists the files to watch.
   */
  compile(store: Store, filename: string, source: string, ssr: boolean): Component {
    const { project } = this
    const entry = store.entry(filename)
    entry.isStale = entry.hasErrors = true
    const settings = project.settings(filename, project.componentId(filename, source), ssr)
    let body: Body
    try {
      body = this.#compileBody(source, settings, ssr)
    } catch (error) {
      entry.dependencies = filesOfError(error).map(toPosix)
      throw error
    }
    entry.dependencies = body.dependencies.map(toPosix)
    const component = { source, settings, body, serial: ++this.#compilations }
    checkCustomElement(component)
    if (body.errors.length === 0) {
      entry.isStale = entry.hasErrors = false
      entry.component = component
    }
    return component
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

  /**
   * Returns the components that must be compiled again: the file itself, and those that read it.
   */
  fileChanged(file: string): string[] {
    this.#official.forgetTypes?.(file)
    if (/\/[jt]sconfig[^/]*\.json$/.test(file)) void this.stopPrecompiling()
    return [...new Set([...this.#stores.values()].flatMap((store) => store.markStale(file)))]
  }
}
