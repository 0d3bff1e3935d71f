// Serves the `?vue&type=…` requests of a component's blocks.
import type { CompileResult } from '../types.js'
import type { Component } from './component.js'
import { isDenied } from './filter.js'
import { acceptTemplateUpdates, scriptModule } from './module.js'
import { type Context, placeInFile, report } from './report.js'
import type { VueQuery, VueRequest } from './request.js'
import type { Session } from './session.js'

type Module = Pick<CompileResult, 'code' | 'map'>

export interface Transformed {
  code: string
  map: CompileResult['map'] | { mappings: '' }
  meta?: { vite: { lang?: string; cssScopeTo?: [string, string] } }
}

export const NO_MAP = { mappings: '' } as const

/** A block that is gone is empty: a page may ask for it between an edit and the update that follows. */
function blockContent(component: Component, { type, index = 0 }: VueQuery): Module {
  const { blocks, styleMaps } = component.body
  if (type === 'script') return scriptModule(component)
  const block = type === 'template' ? blocks.template : (type === 'style' ? blocks.styles : blocks.customBlocks)[index]
  return { code: block?.content ?? '', map: type === 'style' ? styleMaps[index] : undefined }
}

export async function loadBlock(
  session: Session,
  context: Context,
  { filename, query }: VueRequest,
  ssr: boolean,
): Promise<Module | undefined> {
  const { store, project } = session
  // Vite checks `server.fs` when a browser asks for a file, but not when it transforms an import ahead of time.
  const rules = project.options.devServer?.config.server.fs
  if (rules?.strict && !ssr && isDenied(rules.deny, filename))
    context.error(`${filename} is denied by the option server.fs.deny.`)
  // Vite reads the file of a `src` itself.
  if (query.src !== undefined) return undefined
  if (store.get(filename, ssr)?.stale !== false && project.isComponent(filename))
    await session.requestFile(filename, ssr, context)
  const component = store.get(filename, ssr)?.component
  if (component?.body.hasMain && query.type === 'script' && !component.body.needsTransform) {
    // No module of ours imports this, so its code was not kept.
    return scriptModule({ ...component, body: session.engine().compileBody(component.source, component.settings) })
  }
  return component && blockContent(component, query)
}

/** Scopes what Vite's preprocessors and PostCSS have made of a style block. */
export function transformStyle(
  session: Session,
  context: Context,
  code: string,
  id: string,
  { filename, query }: VueRequest,
  ssr: boolean,
): Transformed | undefined {
  const { store, project } = session
  const scoped = query.scoped === true
  // A library that was compiled elsewhere names its id in the request.
  const givenId = query.id?.replace(/^data-v-/, '') ?? /[?&]scoped=([\w-]+)/.exec(id)?.[1]
  const owner =
    query.src === undefined ? store.get(filename, ssr)?.component : givenId ? store.withId(givenId, ssr) : undefined
  const scopeId = owner?.settings.scopeId ?? givenId
  const engine = session.engine()
  if (!scopeId || (!scoped && !code.includes('v-bind'))) return undefined

  const { isProduction, cssDevSourcemap: sourceMap } = project.options
  const result = engine.compileStyle(code, { filename, scopeId, scoped, isProduction, sourceMap })
  const block = owner?.body.blocks.styles[query.index ?? 0]
  report(context, owner && block?.content === code ? placeInFile(result, block, owner.source) : result)
  return {
    code: result.code,
    map: result.map ?? NO_MAP,
    // Lets Vite drop the styles together with an unused component.
    meta: scoped && owner ? { vite: { cssScopeTo: [owner.settings.filename, 'default'] } } : undefined,
  }
}

/** Compiles a template that is in a file of its own or in another language. */
export function transformTemplate(
  session: Session,
  context: Context,
  code: string,
  { filename, query }: VueRequest,
  ssr: boolean,
): Transformed {
  const { store, project } = session
  const owner = query.src === undefined ? store.get(filename, ssr)?.component : store.withId(query.src, ssr)
  if (!owner) return context.error(`No component has ${filename} as its template.`)
  const { lang = 'html' } = owner.body.blocks.template ?? {}
  const engine = lang === 'html' || lang === 'pug' ? session.engine() : session.engine(`a template is in ${lang}`)
  const result = engine.compileTemplate(code, filename, owner)
  report(context, result)
  const acceptsUpdates = query.src !== undefined && project.hasHmr && !owner.settings.ssr
  return { code: result.code + (acceptsUpdates ? acceptTemplateUpdates(owner) : ''), map: result.map ?? NO_MAP }
}
