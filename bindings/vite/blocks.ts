// Serves the `?vue&type=…` requests of a component's blocks.
import { blockContent, compileStyleBlock, compileTemplateBlock } from '../bundler/blocks.js'
import type { Component } from '../bundler/component.js'
import type { CodeWithMap } from '../result.js'
import { type HookCall, NO_MAP, noteServed, type TransformResult } from './call.js'
import { isDenied } from './filter.js'
import { report } from './report.js'

/**
 * Has Vite compile a component before one of its blocks is served. Reading the file here instead
 * would bypass the plugins that rewrite it, and the dev server's rules about which files it may
 * serve.
 */
async function ensureCompiled({ session, context, store, filename, ssr }: HookCall): Promise<void> {
  const { devServer } = session.project.options
  const entry = store.get(filename)
  if (entry?.isStale === false || !session.project.isComponent(filename)) return
  if (!devServer) {
    // Rollup's CommonJS plugin has a cached module wait for its imports, so a block must not wait
    // for that module.
    if (!entry?.component || !context.getModuleInfo(filename)) await context.load({ id: filename })
    return
  }
  const { root } = devServer.config
  const url = filename.startsWith(`${root}/`)
    ? filename.slice(root.length)
    : `/@fs/${filename.replace(/^\//, '')}`
  const { environment } = context
  await (environment?.mode === 'dev'
    ? environment.transformRequest(url)
    : devServer.transformRequest(url, { ssr }))
}

export async function loadBlock(call: HookCall): Promise<CodeWithMap | undefined> {
  const { session, context, store, filename, query, ssr } = call
  // Vite checks `server.fs` when a browser asks for a file, but not when it transforms an import
  // ahead of time.
  const rules = session.project.options.devServer?.config.server.fs
  if (rules?.strict && !ssr && isDenied(rules.deny, filename))
    context.error(`${filename} is denied by the option server.fs.deny.`)
  // Vite reads the file of a `src` itself.
  if (query.src !== undefined) return undefined
  await ensureCompiled(call)
  const owner = store.ownerOf(call)
  if (!owner) return undefined
  noteServed(call, owner)
  return blockContent(session, owner, query)
}

async function transformStyle(
  { session, context, id, query }: HookCall,
  code: string,
  owner?: Component,
): Promise<TransformResult | undefined> {
  const sourceMap = session.project.options.cssDevSourcemap
  const result = await compileStyleBlock(session, { id, code, owner, sourceMap })
  if (!result) return undefined
  report(context, result)
  return {
    code: result.code,
    map: result.map ?? NO_MAP,
    // Lets Vite drop the styles together with an unused component.
    meta:
      query.scoped && owner
        ? { vite: { cssScopeTo: [owner.settings.filename, 'default'] } }
        : undefined,
  }
}

function transformTemplate(
  { session, context, filename }: HookCall,
  code: string,
  owner?: Component,
): TransformResult {
  if (!owner) return context.error(`No component has ${filename} as its template.`)
  const result = compileTemplateBlock(session, filename, code, owner)
  for (const file of result.dependencies ?? []) context.addWatchFile(file)
  report(context, result)
  return { code: result.code, map: result.map ?? NO_MAP }
}

export function transformBlock(
  call: HookCall,
  code: string,
): Promise<TransformResult | undefined> | TransformResult | undefined {
  const { session, context, store, filename, query } = call
  if (query.src !== undefined && session.project.options.viteConfig?.build.watch)
    context.addWatchFile(filename)
  const owner = store.ownerOf(call)
  // Another plugin may have loaded the block.
  if (owner) noteServed(call, owner)
  if (query.type === 'style') return transformStyle(call, code, owner)
  return query.type === 'template' ? transformTemplate(call, code, owner) : undefined
}
