// A React child spreads the props that it does not know on its root, and React then writes some of
// them differently from Vue. Which props those are only shows once the child has rendered.
import { isOn } from '@vue/shared'
import { isValidElement } from 'react'
import type { Instance } from '../core/instance'
import { setAttribute } from '../dom/properties'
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

/** Returns a function to call with the child's props at each render. */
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
  return (next) => (props = next)
}
