// Serves the `?vue&type=…` requests of a component's blocks.
import type { CompileResult } from '../types.js'
import type { Component } from './component.js'
import { isDenied } from './filter.js'
import { scriptModule } from './module.js'
import { placeInFile, report } from './report.js'
import type { VueQuery } from './request.js'
import { type Call, NO_MAP, noteServed, type Transformed } from './serve.js'

type Module = Pick<CompileResult, 'code' | 'map'>

/**
 * A block that is gone is empty: a page may ask for it between an edit and the update that follows.
 */
function blockContent(component: Component, { type, index = 0 }: VueQuery): Module {
  const { blocks, styleMaps } = component.body
  if (type === 'script') return scriptModule(component)
  const block =
    type === 'template'
      ? blocks.template
      : (type === 'style' ? blocks.styles : blocks.customBlocks)[index]
  return { code: block?.content ?? '', map: type === 'style' ? styleMaps[index] : undefined }
}

export async function loadBlock(call: Call): Promise<Module | undefined> {
  const { session, context, store, filename, query, ssr } = call
  // Vite checks `server.fs` when a browser asks for a file, but not when it transforms an import
  // ahead of time.
  const rules = session.project.options.devServer?.config.server.fs
  if (rules?.strict && !ssr && isDenied(rules.deny, filename))
    context.error(`${filename} is denied by the option server.fs.deny.`)
  // Vite reads the file of a `src` itself.
  if (query.src !== undefined) return undefined
  await session.refresh(context, filename, ssr)
  const component = store.get(filename)?.component
  if (!component) return undefined
  noteServed(call, component)
  const { body, source, settings } = component
  // No module of ours imports such a script, so its code was not kept.
  const isDropped = query.type === 'script' && body.hasMain && !body.needsTransform
  if (isDropped)
    return scriptModule({ ...component, body: session.engine().compileBody(source, settings) })
  return blockContent(component, query)
}

/** Scopes what Vite's preprocessors and PostCSS have made of a style block. */
async function transformStyle(
  call: Call,
  code: string,
  owner?: Component,
): Promise<Transformed | undefined> {
  const { session, context, id, filename, query } = call
  const scoped = query.scoped === true
  // A library that was compiled elsewhere names its id in the request.
  const givenId = query.id?.replace(/^data-v-/, '') ?? /[?&]scoped=([\w-]+)/.exec(id)?.[1]
  const scopeId = owner?.settings.scopeId ?? givenId
  const engine = session.engine()
  if (!scopeId || (!scoped && !code.includes('v-bind'))) return undefined

  const { isProduction, cssDevSourcemap: sourceMap } = session.project.options
  const result = await engine.compileStyle(code, {
    filename,
    scopeId,
    scoped,
    isProduction,
    sourceMap,
  })
  const block = owner?.body.blocks.styles[query.index ?? 0]
  report(
    context,
    owner && block?.content === code ? placeInFile(result, block, owner.source) : result,
  )
  return {
    code: result.code,
    map: result.map ?? NO_MAP,
    // Lets Vite drop the styles together with an unused component.
    meta:
      scoped && owner ? { vite: { cssScopeTo: [owner.settings.filename, 'default'] } } : undefined,
  }
}

/** Compiles a template that is in a file of its own or in another language. */
function transformTemplate(
  { session, context, filename }: Call,
  code: string,
  owner?: Component,
): Transformed {
  if (!owner) return context.error(`No component has ${filename} as its template.`)
  const result = session
    .engineFor(owner.body.blocks.template?.lang)
    .compileTemplate(code, filename, owner)
  for (const file of result.dependencies ?? []) context.addWatchFile(file)
  report(context, result)
  return { code: result.code, map: result.map ?? NO_MAP }
}

export function transformBlock(
  call: Call,
  code: string,
): Promise<Transformed | undefined> | Transformed | undefined {
  const { session, context, store, filename, query } = call
  if (query.src !== undefined && session.project.options.viteConfig?.build.watch)
    context.addWatchFile(filename)
  const owner = query.src === undefined ? store.get(filename)?.component : store.withId(query.src)
  // Another plugin may have loaded the block.
  if (owner) noteServed(call, owner)
  if (query.type === 'style') return transformStyle(call, code, owner)
  return query.type === 'template' ? transformTemplate(call, code, owner) : undefined
}
