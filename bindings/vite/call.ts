// One call of a hook, and the note in the store of what it serves.
import type { Rollup } from 'vite'
import type { Component } from '../bundler/component.js'
import { parseVueRequest, type VueRequest } from '../bundler/request.js'
import type { Store } from '../bundler/store.js'
import type { SourceMapV3 } from '../types.js'
import type { ViteSession } from './project.js'

export interface HookCall extends VueRequest {
  session: ViteSession
  context: Rollup.PluginContext
  store: Store
  id: string
  /** What Vite asks for, which the option `ssr` may overrule. */
  ssr: boolean
}

export interface TransformResult {
  code: string
  map: SourceMapV3 | typeof NO_MAP
  meta?: { vite: { lang?: string; cssScopeTo?: [string, string] }; vivace?: { serial: number } }
}

export const NO_MAP = { mappings: '' } as const

/** The name of the environment that a hook runs in. Vite 5 has only the flag. */
export const environmentName = ({ context, ssr }: Pick<HookCall, 'context' | 'ssr'>): string =>
  context.environment?.name ?? (ssr ? 'ssr' : 'client')

export function toCall(
  session: ViteSession,
  context: Rollup.PluginContext,
  id: string,
  ssr = false,
): HookCall {
  const { filename, query } = parseVueRequest(id)
  const store = session.store(environmentName({ context, ssr }))
  return { session, context, store, id, filename, query, ssr }
}

/** Notes that a page gets this module from `component`. */
export function noteServed({ session, store, id, ssr }: HookCall, component: Component): void {
  if (session.project.hasHotUpdates(ssr)) store.noteServed(id, component)
}

/** Notes that a page asked for this module in vain. */
export function noteFailed({ session, store, id, filename, ssr }: HookCall): void {
  if (session.project.hasHotUpdates(ssr)) store.noteUnknown(id, filename)
}
