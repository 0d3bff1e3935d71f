import type { SSRContext } from 'vue/server-renderer'
import type { Module } from './native.js'

/** One request, as `site/` gets it. */
export interface PageContext {
  entry: Module
  companions: Module[]
  data: Record<string, unknown>
  /** The members of the data that the entry declares. */
  props: Record<string, unknown>
  options: unknown
  ssrContext: SSRContext
}
