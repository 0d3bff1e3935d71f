// A React child spreads the props that it does not know on its root, and React then writes some of
// them differently from Vue. Which props those are only shows once the child has rendered.
import { isOn } from '@vue/shared'
import { isValidElement } from 'react'
import type { Instance } from '../core/instance'
import { handlersOf } from '../dom/listener'
import { patchProperty, setAttribute } from '../dom/properties'
import { toVueName } from '../tree/names'
import type { Data } from '../types/component'
import { INERT_URL, isBoolean } from './element'
import { hostElements, reactPropsOf } from './host-nodes'

/** The attributes to set if `key` has reached the root, or nothing if React gets it right. */
function correction(key: string, props: Data): Data | undefined {
  const value = props[key]
  if (key === 'children' || isOn(key)) return undefined
  // A slot for which the child has no outlet.
  if (isValidElement(value)) return { [key]: null }
  if (key === 'href' && INERT_URL.test(value)) return { href: value }
  const name = toVueName(key, props, {})
  // `my-attr` has been passed as `myAttr`.
  if (name !== key && name.includes('-')) return { [key]: null, [name]: value }
  const isDropped = typeof value === 'boolean' && name === key.toLowerCase() && !isBoolean(name)
  return isDropped ? { [name]: value } : undefined
}

/**
 * React holds a control to its `value` or `checked`, and Vue lets the user change it. So once those
 * are seen to fall through to a control, they are set from here.
 */
function useRootControl(instance: Instance): (props: Data) => void {
  const taken = new Set<string>()
  let [given, written]: [Data, Data] = [{}, {}]
  instance.onCommit.push(() => {
    const keys = ['value', 'checked'].filter((key) => key in given)
    const root = keys.length > 0 && hostElements(instance)[0]
    if (!root || !root.matches('input, textarea, select')) return
    const rootProps = reactPropsOf(root)
    const isReacts = handlersOf(rootProps.onChange).some((handler) => !handler.modifiers)
    for (const key of keys) {
      if (taken.has(key)) patchProperty(root, key, given[key], written[key])
      else if (!isReacts && key in rootProps && rootProps[key] === given[key]) {
        taken.add(key)
        instance.update()
      }
    }
    written = given
  })
  return (props) => {
    given = { ...props }
    for (const key of taken) delete props[key]
  }
}

/** Returns a function to call with the child's props at each render. It may take some away. */
export function useRootCorrection(instance: Instance): (props: Data) => void {
  let props: Data = {}
  let written: Data = {}
  instance.onCommit.push(() => {
    const keys = Object.keys(props).filter((key) => correction(key, props))
    const root = keys.length + Object.keys(written).length > 0 && hostElements(instance)[0]
    if (!root) return
    const rootProps = reactPropsOf(root)
    const fallen = keys.filter((key) => rootProps[key] === props[key])
    const attributes: Data = Object.assign({}, ...fallen.map((key) => correction(key, props)))
    for (const name in { ...written, ...attributes }) setAttribute(root, name, attributes[name])
    written = Object.fromEntries(Object.entries(attributes).filter(([, value]) => value != null))
  })
  // A hand-written child has no `displayName` as a rule, and means what it does with `value`.
  const takeControl = (instance.type.foreign as Data).displayName && useRootControl(instance)
  return (next) => {
    props = next
    if (takeControl) takeControl(next)
  }
}
