// The helpers that nearly every compiled template calls. Each call is dear in an interpreter, so
// these answer the common cases in one step, and leave the rest to Vue.
import * as vue from 'vue'
import * as serverRenderer from 'vue/server-renderer'
import { native } from './native.js'

type Values = Record<string, unknown>

const escapeString = native.escapeHtml

export function ssrInterpolate(value: unknown): string {
  if (typeof value === 'string') return escapeString(value)
  return typeof value === 'number' ? '' + value : serverRenderer.ssrInterpolate(value)
}

export const ssrRenderAttr = (name: string, value: unknown): string =>
  typeof value === 'string'
    ? ` ${name}="${escapeString(value)}"`
    : serverRenderer.ssrRenderAttr(name, value)

/** The scope ids that direct calls have passed on. They need no checking or escaping. */
export const scopeIds: Record<string, boolean> = Object.create(null)

/** A root element mostly has a class and scope ids, and nothing else. */
export function ssrRenderAttrs(attributes: Values, tag?: string): string {
  let html = ''
  for (const name in attributes) {
    const value = attributes[name]
    if (name === 'class' && typeof value === 'string')
      html += ` class="${escapeString(value.trim())}"`
    else if (value === '' && scopeIds[name]) html += ` ${name}`
    else return serverRenderer.ssrRenderAttrs(attributes, tag)
  }
  return html
}

/** A root element's own class, with the scope ids that it inherits. */
export function mergeProps(...sources: Values[]): Values {
  const merged: Values = {}
  for (let index = 0; index < sources.length; index++) {
    const source = sources[index]
    for (const name in source) {
      const value = source[name]
      if (name === 'class' && index === 0 && value !== undefined)
        merged.class = vue.normalizeClass(value)
      else if (scopeIds[name]) merged[name] = value
      else return vue.mergeProps(...sources)
    }
  }
  return merged
}
