// Merges the app's mixins, `extends` and `mixins` into a component's options.
import { camelize, isArray, isFunction } from '@vue/shared'
import type { AppContext } from '../types/app'
import type { ComponentOptions, Data } from '../types/component'
import { HAS_OPTIONS_API } from './flags'

export const HOOK_OPTIONS = [
  'beforeMount',
  'mounted',
  'beforeUpdate',
  'updated',
  'beforeUnmount',
  'unmounted',
  'activated',
  'deactivated',
  'errorCaptured',
] as const
const TABLES = ['props', 'emits', 'inject', 'methods', 'computed', 'components', 'directives']

/** `['a', 'b']` declares the same as `{ a: null, b: null }`. */
export function toTable(declaration: Data | readonly string[] | undefined): Data {
  if (!isArray(declaration)) return declaration ?? {}
  return Object.fromEntries(declaration.map((name) => [name, null]))
}

function concat(first: unknown, second: unknown): unknown[] {
  return [...new Set([first ?? [], second].flat())]
}

function mergeOption(name: string, base: any, own: any): unknown {
  if ([...HOOK_OPTIONS, 'beforeCreate', 'created'].includes(name)) return concat(base, own)
  if (TABLES.includes(name)) return { ...base, ...toTable(own) }
  if (!base) return own
  if (name === 'watch') {
    const merged = { ...base }
    for (const key in own) merged[key] = concat(base[key], own[key])
    return merged
  }
  if (name !== 'data' && name !== 'provide') return own
  return function (this: unknown) {
    const evaluate = (part: any): Data => (isFunction(part) ? part.call(this, this) : part)
    return { ...evaluate(base), ...evaluate(own) }
  }
}

function mergeInto(merged: Data, source: Data, app: AppContext, isMixin: boolean): void {
  if (source.extends) mergeInto(merged, source.extends, app, true)
  for (const mixin of source.mixins ?? []) mergeInto(merged, mixin, app, true)
  for (const [name, value] of Object.entries(source)) {
    if (value === undefined || (isMixin && name === 'expose')) continue
    const strategy = app.config.optionMergeStrategies[name]
    merged[name] = strategy ? strategy(merged[name], value) : mergeOption(name, merged[name], value)
  }
}

/** In the result, `props` and `emits` are objects, and props have their camelCase names. */
export function resolveOptions(type: ComponentOptions, app: AppContext): ComponentOptions {
  const known = app.optionsCache.get(type)
  if (known) return known
  const merged: Data = {}
  if (HAS_OPTIONS_API) {
    if (!type.isInternal) for (const mixin of app.mixins) mergeInto(merged, mixin, app, true)
    mergeInto(merged, type, app, false)
  } else Object.assign(merged, type, { props: toTable(type.props), emits: toTable(type.emits) })
  const props: Data = Object.create(null)
  for (const name in merged.props) props[camelize(name)] = merged.props[name]
  merged.props = props
  app.optionsCache.set(type, merged)
  return merged
}
