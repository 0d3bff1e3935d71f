// Serves the request of a component's own file.
import type { CompileResult } from '../types.js'
import { dropCode, mainScript } from './component.js'
import { isTypeScript, mainModule, pageModule } from './module.js'
import { isPageRequest } from './request.js'
import { type Call, NO_MAP, noteFailure, serve, type Transformed } from './serve.js'
import { transpile } from './transpiler.js'

export function transformMain(call: Call, source: string): Transformed | Promise<Transformed> {
  const { session, context, filename, query, ssr } = call
  const { project } = session
  const component = noteFailure(call, filename, () => session.compile(context, filename, source, ssr))
  // By the language, Vite knows whether an import of `./x.js` may mean `./x.ts`.
  const meta = { vite: { lang: mainScript(component.body.blocks)?.lang ?? 'js' }, vivace: { serial: component.serial } }
  const finish = ({ code, map }: Pick<CompileResult, 'code' | 'map'>): Transformed => {
    dropCode(component)
    return { code, map: map ?? NO_MAP, meta }
  }
  return serve(call, component, () => {
    if (isPageRequest(query, project.options)) return finish(pageModule(component))
    const module = mainModule(component, project)
    return isTypeScript(component, project) ? transpile(module, filename, project.options).then(finish) : finish(module)
  })
}

/**
 * Whether Rollup must not take a component from the cache of a watcher. Its blocks are served from the store, which
 * may be ahead of that cache: a build that fails is not cached, but its components were compiled.
 */
export function isCacheStale({ store, filename }: Call, meta: Transformed['meta']): boolean {
  const entry = store.get(filename)
  return meta?.vivace !== undefined && (entry?.isStale !== false || entry.component?.serial !== meta.vivace.serial)
}
