import { isArray, isString } from '@vue/shared'
import type { ReactNode } from 'react'
import { requireInstance, type Instance, type KeptAlive } from '../core/instance'
import { callHooks, callVNodeHook, onBeforeUnmount, onMounted, onUpdated } from '../core/lifecycle'
import { queueEffect } from '../core/scheduler'
import { inherit } from '../react/adapt'
import { define } from '../react/define'
import { REF } from '../tree/keys'
import { firstTag, identityOf, Tag } from '../tree/tag'
import type { ReactComponent } from '../types/component'
import { branch, innermost, slotContent } from './branch'

type Pattern = string | RegExp | (string | RegExp)[]

export interface KeepAliveProps {
  include?: Pattern
  exclude?: Pattern
  max?: number | string
  children?: ReactNode
}

interface Entry extends KeptAlive {
  tag: Tag
  /** The component itself, which a `<Suspense>` in `tag` may enclose. */
  type: any
  holder?: Instance
  wasShown?: boolean
}

function matches(pattern: Pattern, name: string): boolean {
  if (isArray(pattern)) return pattern.some((each) => matches(each, name))
  return isString(pattern) ? pattern.split(',').includes(name) : name.search(pattern) >= 0
}

function isKept({ type }: Entry, { include, exclude }: KeepAliveProps): boolean {
  if (isString(type)) return false
  const component = type.resolved?.() ?? type
  const name: string | undefined = component.displayName ?? component.name
  if (include && !(name && matches(include, name))) return false
  return !(exclude && name && matches(exclude, name))
}

/** Children hear before their parents, unless a `<KeepAlive>` further in has put them away. */
function notify(entry: Entry, hook: 'activated' | 'deactivated'): void {
  const isPutAway = ({ parent }: Instance): boolean =>
    parent !== null &&
    parent !== entry.holder &&
    (parent.keptAlive?.isActive === false || isPutAway(parent))
  for (const member of [...entry.members].reverse()) {
    if (isPutAway(member)) continue
    // Activation is announced from a hook, when the children have had their `mounted`.
    if (hook === 'activated' && !member.suspense?.isPending) callHooks(member, hook)
    else queueEffect(member, () => callHooks(member, hook))
  }
}

function setup(props: KeepAliveProps) {
  const instance = requireInstance('setup')
  /** The most recently shown is last. */
  const entries = new Map<string, Entry>()
  let active: Entry | undefined
  let announced: Entry | undefined

  const announce = (): void => {
    if (active === announced) return
    announced = active
    if (!active || !isKept(active, props)) return
    notify(active, 'activated')
    // The router learns from this hook which instance shows the route.
    if (active.wasShown) active.holder?.children.forEach((each) => callVNodeHook(each, 'Mounted'))
    active.wasShown = true
  }
  const deactivate = (): void => {
    if (!active) return
    active.isActive = false
    if (isKept(active, props)) notify(active, 'deactivated')
    const { [REF]: _ref, ...rest } = active.tag.props
    active.tag = new Tag(active.tag.type, rest, active.tag.key)
  }
  onMounted(announce)
  onUpdated(announce)
  onBeforeUnmount(deactivate)

  return () => {
    const child = firstTag(slotContent(instance.slots))
    const inner = innermost(child)
    const id = inner && identityOf(inner)
    let entry = id ? entries.get(id) : undefined
    if (entry !== active) deactivate()
    if (id && child && inner) {
      const tag = inherit(child, instance)
      entry = Object.assign(entry ?? { members: new Set<Instance>(), type: inner.type }, {
        tag,
        isActive: true,
      })
      entries.delete(id)
      entries.set(id, entry)
    }
    active = entry
    for (const [key, each] of entries) {
      const isOverMax = entries.size > (Number(props.max) || Infinity)
      if (each !== active && (isOverMax || !isKept(each, props))) entries.delete(key)
    }
    return Array.from(entries, ([key, each]) =>
      branch(key, each.tag, each !== active, (holder) => {
        each.holder = holder
        holder.keptAlive = each
      }),
    )
  }
}

export const KeepAlive: ReactComponent<KeepAliveProps> = /* @__PURE__ */ define({
  name: 'KeepAlive',
  props: ['include', 'exclude', 'max'],
  isInternal: true,
  wrapsChild: true,
  setup,
})
