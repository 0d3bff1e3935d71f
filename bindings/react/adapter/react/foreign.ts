// Stands between a Vue parent and a React child. It gives the child what Vue gives any component:
// a render when its reactive props change, directives, a template ref and a place in the tree.
import { camelize, capitalize, isFunction } from '@vue/shared'
import { Fragment, isValidElement, type ReactNode } from 'react'
import { applyModifiers } from '../core/emit'
import { requireInstance, type Instance } from '../core/instance'
import { onBeforeUnmount } from '../core/lifecycle'
import { rebindRef, type BoundRef } from '../core/template-ref'
import { ElementBinding, type Extras } from '../dom/element-binding'
import { CONTENT, slotFunctionOf } from '../tree/keys'
import { flatten, IS_REACT_18, Tag } from '../tree/tag'
import { isVNode } from '../tree/vnode'
import type { AnyFunction, ComponentOptions, Data } from '../types/component'
import { adaptChildren, createElement, type Pass } from './adapt'
import { trackDirectives } from './element'
import { hostElements } from './host-nodes'
import { useRootCorrection } from './root-correction'
import { trackDeeply } from './kinds'

type Defer = (render: AnyFunction) => ReactNode

/** Directives on a component belong to its root element, which only the DOM can tell here. */
function useRootDirectives(instance: Instance): void {
  let binding: ElementBinding | undefined
  let applied: unknown
  instance.onCommit.push(() => {
    const { directives } = instance.input
    if (!binding && !directives.length) return
    const [root] = hostElements(instance)
    if (binding?.element === root && applied === directives) return
    if (binding?.element !== root) {
      binding?.release()
      binding = root && new ElementBinding(root)
    }
    const props = { style: instance.attrs.style }
    const extras: Extras = { instance, props, properties: {}, listeners: [], directives }
    applied = directives
    binding?.update(extras)
  })
  onBeforeUnmount(() => binding?.release())
}

/**
 * Content is evaluated here where it can be, so that the child sees whether it is empty. If that
 * throws, the child presumably does not show it now: `<Modal :open="item">{{ item.name }}</Modal>`.
 */
function evaluate(render: AnyFunction, pass: Pass, defer: Defer): ReactNode {
  try {
    const content = render({})
    if (!flatten(content).length) return null
    return createElement(Fragment, { children: adaptChildren(content, pass) })
  } catch {
    return defer(render)
  }
}

/**
 * A wrapper hands all its slots on as scoped ones (`#[name]="scope"`), but a React child that shows
 * `{header}` cannot take a function. So the slot behind it decides.
 */
function isScoped(render: AnyFunction): boolean {
  try {
    if (!render.length) return false
    const content = [render({})].flat()
    return !(content.length === 1 && content[0]?.isUnscopedSlot)
  } catch {
    return true
  }
}

/** A React child knows nothing of `v-model`'s modifiers, so they are applied on its behalf. */
function applyModelModifiers(props: Data): void {
  for (const [key, modifiers] of Object.entries(props)) {
    if (!key.endsWith('Modifiers')) continue
    const name = key === 'modelModifiers' ? 'modelValue' : key.slice(0, -'Modifiers'.length)
    const event = `onUpdate${capitalize(name)}`
    const listener = props[event]
    if (!listener) continue
    props[event] = (...args: unknown[]) => listener(...applyModifiers(args, modifiers))
    delete props[key]
  }
}

function childProps(instance: Instance, pass: Pass, defer: Defer): Data {
  const props: Data = {}
  for (const [key, value] of Object.entries(instance.attrs)) {
    const name = /^(data|aria)-/.test(key) ? key : camelize(key)
    if (isValidElement<Data>(value) && value.props[CONTENT])
      props[name] = evaluate(value.props[CONTENT], pass, defer)
    else if (name === 'children' || isValidElement(value) || isVNode(value) || value instanceof Tag)
      props[name] = adaptChildren(value, { ...pass, isNested: true })
    else props[name] = value
  }
  for (const [slot, content] of Object.entries(instance.input.slots)) {
    const render = slotFunctionOf(content) ?? (isFunction(content) ? content : () => content)
    props[slot === 'default' ? 'children' : camelize(slot)] = isScoped(render)
      ? (scope: unknown) => defer(() => render(scope))
      : evaluate(render, pass, defer)
  }
  applyModelModifiers(props)
  return props
}

export function foreignDefinition(type: any, typeFor: Pass['typeFor'], defer: Defer) {
  // A converted component has a `displayName` and no ref of its own. Any other may take one.
  const takesRef = isFunction(type)
    ? Boolean(type.prototype?.isReactComponent) || (!IS_REACT_18 && !(type as Data).displayName)
    : true
  const definition: ComponentOptions = {
    name: type.displayName ?? type.name,
    foreign: type,
    forwardsRef: takesRef,
    isInternal: true,
    setup() {
      const instance = requireInstance('setup')
      let bound: BoundRef | undefined
      useRootDirectives(instance)
      const correctRoot = useRootCorrection(instance)
      return (_vm: unknown, reactRef: unknown) => {
        const props = childProps(instance, { instance, typeFor }, defer)
        const { ref, directives } = instance.input
        correctRoot(props)
        trackDeeply(props)
        trackDirectives(directives)
        if (reactRef) props.ref = reactRef
        else if (ref && takesRef) {
          props.ref = (value: unknown) => {
            bound = rebindRef(bound, value ? ref : undefined, value)
          }
        }
        return createElement(type, props)
      }
    },
  }
  return definition
}
