import { setTimeout } from 'node:timers/promises'
import type { HmrContext, ModuleNode, Plugin } from 'vite'
import { checkOptions, type Options } from '../bundler/options.js'
import { parseVueRequest } from '../bundler/request.js'
import { Session } from '../bundler/session.js'
import { toPosix } from '../paths.js'
import { type Api, createApi } from './api.js'
import { loadBlock, transformBlock } from './blocks.js'
import { toCall, type TransformResult } from './call.js'
import { adoptConfig, configFor } from './config.js'
import { withAnyQuery } from './filter.js'
import { hasEnvironments } from './hot/environment.js'
import { WATCHER_THROTTLE_MS } from './hot/missed-saves.js'
import { RUNTIME_ID, runtimeModule } from './hot/runtime.js'
import { HotServer } from './hot/server.js'
import type { FileEvent } from './hot/updater.js'
import { ownsBlock, registerInstance } from './instances.js'
import { isCacheStale, transformMain } from './main.js'
import { ViteProject } from './project.js'
import { describeTranspiler } from './transpiler.js'

const BLOCK_REQUEST = /[?&]vue\b/
const RUNTIME_REQUEST = new RegExp(`${RUNTIME_ID}$`)

/**
 * Compiles Vue components. It takes the place of @vitejs/plugin-vue, under the same name and with
 * the same options.
 */
export function vivace(given: Options = {}): Plugin<Api> {
  checkOptions(given)
  const project = new ViteProject(given)
  const session = new Session(project)
  // Vite before 6.3 has no hook filters, so each handler checks the id itself too.
  const transformFilter = { id: [...withAnyQuery(project.include), BLOCK_REQUEST] }
  let hasStarted = false
  let isRebuild = false
  let hot: HotServer | undefined

  const api = createApi(project, (name, patterns) => {
    if (hasStarted) throw new Error(`"${name}" cannot be changed after Vite's options hook.`)
    project[name] = patterns
    transformFilter.id = [...withAnyQuery(project.include), BLOCK_REQUEST]
  })
  registerInstance(api, session)

  return {
    name: 'vite:vue',
    api,
    config: (config) => configFor(project.options.features || {}, config),
    configResolved: (config) => adoptConfig(project, given, config),
    configureServer(server) {
      project.options.devServer = server
      hot = new HotServer(session, server)
    },
    options() {
      hasStarted = true
      const { viteConfig } = project.options
      project.transpiler =
        viteConfig && describeTranspiler(viteConfig, 'rolldownVersion' in this.meta)
    },

    // Last, so that other plugins have finished changing the options and writing type files.
    buildStart: {
      order: 'post',
      sequential: true,
      async handler() {
        const { devServer, viteConfig } = project.options
        const isServerBuild = this.environment
          ? this.environment.config.consumer === 'server'
          : Boolean(viteConfig?.build.ssr)
        session.precompile(!devServer && isServerBuild)
        // A save that the watcher will not report must be on disk before the build reads the file.
        if (isRebuild) await setTimeout(WATCHER_THROTTLE_MS)
      },
    },
    buildEnd: () => session.stopPrecompiling(),

    watchChange(id, { event }) {
      const file = toPosix(id)
      const stale = session.fileChanged(file)
      if (hot) hot.fileChanged(file, event, stale)
      else isRebuild = true
    },
    hotUpdate(event) {
      return hot?.plan(this.environment.name, event)
    },
    // Later versions of Vite call the hook above instead.
    handleHotUpdate(context: HmrContext) {
      if (hasEnvironments(context.server)) return undefined
      const event = { ...context, type: 'update' } as unknown as FileEvent
      return hot?.plan('client', event) as Promise<ModuleNode[]> | undefined
    },

    shouldTransformCachedModule({ id, meta }) {
      // A block's text may be the same while the id that scopes it is not.
      if (BLOCK_REQUEST.test(id)) return true
      const call = toCall(session, this, id, Boolean(project.options.viteConfig?.build.ssr))
      return (
        (project.isComponent(call.filename) &&
          isCacheStale(call, meta as TransformResult['meta'])) ||
        undefined
      )
    },

    resolveId: {
      filter: { id: [BLOCK_REQUEST, RUNTIME_REQUEST] },
      handler(id) {
        if (id === RUNTIME_ID) return `\0${RUNTIME_ID}`
        // Vite resolves the blocks of files on disk itself. This is for components that another
        // plugin makes up.
        const { filename, query } = parseVueRequest(id)
        return query.vue && session.knows(filename) ? id : undefined
      },
    },

    load: {
      filter: { id: [BLOCK_REQUEST, RUNTIME_REQUEST] },
      handler(id, options) {
        if (id === `\0${RUNTIME_ID}`) return runtimeModule()
        const call = toCall(session, this, id, options?.ssr)
        // Without a type, the request is another plugin's.
        return call.query.vue && call.query.type && ownsBlock(call) ? loadBlock(call) : undefined
      },
    },

    transform: {
      filter: transformFilter,
      handler(code, id, options) {
        const call = toCall(session, this, id, options?.ssr)
        const { filename, query } = call
        if (query.raw || query.url) return undefined
        if (query.vue) return query.type && ownsBlock(call) ? transformBlock(call, code) : undefined
        return project.isComponent(filename) ? transformMain(call, code) : undefined
      },
    },
  }
}
