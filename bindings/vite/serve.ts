// One call of a hook, and the note in the store of what it serves.
import type { CompileResult } from '../types.js'
import type { Component } from './component.js'
import type { Context } from './report.js'
import { parseVueRequest, type VueRequest } from './request.js'
import type { Session } from './session.js'
import type { Store } from './store.js'

export interface Call extends VueRequest {
  session: Session
  context: Context
  store: Store
  id: string
  ssr: boolean
}

export interface Transformed {
  code: string
  map: CompileResult['map'] | { mappings: '' }
  meta?: { vite: { lang?: string; cssScopeTo?: [string, string] }; vivace?: { serial: number } }
}

export const NO_MAP = { mappings: '' } as const

export function toCall(session: Session, context: Context, id: string, ssr = false): Call {
  const { filename, query } = parseVueRequest(id)
  return { session, context, store: session.storeFor(context, ssr), id, filename, query, ssr }
}

function isTracked({ session: { project }, ssr }: Call): boolean {
  return project.updatesInPlace({
    ssr: ssr || project.options.ssr === true,
    isProduction: project.options.isProduction,
  })
}

/** Notes that a page gets this module from `component`. */
export function noteServed(call: Call, component: Component): void {
  if (isTracked(call)) call.store.noteServed(call.id, component)
}

/** Notes that a page asked for this module in vain. */
export function noteRefused(call: Call): void {
  if (isTracked(call)) call.store.noteMissing(call.id, call.filename)
}
