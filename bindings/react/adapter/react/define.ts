// Makes React components of Vue's definitions.
import { isFunction, isObject } from '@vue/shared'
import { forwardRef, memo, useContext, type ReactElement, type ReactNode } from 'react'
import { jsx } from 'react/jsx-runtime'
import { CONTENT } from '../tree/keys'
import { VNode } from '../tree/vnode'
import type { AnyFunction, ComponentOptions, Data } from '../types/component'
import { foreignDefinition } from './foreign'
import { functionalDefinition } from './functional'
import { isReactComponent } from './kinds'
import { ParentContext, useShell } from './shell'
import { useCommitEffect } from './view'

const wrappers = new WeakMap<object, ComponentOptions>()

/**
 * The result is two things in one object: a React component, and the options, on which the router
 * looks for guards and `extends` for what to inherit.
 */
export function define(options: ComponentOptions): any {
  const shell = forwardRef<unknown, Data>((props, ref) => useShell(definition, props, ref, typeFor))
  const definition: ComponentOptions = { ...options, ...memo(shell), __v_skip: true }
  return Object.assign(shell, { definition, displayName: options.name }).definition
}

function definitionFor(component: any): ComponentOptions | undefined {
  if (isReactComponent(component)) return foreignDefinition(component, typeFor, defer)
  if (isFunction(component)) return functionalDefinition(component)
  // What is left is an object of options, perhaps a copy of a definition, or one of React's types.
  const isOptions = isObject(component) && (!component.$$typeof || component.type?.definition)
  return isOptions ? component : undefined
}

export function typeFor(component: any): any {
  if (typeof component === 'symbol') return undefined
  if (component?.type?.definition === component) return component
  if (!wrappers.has(component)) {
    const definition = definitionFor(component)
    if (!definition) return undefined
    wrappers.set(component, define(definition))
  }
  return wrappers.get(component)
}

const Tracked = define({
  name: 'Slot',
  props: ['content'],
  inheritAttrs: false,
  isInternal: true,
  isTransparent: true,
  setup: (props: Data) => () => props.content({}),
})

function SlotContent(props: Data): ReactNode {
  return jsx(Tracked, { content: props[CONTENT] })
}

/** An element that evaluates `render` where it is shown, and again when what that read changes. */
export function defer(render: AnyFunction): ReactElement {
  return jsx(SlotContent, { [CONTENT]: render })
}

/**
 * Shows a vnode that React has come upon. `(props) => h('p')` cannot be told from a React component
 * until it returns one, and from then on it is treated as Vue's.
 */
function StrayVNode({ vnode }: { vnode: VNode }): ReactNode {
  const above = useContext(ParentContext)
  useCommitEffect(() => {
    if (!above || !('uid' in above) || vnode.ctx) return
    const source: any = above.type.foreign
    if (!isFunction(source) || 'displayName' in source) return
    if (wrappers.get(source)?.foreign)
      wrappers.set(source, define(functionalDefinition(source as AnyFunction)))
    above.parent?.update()
  })
  return defer(() => vnode)
}

// React renders any iterable, so this lets a vnode stand wherever a React node can.
Object.assign(VNode.prototype, {
  [Symbol.iterator](this: VNode) {
    return [jsx(StrayVNode, { vnode: this }, 'vnode')].values()
  },
})
