// Ties an instance to a place in React's tree: its birth, its props, its refs and its end.
import {
  createContext,
  useContext,
  useId,
  useImperativeHandle,
  useInsertionEffect,
  useReducer,
  useRef,
  useSyncExternalStore,
  type ReactNode,
  type Ref,
} from 'react'
import { jsx } from 'react/jsx-runtime'
import { createAppContext } from '../core/app-context'
import { createInstance, receiveProps } from '../core/create'
import { isServer, type Instance } from '../core/instance'
import { callHooks, callVNodeHook, unmount } from '../core/lifecycle'
import { publicInstance } from '../core/proxy'
import {
  flushWatchersOf,
  isSyncRender,
  queueCommitJob,
  setSyncRender,
  unpark,
} from '../core/scheduler'
import { rebindRef, type BoundRef } from '../core/template-ref'
import type { AppContext } from '../types/app'
import type { ComponentOptions, Data } from '../types/component'
import type { Pass } from './adapt'
import { forget, remember, reuse } from './uncommitted'
import { Boundary, useCommitEffect, View, type Cell } from './view'

/** The enclosing component, or at the top the app. */
export const ParentContext = createContext<Instance | AppContext | null>(null)

const NO_APP = createAppContext()
const subscribeToNothing = () => () => {}
const [onClient, onServer] = [() => false, () => true]

interface ShellCell extends Cell {
  boundRef?: BoundRef
  /** Set when the instance turned out to be taken or stopped, so that a new one is needed. */
  isSpoilt?: boolean
  isCatchingUp?: boolean
}

function findOrCreate(
  type: ComponentOptions,
  above: Instance | AppContext | null,
  props: Data,
  { mayReuse, reactId }: { mayReuse: boolean; reactId: string },
): Instance {
  const parent = above && 'uid' in above ? above : null
  const app = parent?.appContext ?? (above as AppContext | null) ?? NO_APP
  const instance = (mayReuse && reuse(type, parent, props)) || createInstance(type, parent, app)
  // Without an app to count in, ids have to differ between the trees on a page.
  if (!above) instance.ids.prefix = reactId.replace(/\W/g, '')
  if (!isServer) remember(instance, props)
  receiveProps(instance, props)
  return instance
}

function receive(cell: Cell, props: Data): void {
  const { instance } = cell
  const wasDue = instance.needsRender
  if (props !== cell.props) receiveProps(instance, props)
  cell.props = props
  flushWatchersOf(instance)
  if (instance.effect.dirty) instance.needsRender = true
  // StrictMode comes here twice for one update.
  if (!cell.isRenewed) instance.isForSlots = !wasDue && !instance.effect.dirty
}

function renew(cell: Cell): void {
  const { instance } = cell
  // StrictMode comes here twice for one update.
  if (instance.isMounted && !cell.isRenewed) {
    callHooks(instance, 'beforeUpdate')
    callVNodeHook(instance, 'BeforeUpdate')
  }
  instance.needsRender = false
  cell.isRenewed = true
  // While setup was pending the function was left early, so its hooks have to start afresh.
  const view = jsx(View, { cell }, instance.setupStatus === 'resumed' ? 'resumed' : 'first')
  const children = jsx(Boundary, { cell, children: view })
  cell.element = jsx(ParentContext.Provider, { value: instance, children }, instance.uid)
}

function claim(cell: ShellCell, rerender: () => void): (() => void) | undefined {
  const { instance } = cell
  cell.isSpoilt = Boolean(instance.rerender) || !instance.scope.active
  if (cell.isSpoilt) return undefined
  cell.isOwner = true
  forget(instance)
  instance.parent?.children.add(instance)
  unpark(instance, rerender)
  return () => {
    unmount(instance)
    queueCommitJob(() => rebindRef(cell.boundRef))
  }
}

function afterCommit(cell: ShellCell, props: Data, rerender: () => void): void {
  const { instance } = cell
  if (cell.isSpoilt) return rerender()
  if (cell.isCatchingUp) setSyncRender((cell.isCatchingUp = false))
  if (props !== cell.props) {
    receive(cell, props)
    if (instance.needsRender) {
      // React renders this before it does anything else, so the children can take their props in
      // it.
      setSyncRender((cell.isCatchingUp = true))
      rerender()
    }
  }
  const isReady = !instance.type.forwardsRef && instance.setupStatus !== 'pending'
  const ref = isReady ? instance.input.ref : undefined
  cell.boundRef = rebindRef(cell.boundRef, ref, ref && publicInstance(instance))
}

export function useShell(
  type: ComponentOptions,
  props: Data,
  ref: Ref<unknown>,
  typeFor: Pass['typeFor'],
): ReactNode {
  const above = useContext(ParentContext)
  const [, rerender] = useReducer((count: number) => count + 1, 0)
  const isStatic = useSyncExternalStore(subscribeToNothing, onClient, onServer)
  const reactId = useId()
  const holder = useRef<ShellCell>(undefined)

  let cell = holder.current
  // The type changes when the file is edited during development.
  if (!cell || cell.isSpoilt || !cell.instance.scope.active || cell.instance.type !== type) {
    const instance = findOrCreate(type, above, props, { mayReuse: !cell && !isStatic, reactId })
    cell = holder.current = { instance, props, typeFor, isOwner: false }
  } else if (isSyncRender || !cell.isOwner) {
    // Any other render may never be committed, and watchers must not see its props before it is.
    receive(cell, props)
  }
  const current = cell
  const { instance } = cell
  instance.isStatic = isStatic
  if (type.foreign && cell.reactRef !== ref) instance.needsRender = true
  cell.reactRef = ref
  if (instance.needsRender || !cell.element) renew(cell)

  // Unlike other effects, StrictMode does not run this one twice.
  useInsertionEffect(() => claim(current, rerender), [cell])
  useCommitEffect(() => afterCommit(current, props, rerender))
  const isPending = instance.setupStatus === 'pending'
  useImperativeHandle(type.foreign ? null : ref, () => publicInstance(instance), [cell, isPending])
  return cell.element
}
