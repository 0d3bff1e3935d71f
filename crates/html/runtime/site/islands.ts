// Marks the outermost interactive components in the HTML, and records what a browser needs to
// hydrate each on its own. When one cannot do without its parent, the parent is reported, and the
// page is rendered again with that as the island.
import * as vue from 'vue'
import { ssrRenderVNode } from 'vue/server-renderer'
import { type Item, unroll } from './buffer.js'
import { encode, Unsendable } from './encode.js'
import {
  beforeSetup,
  type Definition,
  type Instance,
  isCompiled,
  nearestFile,
  nearestProvider,
  type ServerRender,
} from './instance.js'
import { type SlotState, StaticSlots } from './slots.js'

/** `Island` in `src/site/islands/mod.rs`. */
interface Island {
  file: string
  props: unknown
  scopeIds: string[]
  slots: Record<string, SlotState>
  /** Whether it is in a static slot of another island, which then hydrates it. */
  nested: boolean
  provider: string | undefined
  teleports: Record<string, string>
}

/** A component that cannot be an island by itself. */
interface Refusal {
  file: string | undefined
  owner: string | undefined
  reason: string
}

export interface IslandReport {
  islands: Island[]
  refusals: Refusal[]
  /** The file of each component that the app has registered, by its name. */
  registered: Record<string, string | null>
  /** For a request without data, the expressions in islands that are left to the host. */
  placeholders: string[]
}

interface Rendering {
  instance: Instance
  island: Island
  slots: StaticSlots
  context: { __teleportBuffers?: Record<string, Item[]> }
}

const { renderComponentRoot } = (
  vue as unknown as { ssrUtils: { renderComponentRoot(instance: Instance): vue.VNode } }
).ssrUtils

const IN_ISLAND = Symbol('in an island')
const staticComponents = new Map<string | undefined, () => void>()
const renderings: Rendering[] = []
const refusals: Refusal[] = []
const foreignInstances: Instance[] = []
const placeholders = new Set<string>()
let isUnfilled = false
let promotedFiles: string[] = []
let registered: Record<string, vue.Component> = {}

/** Called by each compiled component's module. */
export function register(component: Definition, isAlive: boolean, wrapsSlots: boolean): void {
  const revive = (): void => beforeSetup(component, (instance) => enter(instance, wrapsSlots))
  if (isAlive || promotedFiles.includes(component.__file!)) revive()
  else staticComponents.set(component.__file, revive)
}

/** Makes islands of components that have no handlers or state. */
export function promote(files: string[]): void {
  promotedFiles = files
  for (const file of files) staticComponents.get(file)?.()
}

/** Called once the plugins are installed. */
export function startIslands(app: vue.App): void {
  registered = app._context.components
  recordPlaceholders(app)
  // A plugin's components come compiled, so only their output shows whether they have handlers.
  for (const [name, component] of Object.entries(registered)) {
    if (isCompiled(component as Definition)) continue
    if (typeof component === 'object') beforeSetup(component as Definition, watchForeign)
    else registered[name] = new Proxy(component, watchCalls)
  }
}

function watchForeign(instance: Instance): void {
  if (!(IN_ISLAND in instance.appContext)) foreignInstances.push(instance)
}

const watchCalls: ProxyHandler<vue.Component> = {
  apply(functional, self, args) {
    watchForeign(vue.getCurrentInstance() as unknown as Instance)
    return Reflect.apply(functional as vue.FunctionalComponent, self, args)
  },
}

function recordPlaceholders(app: vue.App): void {
  type Text = (parts: string[], instance: Instance) => string | undefined
  const unfilled = app.config.globalProperties.$vivace as { text?: Text } | undefined
  const text = unfilled?.text
  if (typeof text !== 'function') return
  isUnfilled = true
  unfilled!.text = (parts, instance) => {
    const placeholder = text(parts, instance)
    if (placeholder && IN_ISLAND in instance.appContext) placeholders.add(placeholder.slice(3, -3))
    return placeholder
  }
}

function refuse(instance: Instance, reason: string): void {
  const owner = nearestFile(instance.vnode.ctx ?? instance.parent)
  refusals.push({ file: nearestFile(instance), owner, reason })
}

function enter(instance: Instance, wrapsSlots: boolean): void {
  if (IN_ISLAND in instance.appContext) return
  const index = renderings.length
  const slots = new StaticSlots(instance, (reason) => refuse(instance, reason))
  if (wrapsSlots && slots.exist) refuse(instance, 'a built-in component needs its slots')
  const island: Island = {
    file: instance.type.__file!,
    props: encodeProps(instance),
    scopeIds: [],
    slots: {},
    nested: false,
    provider: nearestFile(nearestProvider(instance)),
    teleports: {},
  }
  // Descendants inherit these two. Teleports go to the app's SSR context, so the island gets its
  // own, and its ids must not depend on the components before it, which the browser never runs.
  const context = {}
  const provides = Object.create(instance.appContext.provides, {
    [vue.ssrContextKey]: { value: context },
  })
  instance.appContext = Object.assign(Object.create(instance.appContext), {
    provides,
    [IN_ISLAND]: true,
  })
  instance.ids = [`i${index}-`, 0, 0]
  renderings.push({ instance, island, slots, context })
  markOutput(instance, island, index)
}

function encodeProps(instance: Instance): unknown {
  const { key: _, ref: __, ...props } = instance.vnode.props ?? {}
  try {
    return encode(props)
  } catch (error) {
    if (!(error instanceof Unsendable)) throw error
    refuse(instance, `its props hold ${error.message}`)
    return {}
  }
}

/** Puts a comment before the instance's HTML. An element around it would break tables and CSS. */
function markOutput(instance: Instance, island: Island, index: number): void {
  let render = instance.type.ssrRender
  const marked: ServerRender = (context, push, ...rest) => {
    const { scopeId } = instance.vnode
    const inherited = Object.keys(rest[1] ?? {}).filter((name) => name.startsWith('data-v-'))
    island.scopeIds = [...new Set([...(scopeId ? [scopeId] : []), ...inherited])]
    push(`<!--island ${index}-->`)
    if (render) return render(context, push, ...rest)
    instance.subTree = renderComponentRoot(instance)
    ssrRenderVNode(push as never, instance.subTree, instance as never)
  }
  // Vue assigns to it what the `setup()` of a `<script setup>` returns.
  Object.defineProperty(instance, 'ssrRender', {
    get: () => marked,
    set(it: ServerRender) {
      render = it
    },
  })
}

function hasListeners(node: unknown): boolean {
  if (Array.isArray(node)) return node.some(hasListeners)
  if (!vue.isVNode(node)) return false
  return (
    Object.keys(node.props ?? {}).some((name) => /^on[A-Z]/.test(name)) ||
    hasListeners(node.component?.subTree ?? node.children)
  )
}

export async function describeIslands(): Promise<IslandReport> {
  // Rendering a hidden slot may add islands to the list.
  for (const { instance, island, slots, context } of renderings) {
    const { states, html } = await slots.finish()
    island.slots = states
    if (isUnfilled && Object.values(states).some((state) => String(state).includes('{{'))) {
      refuse(instance, 'a slot that it hides has a placeholder')
    }
    for (const [, index] of html.matchAll(/<!--island (\d+)-->/g)) {
      const inner = renderings[Number(index)]
      if (inner) inner.island.nested = true
      // A slot that is shown again is made from its HTML, which lacks what was teleported.
      if (inner?.context.__teleportBuffers) refuse(instance, 'an island in its slot has a Teleport')
    }
    for (const [target, buffer] of Object.entries(context.__teleportBuffers ?? {})) {
      island.teleports[target] = await unroll(buffer)
    }
  }
  for (const instance of foreignInstances) {
    if (hasListeners(instance.subTree)) refuse(instance, 'it uses a plugin’s component')
  }
  const files = Object.entries(registered as Record<string, Definition>).map(([name, it]) => [
    name,
    isCompiled(it) ? it.__file : null,
  ])
  return {
    islands: renderings.map(({ island }) => island),
    refusals,
    registered: Object.fromEntries(files),
    placeholders: [...placeholders],
  }
}
