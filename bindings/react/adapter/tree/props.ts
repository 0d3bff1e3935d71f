// Converts and merges the props of tags.
import {
  camelize,
  isOn,
  isString,
  normalizeClass,
  normalizeStyle,
  parseStringStyle,
  toHandlerKey,
} from '@vue/shared'
import type { CSSProperties } from 'react'
import { all, isListenerValue, on } from '../dom/listener'
import type { Data } from '../types/component'
import { NAMES, PREFIX, REF } from './keys'
import { toReactName } from './names'
import { renderingInstance } from '../core/instance'

/** A class name from strings, arrays and `{ name: condition }` objects. */
export function cx(...values: unknown[]): string {
  return normalizeClass(values)
}

/** A React style from anything that Vue's `:style` takes. Numbers get no unit, as in Vue. */
export function css(...values: unknown[]): CSSProperties {
  const style: Data = {}
  for (const [name, given] of Object.entries(normalizeStyle(values) ?? {})) {
    // An array lists fallbacks, of which the last that the browser knows counts.
    const value = Array.isArray(given) ? lastSupported(name, given) : given
    const key = name.startsWith('--') ? name : camelize(name).replace(/^webkit/, 'Webkit')
    if (value == null) delete style[key]
    else style[key] = String(value)
  }
  return style
}

function lastSupported(name: string, values: string[]): string | undefined {
  const supported = values.filter((value) => globalThis.CSS?.supports(name, value))
  return supported.at(-1) ?? values.at(-1)
}

export function mergeProps(...sources: (Data | null | undefined)[]): Data {
  const merged: Data = {}
  for (const source of sources) {
    for (const key in source) {
      const [old, value] = [merged[key], source[key]]
      if (key === 'class') merged.class = normalizeClass([old, value])
      else if (key === 'style') merged.style = normalizeStyle([old, value])
      else if (!isOn(key) || !old) merged[key] = value
      else if (value && ![old].flat().includes(value)) merged[key] = [old, value].flat()
    }
  }
  delete merged['']
  return merged
}

export function toHandlers(listeners: Data | null | undefined, keepsCase?: boolean): Data {
  const keyFor = (name: string): string =>
    keepsCase && /[A-Z]/.test(name) ? `on:${name}` : toHandlerKey(name)
  return Object.fromEntries(Object.entries(listeners ?? {}).map(([name, h]) => [keyFor(name), h]))
}

export function toReactProps(source: Data | null): Data {
  const props: Data = {}
  const names: Data = {}
  for (const name in source) {
    const value = source[name]
    if (name === 'ref') props[REF] = { i: renderingInstance, r: value }
    else if (name.startsWith(PREFIX)) props[name] = value
    else if (name !== 'key') {
      const key = toReactName(name)
      props[NAMES] = names
      names[key] = name
      if (name === 'class') props[key] = normalizeClass(value)
      else if (name === 'style') props[key] = css(isString(value) ? parseStringStyle(value) : value)
      else props[key] = isOn(name) && isListenerValue(value) ? all(props[key], on(value)) : value
    }
  }
  return props
}

/** Like `mergeProps`, for props that have React's names. */
export function mergeReactProps(own: Data, extra: Data): Data {
  const merged = { ...own, ...extra }
  for (const key in extra) {
    if (own[key] == null) continue
    if (key === 'className') merged[key] = cx(own[key], extra[key])
    else if (key === 'style' || key === NAMES) merged[key] = { ...own[key], ...extra[key] }
    else if (isOn(key)) merged[key] = all(own[key], extra[key])
  }
  return merged
}

/** `v-bind="object"`: merges objects that have Vue's names into props to spread. */
export function bind(...sources: (object | null | undefined)[]): any {
  return toReactProps(mergeProps(...sources))
}
