// Splits what the parent passed into declared props and attributes.
import { toRaw } from '@vue/reactivity'
import { camelize, hasOwn, hyphenate, isFunction, isObject, isOn, isString } from '@vue/shared'
import { stableListener } from '../dom/listener'
import { eventId } from '../tree/names'
import type { ComponentOptions, Data } from '../types/component'
import { withInstance, type Instance } from './instance'

const emitIds = new WeakMap<ComponentOptions, Set<string>>()

function isDeclaredListener(options: ComponentOptions, key: string): boolean {
  let ids = emitIds.get(options)
  if (!ids) emitIds.set(options, (ids = new Set(Object.keys(options.emits ?? {}).map(eventId))))
  return ids.has(eventId(key.slice(2).replace(/(?<=.)Once$/, '')))
}

function resolveProp(instance: Instance, name: string, given: Data): unknown {
  const declaration = instance.options.props[name]
  const settings: Data =
    isObject(declaration) && !Array.isArray(declaration) ? declaration : { type: declaration }
  const types: unknown[] = [settings.type].flat()
  const hasDefault = hasOwn(settings, 'default')
  let value = given[name]
  if (value === undefined && hasDefault) {
    const defaults = instance.propDefaults
    value = settings.default
    if (isFunction(value) && settings.type !== Function && !settings.skipFactory) {
      if (!hasOwn(defaults, name)) defaults[name] = withInstance(instance, () => value(given))
      value = defaults[name]
    }
  }
  const [boolean, string] = [types.indexOf(Boolean), types.indexOf(String)]
  // An attribute without a value is `true` in JSX, and an empty string in a template.
  if (boolean < 0) return value === true && settings.type === String ? '' : value
  if (!hasOwn(given, name) && !hasDefault) return false
  const prefersString = string >= 0 && string < boolean
  return !prefersString && (value === '' || value === hyphenate(name)) ? true : value
}

export function shallowEqual(a: Data, b: Data): boolean {
  const keys = Object.keys(a)
  return keys.length === Object.keys(b).length && keys.every((key) => Object.is(a[key], b[key]))
}

/** JSX makes a new style object and new closures at each render, and those are not changes. */
function stabilize(key: string, value: any, old: any, instance: Instance): unknown {
  if (isOn(key) && value && !isString(value) && (isFunction(value) || Array.isArray(value)))
    return stableListener(value, old, instance)
  return key === 'style' && isObject(value) && isObject(old) && shallowEqual(value, old)
    ? old
    : value
}

export function updateProps(instance: Instance, attrs: Data): void {
  const { options, input } = instance
  const given: Data = {}
  const oldAttrs = toRaw(attrs)
  const seen = new Set<string>()
  for (const key in input.props) {
    const value = input.props[key]
    if (camelize(key) in options.props) given[camelize(key)] = value
    else if (!key.startsWith('onVnode') && !(isOn(key) && isDeclaredListener(options, key))) {
      attrs[key] = stabilize(key, value, oldAttrs[key], instance)
      seen.add(key)
    }
  }
  for (const key in oldAttrs) if (!seen.has(key)) delete attrs[key]
  for (const name in { ...given, ...options.props })
    instance.props[name] = resolveProp(instance, name, given)
}
