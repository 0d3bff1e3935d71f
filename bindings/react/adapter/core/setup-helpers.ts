// What `<script setup>` and its macros come down to.
import { customRef, type Ref } from '@vue/reactivity'
import { camelize, hasChanged, isFunction, isObject } from '@vue/shared'
import type { Data, Slots } from '../types/component'
import { listenerKeys, modelModifiers } from './emit'
import { requireInstance } from './instance'
import { toTable } from './merge-options'
import { watchSyncEffect } from './watch'

export type ModelRef<T, Modifier extends PropertyKey = string> = Ref<T> &
  [ModelRef<T, Modifier>, Record<Modifier, true | undefined>]

export const useSlots = (): Slots => requireInstance('useSlots').slots
export const useAttrs = (): Data => requireInstance('useAttrs').attrs

export function useCssModule(name = '$style'): Record<string, string> {
  return requireInstance('useCssModule').options.cssModules?.[name] ?? {}
}

export function useId(): string {
  const { appContext, ids } = requireInstance('useId')
  return `${appContext.config.idPrefix ?? 'v'}-${ids.prefix}${ids.next++}`
}

export function useModel<T = any, Modifier extends PropertyKey = string>(
  props: Data,
  name: string,
  { get, set }: { get?: (value: T) => any; set?: (value: T) => any } = {},
): ModelRef<T, Modifier> {
  const instance = requireInstance('useModel')
  const event = `update:${name}`
  const isControlled = (): boolean =>
    Object.keys(instance.input.props).some((key) => camelize(key) === camelize(name)) &&
    listenerKeys(instance, event).length > 0

  const model = customRef<T>((track, trigger) => {
    let local: T
    let lastAssigned: { value: T } | undefined
    const hold = (value: T): void => {
      if (!hasChanged(value, local)) return
      local = value
      trigger()
    }
    watchSyncEffect(() => hold(props[camelize(name)]))
    return {
      get() {
        track()
        return get ? get(local) : local
      },
      set(value) {
        const emitted = set ? set(value) : value
        const differsFromLast = lastAssigned && hasChanged(value, lastAssigned.value)
        if (!hasChanged(emitted, local) && !differsFromLast) return
        if (!isControlled()) hold(emitted)
        instance.emit(event, emitted)
        // When `set` turns new text into the old value, the input must be rendered back to it.
        if (hasChanged(value, emitted)) trigger()
        lastAssigned = { value }
      },
    }
  })
  const pair = () => [model, modelModifiers(instance, name) ?? {}].values()
  return Object.assign(model, { [Symbol.iterator]: pair }) as ModelRef<T, Modifier>
}

export function mergeDefaults(declaration: Data | string[], defaults: Data): Data {
  const props = { ...toTable(declaration) }
  for (const name in defaults) {
    if (name.startsWith('__skip')) continue
    const prop = props[name]
    const isType = Array.isArray(prop) || isFunction(prop) || !isObject(prop)
    const skipFactory = defaults[`__skip_${name}`]
    props[name] = { ...(isType ? { type: prop } : prop), default: defaults[name], skipFactory }
  }
  return props
}

export function mergeModels(a?: Data | string[], b?: Data | string[]): Data {
  return { ...toTable(a), ...toTable(b) }
}

export function createPropsRestProxy<Props extends Data, Name extends string>(
  props: Props,
  taken: Name[],
): Omit<Props, Name> {
  const rest = {}
  for (const name in props) {
    if ((taken as string[]).includes(name)) continue
    Object.defineProperty(rest, name, { enumerable: true, get: () => props[name] })
  }
  return rest as Omit<Props, Name>
}
