// The React component in which a Vue component's function runs, with what it reads being tracked.
import { Component, useEffect, useLayoutEffect, type ReactNode } from 'react'
import { handleError } from '../core/errors'
import { isServer, withRenderingInstance, type Instance } from '../core/instance'
import { callHooks, callVNodeHook, unmount } from '../core/lifecycle'
import { isSyncRender, queueCommitEffect, queueCommitJob } from '../core/scheduler'
import { runSetup, SETUP_PENDING } from '../core/setup'
import { Tag, toTag } from '../tree/tag'
import type { Data } from '../types/component'
import { adapt, inherit, type Pass } from './adapt'

/** One place in React's tree, and the instance that it shows. */
export interface Cell extends Pass {
  /** Whether this place has the instance to itself, which is settled when it is committed. */
  isOwner: boolean
  /** The props that the instance was last given. */
  props: Data
  reactRef?: unknown
  element?: ReactNode
  /** Whether `element` is new, and has not been rendered yet. */
  isRenewed?: boolean
  committedPlaces?: Set<string>
}

// React 18 warns of a layout effect on the server.
export const useCommitEffect = isServer ? useEffect : useLayoutEffect

/** React's `use()` suspends by throwing this, and older libraries by throwing a promise. */
function isSuspension(thrown: any): boolean {
  return Boolean(thrown?.then) || /^Suspense Exception|error #(460|542)\b/.test(thrown?.message)
}

function callComponent({ instance, props, reactRef }: Cell): unknown {
  const { options, type, proxy } = instance
  if (options.view && !type.render) return options.view(props)
  runSetup(instance, type.setup)
  const render = instance.render ?? options.render
  if (!render && options.template)
    throw new Error(`The template option of ${type.name ?? 'a component'} needs Vue's compiler.`)
  return render?.call(proxy, proxy, type.foreign ? reactRef : [])
}

/**
 * React sets a new child up before it removes the old one. Vue does the reverse, and a page that
 * clears a store as it goes must not clear what the next page has put there.
 */
function unmountRemovedChildren({ instance, committedPlaces }: Cell): void {
  if (!isSyncRender || !committedPlaces) return
  for (const child of instance.children) {
    const { place = '' } = child.input
    if (committedPlaces.has(place) && !instance.places?.has(place)) unmount(child)
  }
}

function render(cell: Cell): ReactNode {
  const { instance } = cell
  try {
    const result = callComponent(cell)
    if (instance.type.foreign) return result as ReactNode
    const root = toTag(result)
    return adapt(root instanceof Tag ? inherit(root, instance) : (root ?? null), {
      instance,
      typeFor: cell.typeFor,
    })
  } catch (error) {
    if (isSuspension(error)) throw error
    if (error !== SETUP_PENDING) handleError(error, instance, 'render function')
    return null
  }
}

function reportCommit(cell: Cell): void {
  const { instance, isOwner } = cell
  cell.committedPlaces = instance.places
  // StrictMode runs this twice for one render.
  if (!isOwner || !instance.hasUncommittedRender) return
  instance.hasUncommittedRender = false
  if (instance.setupStatus === 'pending') return
  for (let each: Instance | null = instance; each; each = each.parent) {
    each.onCommit.forEach(queueCommitJob)
    // A new component is part of its parent's commit, which tells the ones above.
    if (!instance.isMounted && instance.setupStatus === 'done' && each.parent?.hasUncommittedRender)
      break
  }
  const wasMounted = instance.isMounted
  instance.isMounted = true
  const [hook, vnodeHook] = wasMounted
    ? (['updated', 'Updated'] as const)
    : (['mounted', 'Mounted'] as const)
  if (!instance.hooks[hook] && !instance.input.props[`onVnode${vnodeHook}`]) return
  queueCommitEffect(instance, () => {
    if (!instance.scope.active) return
    callHooks(instance, hook)
    callVNodeHook(instance, vnodeHook)
  })
}

export function View({ cell }: { cell: Cell }): ReactNode {
  const { instance } = cell
  useCommitEffect(() => reportCommit(cell))
  cell.isRenewed = false
  instance.places = undefined
  instance.hasUncommittedRender = true
  instance.caches = [undefined, instance.caches[0]]
  instance.effect.fn = () => withRenderingInstance(instance, () => render(cell))
  const output = instance.effect.run()
  unmountRemovedChildren(cell)
  if (isServer) instance.effect.stop()
  return output
}

interface BoundaryProps {
  cell: Cell
  children?: ReactNode
}
interface BoundaryState {
  hasFailed: boolean
  children?: ReactNode
}

/** Hands what a React descendant throws to Vue's error handling, and tries again at an update. */
export class Boundary extends Component<BoundaryProps, BoundaryState> {
  override state: BoundaryState = { hasFailed: false }

  static getDerivedStateFromError(): BoundaryState {
    return { hasFailed: true }
  }

  static getDerivedStateFromProps({ children }: Partial<BoundaryProps>, state: BoundaryState) {
    return children === state.children ? null : { hasFailed: false, children }
  }

  override componentDidCatch(error: unknown): void {
    handleError(error, this.props.cell.instance, 'render function')
  }

  override render(): ReactNode {
    const { instance, isOwner } = this.props.cell
    if (isOwner || !instance.rerender) instance.boundary = this
    return this.state.hasFailed ? null : this.props.children
  }

  override componentDidMount(): void {
    const { instance, isOwner } = this.props.cell
    if (isOwner) instance.boundary = this
  }
}
