// Derives a hot update from the store: the modules that some page has in another form than the files now give.
import type { EnvironmentModuleNode as Module, HotUpdateOptions } from 'vite'
import type { Project } from '../project.js'
import { isPageRequest, parseVueRequest, type VueQuery } from '../request.js'
import type { Store } from '../store.js'
import type { Environment } from './environment.js'
import { Pace } from './pace.js'
import type { Edit, Failure } from './runtime.js'
import { Usage } from './usage.js'

export type FileEvent = Pick<HotUpdateOptions, 'type' | 'file' | 'timestamp' | 'modules'> & { read(): unknown }

const queryOf = (module: Module): VueQuery => parseVueRequest(module.id ?? module.url).query

/** The modules that an update of `modules` runs again: their importers, up to those that accept it. */
function reachedFrom(modules: Module[]): Set<Module> {
  const reached = new Set(modules)
  for (const module of reached) if (!module.isSelfAccepting) module.importers.forEach((next) => reached.add(next))
  return reached
}

/** One for each environment. */
export class Updater {
  #project: Project
  #environment: Environment
  #store: Store
  #pace: Pace
  #usage = new Usage()
  #queue: Promise<unknown> = Promise.resolve()
  #lastEdit: Edit = { timestamp: 0, ids: [] }

  constructor(project: Project, environment: Environment, store: Store) {
    this.#project = project
    this.#environment = environment
    this.#store = store
    this.#pace = new Pace(environment.hot)
    environment.hot.on('vivace:failed', (failure: Failure) => this.#retry(failure))
  }

  /** The modules to update. Events are taken in turn, so that a slow one cannot overtake the next. */
  plan(event: FileEvent): Promise<Module[]> {
    const planned = this.#queue.then(() => this.#plan(event))
    this.#queue = planned.catch(() => undefined)
    return planned
  }

  async #plan({ type, file, timestamp, modules, read }: FileEvent): Promise<Module[]> {
    const store = this.#store
    const dependants = store.dependantsOf(file)
    const concernsCode = type === 'create' || dependants.length > 0 || modules.some((module) => module.type === 'js')
    if (!concernsCode) return modules

    await this.#pace.whenIdle()
    this.#retireUnused()
    const isServed = this.#wholeModules(file).length > 0
    // This waits for editors that empty a file before they write it.
    if (isServed) await Promise.resolve(read()).catch(() => undefined)
    const readers = dependants.flatMap((dependant) => this.#markCodeMissing(dependant))
    const files = [...new Set([...(isServed ? [file] : []), ...store.unsettled()])]
    const compiles = await Promise.all(files.map((filename) => this.#compile(filename)))
    this.#retireUnused()

    // The page's own request for a module that fails brings up the overlay.
    const broken = files.filter((_, index) => !compiles[index])
    const sound = [...new Set([...files, ...store.unsettled()])].filter((filename) => !broken.includes(filename))
    const ours = [...this.#nodes(sound.flatMap((name) => store.takeOutdated(name))), ...broken.flatMap(this.#mains)]
    // Other plugins import a component with queries of their own, and update those modules themselves. Tools such as
    // Tailwind watch it through a node that is not JavaScript.
    const others = modules.filter((module) =>
      module.file === file && isServed ? module.type !== 'js' || queryOf(module).raw : !ours.includes(module),
    )
    const planned = [...new Set([...ours, ...others, ...readers])]
    // Vite skips a module that it has never analysed, though a page that failed on it waits for an update.
    for (const module of planned) if (this.#isAwaited(module)) module.isSelfAccepting ??= !queryOf(module).vue
    // A failed import makes Vite forget that the module accepts its updates.
    for (const main of broken.flatMap(this.#mains)) main.isSelfAccepting = true

    // A component that had errors reads every file, in case it missed it. That is no reason to lose its state.
    const typeReaders = readers.filter((main) => store.get(main.file!)?.dependencies.includes(file))
    this.#announce(timestamp, planned, typeReaders)
    if (planned.some((module) => module.isSelfAccepting !== undefined)) this.#pace.noteUpdate()
    return planned
  }

  #nodes(ids: Iterable<string>): Module[] {
    return [...ids].flatMap((id) => this.#environment.moduleGraph.getModuleById(id) ?? [])
  }

  /** The served modules that compile the whole file, which may be imported under several queries. */
  #wholeModules(filename: string): Module[] {
    return this.#nodes(this.#store.get(filename)?.served.keys() ?? []).filter((module) => !queryOf(module).vue)
  }

  #mains = (filename: string): Module[] =>
    this.#wholeModules(filename).filter((module) => !isPageRequest(queryOf(module), this.#project.options))

  #isAwaited(module: Module): boolean {
    const isImported = queryOf(module).src !== undefined && [...module.importers].some((it) => it.isSelfAccepting)
    return isImported || this.#store.get(module.file!)?.served.has(module.id!) === true
  }

  /** Notes that pages lack the component's script and template. Returns its modules if pages get no hot updates of it. */
  #markCodeMissing(filename: string): Module[] {
    const served = this.#nodes(this.#store.entry(filename).served.keys())
    const modules = served.length > 0 ? served : this.#environment.moduleGraph.getModulesByFile(filename)
    const isCode = (query: VueQuery): boolean =>
      query.index === undefined && !query.raw && !isPageRequest(query, this.#project.options)
    const code = [...(modules ?? [])].filter((module) => isCode(queryOf(module)))
    if (served.length > 0) for (const module of code) this.#store.noteMissing(module.id!, filename)
    return code
  }

  /** Runs the file through all plugins, as a page's request will. Reading it here would bypass those that rewrite it. */
  async #compile(filename: string): Promise<boolean> {
    const requests = this.#wholeModules(filename).map((module) => this.#environment.transformRequest(module.url))
    const compiles = (await Promise.allSettled(requests)).every(({ status }) => status === 'fulfilled')
    if (!compiles) for (const main of this.#mains(filename)) this.#store.noteMissing(main.id!, filename)
    return compiles
  }

  /** Takes the components that nothing imports any longer out of updates, and their styles off the page. */
  #retireUnused(): void {
    const { moduleGraph, hot } = this.#environment
    const dropped = this.#usage.takeDropped(moduleGraph)
    const retired = dropped.filter((module) => this.#store.forgetServed(module.id!) || queryOf(module).vue)
    for (const module of retired) {
      // Under a new URL it runs again if it comes back. Until then it counts as not analysed, which stops updates.
      moduleGraph.invalidateModule(module, new Set(), Date.now(), true)
      module.isSelfAccepting = undefined
    }
    const paths = retired.filter((module) => queryOf(module).type === 'style').map((module) => module.url)
    if (paths.length > 0) hot.send({ type: 'prune', paths })
  }

  /** Tells pages which components run again only for their own code. All others lose their state. */
  #announce(timestamp: number, planned: Module[], typeReaders: Module[]): void {
    const isOwnCode = (module: Module): boolean => {
      const { type, src } = queryOf(module)
      return type === 'template' || (type === 'script' ? !src : this.#mains(module.file!).includes(module))
    }
    const forImports = reachedFrom([...planned.filter((module) => !isOwnCode(module)), ...typeReaders])
    const edited = [...reachedFrom(planned.filter(isOwnCode))].filter((module) => !forImports.has(module))
    const ids = edited.flatMap((module) => this.#store.get(module.file!)?.component?.settings.scopeId ?? [])
    if (planned.length > 0) this.#lastEdit = { timestamp, ids }
    if (ids.length > 0) this.#environment.hot.send('vivace:edit', this.#lastEdit)
  }

  /** The cause may be in any module that the component imports, so it joins the next update, whatever that is for. */
  #retry({ id, timestamp }: Failure): void {
    const filename = this.#store.withId(id)?.settings.filename
    const missedUpdate = timestamp < this.#lastEdit.timestamp
    if (!filename || (missedUpdate && this.#lastEdit.ids.includes(id))) return
    for (const main of this.#mains(filename)) {
      if (missedUpdate) void this.#environment.reloadModule(main)
      else this.#store.noteMissing(main.id!, filename)
    }
  }
}
