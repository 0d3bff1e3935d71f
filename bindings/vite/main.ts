// Serves the request of a component's own file.
import type { CompileResult } from '../types.js'
import { type Component, dropCode, mainScript } from './component.js'
import { isTypeScript, mainModule, pageModule } from './module.js'
import { isPageRequest } from './request.js'
import { type Call, NO_MAP, noteRefused, noteServed, type Transformed } from './serve.js'
import { transpile } from './transpiler.js'

function compile(call: Call, source: string): Component {
  try {
    return call.session.compile(call.context, call.filename, source, call.ssr)
  } catch (error) {
    noteRefused(call)
    throw error
  }
}

export function transformMain(call: Call, source: string): Transformed | Promise<Transformed> {
  const { project } = call.session
  const component = compile(call, source)
  noteServed(call, component)
  // By the language, Vite knows whether an import of `./x.js` may mean `./x.ts`.
  const meta = {
    vite: { lang: mainScript(component.body.blocks)?.lang ?? 'js' },
    vivace: { serial: component.serial },
  }
  const finish = ({ code, map }: Pick<CompileResult, 'code' | 'map'>): Transformed => {
    dropCode(component)
    return { code, map: map ?? NO_MAP, meta }
  }
  if (isPageRequest(call.query, project.options)) return finish(pageModule(component))
  const module = mainModule(call.id, component, project)
  return isTypeScript(component, project)
    ? transpile(module, call.filename, project.options).then(finish)
    : finish(module)
}

/**
 * Whether Rollup must not take a component from the cache of a watcher. Its blocks are served from
 * the store, which may be ahead of that cache: a build that fails is not cached, but its components
 * were compiled.
 */
export function isCacheStale({ store, filename }: Call, meta: Transformed['meta']): boolean {
  const entry = store.get(filename)
  return (
    meta?.vivace !== undefined &&
    (entry?.isStale !== false || entry.component?.serial !== meta.vivace.serial)
  )
}
