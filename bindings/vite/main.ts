// Serves the request of a component's own file.
import { type Component, dropCode, mainScript } from '../bundler/component.js'
import { hotRegistration, mainModule, pageModule } from '../bundler/module.js'
import { isPageRequest } from '../bundler/request.js'
import type { CodeWithMap } from '../result.js'
import { type HookCall, NO_MAP, noteFailed, noteServed, type TransformResult } from './call.js'
import { RUNTIME_ID } from './hot/runtime.js'
import { report } from './report.js'
import { transpile } from './transpiler.js'

const quote = JSON.stringify

function watchDependencies({ session, context, store, filename }: HookCall): void {
  const { devServer, viteConfig } = session.project.options
  const { dependencies } = store.entry(filename)
  if (devServer) {
    const isUnwatched = (file: string): boolean =>
      !file.startsWith(`${devServer.config.root}/`) && !file.includes('/node_modules/')
    for (const file of dependencies.filter(isUnwatched)) devServer.watcher.add(file)
  } else if (viteConfig?.build.watch) {
    for (const file of dependencies) context.addWatchFile(file)
  }
}

/** Throws the component's errors. */
function compile(call: HookCall, source: string): Component {
  try {
    const component = call.session.compile(call.store, call.filename, source, call.ssr)
    report(call.context, component.body)
    return component
  } catch (error) {
    noteFailed(call)
    throw error
  } finally {
    watchDependencies(call)
  }
}

function acceptUpdates(id: string, component: Component): string {
  return `${hotRegistration(id, component, RUNTIME_ID)}
import.meta.hot?.accept((next) => _sfc_hot.accept(${quote(id)}, next !== undefined))`
}

/**
 * Lists the file in `ssrContext.modules`, from which a server finds its assets in Vite's SSR
 * manifest.
 */
function registerOnServer(file: string): string {
  return `import { useSSRContext as _sfc_useSSRContext } from "vue"
const _sfc_setup = _sfc_main.setup
_sfc_main.setup = (props, context) => {
  const ssrContext = _sfc_useSSRContext()
  if (ssrContext) (ssrContext.modules ??= new Set()).add(${quote(file)})
  return _sfc_setup?.(props, context)
}`
}

export function transformMain(
  call: HookCall,
  source: string,
): TransformResult | Promise<TransformResult> {
  const { id, filename, query, ssr } = call
  const { project } = call.session
  const component = compile(call, source)
  noteServed(call, component)
  const { body, settings, serial } = component
  // By the language, Vite knows whether an import of `./x.js` may mean `./x.ts`.
  const lang = mainScript(body.blocks)?.lang ?? 'js'
  const finish = ({ code, map }: CodeWithMap): TransformResult => {
    dropCode(component)
    return { code, map: map ?? NO_MAP, meta: { vite: { lang }, vivace: { serial } } }
  }
  if (isPageRequest(query, project.options)) return finish(pageModule(component))

  // As with plugin-vue, only the dev server has TypeScript in the main module.
  const keepsTypeScript =
    project.isDevServer && body.needsTransform && body.hasMain && lang === 'ts'
  const module = mainModule(component, {
    keepsTypeScript,
    namesFile: Boolean(project.options.devToolsEnabled),
    beforeExport: settings.ssr ? registerOnServer(project.relative(filename)) : undefined,
    afterExport: project.hasHotUpdates(ssr) ? acceptUpdates(id, component) : undefined,
  })
  return keepsTypeScript
    ? transpile(module, filename, project.options).then(finish)
    : finish(module)
}

/**
 * Whether Rollup must not take a component from the cache of a watcher. Its blocks are served from
 * the store, which may be ahead of that cache: a build that fails is not cached, but its components
 * were compiled.
 */
export function isCacheStale(
  { store, filename }: HookCall,
  meta: TransformResult['meta'],
): boolean {
  const entry = store.get(filename)
  return (
    meta?.vivace !== undefined &&
    (entry?.isStale !== false || entry.component?.serial !== meta.vivace.serial)
  )
}
