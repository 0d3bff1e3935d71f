// Derives a hot update from the store: the modules that some page has in another form than the
// files now give.
import type { EnvironmentModuleNode as Module, HotUpdateOptions } from 'vite'
import type { Project } from '../project.js'
import { isPageRequest, parseVueRequest, type VueQuery } from '../request.js'
import type { Store } from '../store.js'
import type { Environment } from './environment.js'
import { Pace } from './pace.js'
import type { Edit, Failure } from './runtime.js'
import { Usage } from './usage.js'

export type FileEvent = Pick<HotUpdateOptions, 'type' | 'file' | 'timestamp' | 'modules'> & {
  read(): unknown
}

const queryOf = (module: Module): VueQuery => parseVueRequest(module.id ?? module.url).query

/**
 * The modules that an update of `modules` runs again: their importers, up to those that accept it.
 */
function reachedFrom(modules: Module[]): Set<Module> {
  const reached = new Set(modules)
  for (const module of reached)
    if (!module.isSelfAccepting) module.importers.forEach((next) => reached.add(next))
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

  /**
   * The modules to update. Events are taken in turn, so that a slow one cannot overtake the next.
   */
  plan(event: FileEvent): Promise<Module[]> {
    const planned = this.#queue.then(() => this.#plan(event))
    this.#queue = planned.catch(() => undefined)
    return planned
  }

  /** Keeps the component at `url` in use, whatever the graph says. */
  async noteEntry(url: string): Promise<void> {
    const module = await this.#environment.moduleGraph.getModuleByUrl(url).catch(() => undefined)
    if (module) this.#usage.noteEntry(module)
  }

  async #plan({ type, file, timestamp, modules, read }: FileEvent): Promise<Module[]> {
    const dependants = this.#store.dependantsOf(file)
    const concernsCode =
      type === 'create' || dependants.length > 0 || modules.some((module) => module.type === 'js')
    if (!concernsCode) return modules

    await this.#pace.whenIdle()
    this.#retireUnused()
    const edited = this.#wholeModules(file).length > 0 ? [file] : []
    // This waits for editors that empty a file before they write it.
    if (edited.length > 0) await Promise.resolve(read()).catch(() => undefined)
    // A component with errors counts as a dependant of any file that it may have missed, but has
    // not read that file.
    const readers = dependants.filter((filename) =>
      this.#store.entry(filename).dependencies.includes(file),
    )
    for (const reader of readers) this.#markCodeMissing(reader)

    const ours = await this.#outdated([...edited, ...readers])
    const planned = [
      ...new Set([
        ...ours,
        ...this.#passedOn(modules, edited),
        ...dependants.flatMap(this.#untracked),
      ]),
    ]
    // Vite skips a module that it has never analysed, though a page that failed on it waits for an
    // update.
    for (const module of planned)
      if (this.#isAwaited(module)) module.isSelfAccepting ??= !queryOf(module).vue
    this.#announce(timestamp, planned, readers.flatMap(this.#mains))
    if (planned.some((module) => module.isSelfAccepting !== undefined)) this.#pace.noteUpdate()
    return planned
  }

  /**
   * Compiles the `changed` components and all that a page may lack, and returns the modules to send
   * of them.
   */
  async #outdated(changed: string[]): Promise<Module[]> {
    const files = [...new Set([...changed, ...this.#store.unsettled()])]
    const compiles = await Promise.all(files.map((filename) => this.#compile(filename)))
    this.#retireUnused()
    const broken = files.filter((_, index) => !compiles[index])
    // More may have been reported meanwhile.
    const sound = [...new Set([...files, ...this.#store.unsettled()])].filter(
      (filename) => !broken.includes(filename),
    )
    const outdated = this.#nodes(sound.flatMap((filename) => this.#store.takeOutdated(filename)))

    // The page's own request for such a module brings up the overlay. That is due only when the
    // error is news, since the page may have no more need of the component.
    const failing = broken.filter((filename) => changed.includes(filename)).flatMap(this.#mains)
    // An import that cannot be resolved makes Vite forget that the module accepts its updates.
    for (const main of failing) main.isSelfAccepting = true
    return [...outdated.filter((module) => !this.#isTakenOver(module)), ...failing]
  }

  /**
   * Those of Vite's choice that stay. Of an edited component that is only its text, and the node
   * through which a tool such as Tailwind watches it: other plugins that import it with queries of
   * their own update those themselves.
   */
  #passedOn(modules: Module[], edited: string[]): Module[] {
    return modules.filter(
      (module) => !edited.includes(module.file!) || module.type !== 'js' || queryOf(module).raw,
    )
  }

  #nodes(ids: Iterable<string>): Module[] {
    return [...ids].flatMap((id) => this.#environment.moduleGraph.getModuleById(id) ?? [])
  }

  /**
   * The served modules that compile the whole file, which may be imported under several queries.
   */
  #wholeModules(filename: string): Module[] {
    return this.#nodes(this.#store.get(filename)?.served.keys() ?? []).filter(
      (module) => !queryOf(module).vue,
    )
  }

  #mains = (filename: string): Module[] =>
    this.#wholeModules(filename).filter(
      (module) => this.#isMain(module) && !this.#isTakenOver(module),
    )

  #isMain(module: Module): boolean {
    const query = queryOf(module)
    return !query.vue && !isPageRequest(query, this.#project.options)
  }

  /**
   * Whether a later plugin has made something else of it, as of `App.vue?meta` beside `App.vue`.
   */
  #isTakenOver(module: Module): boolean {
    const isPlainer = (other: Module): boolean =>
      this.#isMain(other) && other.url.length < module.url.length
    return (
      this.#isMain(module) &&
      module.isSelfAccepting === false &&
      this.#wholeModules(module.file!).some(isPlainer)
    )
  }

  /**
   * The modules of a component of which the store notes nothing, because this environment has no
   * pages.
   */
  #untracked = (filename: string): Module[] => {
    if (this.#store.entry(filename).served.size > 0) return []
    return [...(this.#environment.moduleGraph.getModulesByFile(filename) ?? [])].filter((it) =>
      this.#isMain(it),
    )
  }

  #isAwaited(module: Module): boolean {
    const isImported =
      queryOf(module).src !== undefined && [...module.importers].some((it) => it.isSelfAccepting)
    return isImported || this.#store.get(module.file!)?.served.has(module.id!) === true
  }

  /** What it read changes its script and its template, though its own text is the same. */
  #markCodeMissing(filename: string): void {
    for (const module of this.#nodes(this.#store.entry(filename).served.keys())) {
      const { vue, index } = queryOf(module)
      if (vue ? index === undefined : this.#isMain(module))
        this.#store.noteMissing(module.id!, filename)
    }
  }

  /**
   * Runs the file through all plugins, as a page's request will. Reading it here would bypass those
   * that rewrite it.
   */
  async #compile(filename: string): Promise<boolean> {
    const requests = this.#wholeModules(filename).map((module) =>
      this.#environment.transformRequest(module.url),
    )
    const compiles = (await Promise.allSettled(requests)).every(
      ({ status }) => status === 'fulfilled',
    )
    if (!compiles)
      for (const main of this.#mains(filename)) this.#store.noteMissing(main.id!, filename)
    return compiles
  }

  /**
   * Takes the components that nothing imports any longer out of updates, and their styles off the
   * page.
   */
  #retireUnused(): void {
    // A framework may load any module by its URL, as Astro does its islands.
    if (this.#project.options.viteConfig?.appType === 'custom') return
    const { moduleGraph, hot } = this.#environment
    const dropped = this.#usage.takeDropped(moduleGraph)
    const retired = dropped.filter(
      (module) => this.#store.forgetServed(module.id!) || queryOf(module).vue,
    )
    for (const module of retired) {
      // Under a new URL it runs again if it comes back. Until then it counts as not analysed, which
      // stops updates.
      moduleGraph.invalidateModule(module, new Set(), Date.now(), true)
      module.isSelfAccepting = undefined
    }
    const paths = retired
      .filter((module) => queryOf(module).type === 'style')
      .map((module) => module.url)
    if (paths.length > 0) hot.send({ type: 'prune', paths })
  }

  /**
   * Tells pages which components run again only for their own code. All others lose their state.
   */
  #announce(timestamp: number, planned: Module[], typeReaders: Module[]): void {
    const isOwnCode = (module: Module): boolean => {
      const { type, src } = queryOf(module)
      return (
        type === 'template' ||
        (type === 'script' ? !src : this.#mains(module.file!).includes(module))
      )
    }
    const forImports = reachedFrom([
      ...planned.filter((module) => !isOwnCode(module)),
      ...typeReaders,
    ])
    const edited = [...reachedFrom(planned.filter(isOwnCode))].filter(
      (module) => !forImports.has(module),
    )
    const ids = edited.flatMap((module) => (this.#store.get(module.file!) ? [module.id!] : []))
    if (planned.length > 0) this.#lastEdit = { timestamp, ids }
    if (ids.length > 0) this.#environment.hot.send('vivace:edit', this.#lastEdit)
  }

  /**
   * The cause may be in any module that the component imports, so it joins the next update,
   * whatever that is for.
   */
  #retry({ id, timestamp }: Failure): void {
    const main = this.#environment.moduleGraph.getModuleById(id)
    if (!main || !this.#store.get(main.file!)?.served.has(id)) return
    if (timestamp >= this.#lastEdit.timestamp) this.#store.noteMissing(id, main.file!)
    // That update has gone out already.
    else if (!this.#lastEdit.ids.includes(id)) void this.#environment.reloadModule(main)
  }
}
