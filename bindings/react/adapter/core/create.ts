// Makes an instance, and hands it what its parent passes.
import { effectScope, markRaw, ReactiveEffect, shallowReactive } from '@vue/reactivity'
import { hyphenate, isString, NOOP } from '@vue/shared'
import { hostNodes } from '../react/host-nodes'
import { ARRAY_CHILDREN, createVNode, Fragment, type VNode } from '../tree/vnode'
import type { AppContext } from '../types/app'
import type { ComponentOptions, Data } from '../types/component'
import { emit } from './emit'
import { untracked } from './errors'
import { readInput } from './input'
import type { Instance } from './instance'
import { resolveOptions } from './merge-options'
import { updateProps } from './props'
import { createProxy } from './proxy'
import { addToBatch, queueJob, type Job } from './scheduler'
import { createSlots, updateSlots } from './slots'

/** The flag of an effect that runs again when it changes what it has read. */
const ALLOW_RECURSE = 32

let nextUid = 0
const reactiveAttrs = new WeakMap<Instance, Data>()

/** Libraries look at `subTree` to find a component's elements, so that much of it is there. */
function describeSubTree(instance: Instance): VNode {
  const children = hostNodes(instance).map((el) => Object.assign(createVNode(el.nodeName), { el }))
  if (children.length === 1) return children[0]!
  const facts = { el: children[0]?.el, shapeFlag: ARRAY_CHILDREN }
  return Object.assign(createVNode(Fragment, null, children), facts)
}

function connectRender(instance: Instance): void {
  const job: Job = () => {
    if (!instance.scope.active) return
    // React may drop a render that it made for its own reasons, though the effect counts it.
    if (instance.effect.dirty || instance.hasUncommittedRender) instance.needsRender = true
    if (instance.needsRender) addToBatch(instance)
  }
  job.instance = instance
  job.isRender = true
  const effect = instance.scope.run(() => new ReactiveEffect(NOOP))!
  effect.scheduler = () => queueJob(job)
  ;(effect as unknown as { flags: number }).flags |= ALLOW_RECURSE
  instance.effect = effect
  instance.update = () => {
    instance.needsRender = true
    queueJob(job)
  }
}

export function createInstance(
  type: ComponentOptions,
  parent: Instance | null,
  appContext: AppContext,
): Instance {
  const attrs = shallowReactive<Data>({})
  const state: Omit<Instance, 'root' | 'proxy' | 'effect' | 'update'> = {
    uid: nextUid++,
    type,
    parent,
    appContext,
    options: resolveOptions(type, appContext),
    vnode: createVNode(type),
    get subTree() {
      return describeSubTree(instance)
    },
    input: { props: {}, slots: {}, directives: [], scopeIds: [] },
    props: shallowReactive({}),
    // JSX does not tell whether the author wrote `maxItems` or `max-items`, so both are found.
    attrs: new Proxy(attrs, {
      get: (_, key) => attrs[key as string] ?? attrs[isString(key) ? hyphenate(key) : ''],
    }),
    slots: createSlots(),
    refs: {},
    provides: (parent ?? appContext).provides,
    setupState: {},
    data: {},
    ctx: {},
    exposed: null,
    scope: effectScope(true),
    emit: (event, ...args) => emit(instance, event, ...args),
    isMounted: false,
    isUnmounted: false,
    children: new Set(),
    hooks: {},
    propDefaults: {},
    parked: new Set(),
    onCommit: [],
    setupStatus: 'new',
    needsRender: false,
    hasUncommittedRender: false,
    isStatic: false,
    ids: parent?.ids ?? { prefix: '', next: 0, nextAsync: 0 },
    caches: [],
    suspense: parent?.suspense,
  }
  const instance: Instance = markRaw(state as Instance)
  instance.root = parent && !parent.root.type.isTransparent ? parent.root : instance
  instance.proxy = createProxy(instance)
  instance.vnode.component = instance
  Object.defineProperty(instance.vnode, 'el', {
    get: () => instance.lastElement ?? hostNodes(instance)[0] ?? null,
  })
  reactiveAttrs.set(instance, attrs)
  connectRender(instance)
  return instance
}

export function receiveProps(instance: Instance, props: Data): void {
  const previous = instance.input
  const input = (instance.input = readInput(props, instance.options))
  instance.vnode.props = input.props
  untracked(() => updateProps(instance, reactiveAttrs.get(instance)!))
  // Props and attributes are reactive. For the rest, the render has to be asked for.
  if (
    updateSlots(instance.slots, input.slots, previous.slots) ||
    input.directives.length + previous.directives.length > 0 ||
    input.scopeIds.join() !== previous.scopeIds.join()
  )
    instance.needsRender = true
}
