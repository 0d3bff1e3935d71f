// Keeps a dev server's environments in step with the files.
import type { EnvironmentModuleNode as ModuleNode, ViteDevServer } from 'vite'
import { parseVueRequest } from '../../bundler/request.js'
import type { ViteSession } from '../project.js'
import { type Environment, environmentsOf, hasEnvironments } from './environment.js'
import { MissedSaves } from './missed-saves.js'
import { type FileEvent, Updater } from './updater.js'

export class HotServer {
  #server: ViteDevServer
  #updaters = new Map<string, Updater>()
  #missedSaves = new MissedSaves()

  constructor(session: ViteSession, server: ViteDevServer) {
    this.#server = server
    for (const environment of environmentsOf(server))
      this.#updaters.set(
        environment.name,
        new Updater(session.project, environment, session.store(environment.name)),
      )
    server.middlewares.use(({ url = '' }, _response, next) => {
      // Vite marks so the request of an `import()` whose target it could not see.
      const path = /^[^?]+\.vue(?=\?import$)/.exec(url)?.[0]
      if (path) void this.#updaters.get('client')?.noteEntry(path, server.config.base)
      next()
    })
  }

  /**
   * Drops what Vite has cached of the `stale` components. It must happen even when hot updates are
   * off.
   */
  fileChanged(file: string, type: FileEvent['type'], stale: string[]): void {
    const environments = environmentsOf(this.#server)
    const modulesIn = ({ moduleGraph }: Environment): ModuleNode[] => [
      ...(moduleGraph.getModulesByFile(file) ?? []),
    ]
    const isBlock = (module: ModuleNode): boolean => parseVueRequest(module.url).query.vue === true
    if (stale.length > 0 || environments.flatMap(modulesIn).some(isBlock)) {
      for (const environment of environments) {
        const { moduleGraph } = environment
        for (const filename of [file, ...stale]) moduleGraph.onFileChange(filename)
        // Resolving their imports again gives a new page an error, where it would get nothing and
        // never recover.
        const importers =
          type === 'delete' ? modulesIn(environment).flatMap((module) => [...module.importers]) : []
        for (const importer of importers) moduleGraph.invalidateModule(importer)
      }
      this.#missedSaves.recheck(file, this.#server.watcher)
    }
    // Vite 5 asks plugins only about edits.
    if (type !== 'update' && !hasEnvironments(this.#server))
      void this.#update(environments[0]!, file, type)
  }

  plan(environment: string, event: FileEvent): Promise<ModuleNode[]> | undefined {
    return this.#updaters.get(environment)?.plan(event)
  }

  async #update(
    { name, reloadModule }: Environment,
    file: string,
    type: FileEvent['type'],
  ): Promise<void> {
    const planned = await this.plan(name, {
      type,
      file,
      timestamp: Date.now(),
      modules: [],
      read: () => undefined,
    })
    await Promise.all((planned ?? []).map((module) => reloadModule(module)))
  }
}
