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
  return project.updatesInPlace({ ssr: ssr || project.options.ssr === true, isProduction: project.options.isProduction })
}

/** Runs `make`, and notes if it fails that pages lack this module of the component `filename`. */
export function noteFailure<T>(call: Call, filename: string, make: () => T): T {
  if (!isTracked(call)) return make()
  const fail = (error: unknown): never => {
    call.store.noteMissing(call.id, filename)
    throw error
  }
  try {
    const made = make()
    return made instanceof Promise ? (made.catch(fail) as T) : made
  } catch (error) {
    return fail(error)
  }
}

/** Serves what `make` makes of `component`. */
export function serve<T>(call: Call, component: Component, make: () => T): T {
  if (isTracked(call)) call.store.noteServed(call.id, component)
  return noteFailure(call, component.settings.filename, make)
}
