import type { Plugin } from 'vite'
import { ownVersion } from '../version.js'
import { loadBlock, NO_MAP, transformStyle, transformTemplate } from './blocks.js'
import { dropCode, mainScript } from './component.js'
import { adoptConfig, configFor } from './config.js'
import { type Patterns, toPosix, withAnyQuery } from './filter.js'
import { handleHotUpdate, renewMain } from './hmr.js'
import { mainModule, pageModule } from './module.js'
import { checkOptions, type Options, type ResolvedOptions } from './options.js'
import { Project } from './project.js'
import { parseVueRequest } from './request.js'
import { Session } from './session.js'

/** What other plugins find on the plugin named `vite:vue`. */
export interface Api {
  options: ResolvedOptions
  /** This and `exclude` can be changed until the `options` hook. */
  include: Patterns
  exclude: Patterns | undefined
  /** The version of @vitejs/plugin-vue whose interface this is. */
  version: string
  /** Vivace's version. */
  vivace: string
}

const BLOCK_REQUEST = /[?&]vue\b/

/** Compiles Vue components. It takes the place of @vitejs/plugin-vue, under the same name and with the same options. */
export function vivace(given: Options = {}): Plugin<Api> {
  checkOptions(given)
  const project = new Project(given)
  const session = new Session(project)
  const { store } = session
  // Vite before 6.3 has no hook filters, so each handler checks the id itself too.
  const transformFilter = { id: [...withAnyQuery(project.include), BLOCK_REQUEST] }
  let hasStarted = false

  function assertNotStarted(name: string): void {
    if (hasStarted) throw new Error(`"${name}" cannot be changed after Vite's options hook.`)
  }

  const api: Api = {
    get options() {
      return project.options
    },
    set options(options) {
      project.options = options
    },
    get include() {
      return project.include
    },
    set include(patterns) {
      assertNotStarted('include')
      project.include = patterns
      transformFilter.id = [...withAnyQuery(patterns), BLOCK_REQUEST]
    },
    get exclude() {
      return project.exclude
    },
    set exclude(patterns) {
      assertNotStarted('exclude')
      project.exclude = patterns
    },
    version: '6.1.1',
    get vivace() {
      return ownVersion()
    },
  }

  return {
    name: 'vite:vue',
    api,
    config: (config) => configFor(project.options.features, config),
    configResolved: (config) => adoptConfig(project, given, config),
    configureServer: (server) => void (project.options.devServer = server),
    options: () => void (hasStarted = true),

    // Last, so that other plugins have finished changing the options and writing type files.
    buildStart: {
      order: 'post',
      sequential: true,
      handler() {
        const { devServer, viteConfig } = project.options
        const isServerBuild = this.environment
          ? this.environment.config.consumer === 'server'
          : Boolean(viteConfig?.build.ssr)
        session.precompile(!devServer && isServerBuild)
      },
    },
    buildEnd: () => session.stopPrecompiling(),

    watchChange(id, { event }) {
      const dependants = session.fileChanged(toPosix(id), event)
      const { devServer } = project.options
      if (!devServer) return
      for (const dependant of dependants) {
        devServer.moduleGraph.onFileChange(dependant)
        // Vite calls `handleHotUpdate` only for edits.
        if (event !== 'update')
          for (const main of renewMain(devServer, dependant, Date.now())) void devServer.reloadModule(main)
      }
    },
    handleHotUpdate: (context) => handleHotUpdate(session, context),

    // A block's text may be the same while the id that scopes it is not.
    shouldTransformCachedModule: ({ id }) => BLOCK_REQUEST.test(id) || undefined,

    // Vite resolves the blocks of files on disk itself. This is for components that another plugin makes up.
    resolveId: {
      filter: { id: BLOCK_REQUEST },
      handler(id) {
        const { filename, query } = parseVueRequest(id)
        return query.vue && (store.get(filename, false) ?? store.get(filename, true)) ? id : undefined
      },
    },

    load: {
      filter: { id: BLOCK_REQUEST },
      handler(id, options) {
        const request = parseVueRequest(id)
        // Without a type, the request is another plugin's.
        return request.query.vue && request.query.type
          ? loadBlock(session, this, request, options?.ssr === true)
          : undefined
      },
    },

    transform: {
      filter: transformFilter,
      handler(code, id, options) {
        const ssr = options?.ssr === true
        const request = parseVueRequest(id)
        const { filename, query } = request
        if (query.raw || query.url) return undefined
        if (query.vue) {
          if (query.src !== undefined && project.options.viteConfig?.build.watch) this.addWatchFile(filename)
          if (query.type === 'style') return transformStyle(session, this, code, id, request, ssr)
          return query.type === 'template' ? transformTemplate(session, this, code, request, ssr) : undefined
        }
        if (!project.isComponent(filename)) return undefined
        if (query.page && !project.options.pageMeta)
          this.error(`Importing ${id} needs the plugin's option "pageMeta: true".`)
        const component = session.compile(this, filename, code, ssr)
        const module = query.page ? pageModule(component) : mainModule(component, project)
        dropCode(component)
        // By the language, Vite knows whether an import of `./x.js` may mean `./x.ts`.
        return {
          code: module.code,
          map: module.map ?? NO_MAP,
          meta: { vite: { lang: mainScript(component.body.blocks)?.lang ?? 'js' } },
        }
      },
    },
  }
}
