// Renders a component by calling its `setup()` and render function, without the instance that takes
// most of Vue's time.
//
// The compiler has proved that the component's own code needs none. A function that it imports, or
// a child, may still ask for it. They get a stand-in, and if that is not enough the request starts
// again. So the HTML is Vue's in either case.
import * as vue from 'vue'
import * as serverRenderer from 'vue/server-renderer'
import { Signature } from './direct-props.js'
import { scopeIds } from './helpers.js'
import { host } from './native.js'
import {
  type CompiledComponent,
  needInstance,
  type Render,
  StandIn,
  templateContext,
  type Values,
} from './stand-in.js'
import {
  setCurrentInstance,
  setCurrentRenderingInstance,
  setInServerSetup,
} from './vue-internals.js'

/**
 * The options that a direct call honours. `defineOptions()` or an importer may have added others.
 */
const KNOWN_OPTIONS = new Set(['name', 'props', 'emits', 'inheritAttrs', 'setup', 'ssrRender'])

const renderWithInstance = serverRenderer.ssrRenderComponent as (...values: unknown[]) => unknown

/** The files whose components are known to need their instances. Null stands for all. */
let needInstances: string[] | null = null
/** Null for a component that cannot be called directly. */
const signatures = new Map<CompiledComponent, Signature | null>()
/** The stand-in whose `setup()` is running. */
let inSetup: StandIn | undefined

export function allowDirectCalls(exceptions: string[] | null): void {
  needInstances = exceptions
}

/** An instance has an effect scope, and a stand-in does not. */
export function getCurrentScope(): vue.EffectScope | undefined {
  return inSetup ? needInstance(inSetup) : vue.getCurrentScope()
}

export function ssrRenderComponent(
  component: CompiledComponent | undefined,
  passed: Values | null = null,
  slots: Values | null = null,
  parent: StandIn | null = null,
  slotScopeIds?: string,
): unknown {
  // Only slots that a compiler wrote have `_`. Others would have to be normalized.
  if (component?.__direct && parent && (slots === null || slots._)) {
    let signature = signatures.get(component)
    if (signature === undefined) {
      signature = canCallDirectly(component, parent) ? new Signature(component, parent) : null
      signatures.set(component, signature)
    }
    if (signature) {
      try {
        return renderDirectly(component, signature, passed, slots, parent, slotScopeIds)
      } catch (error) {
        host('needsAllInstances')
        throw error
      }
    }
  }
  return renderWithInstance(component, passed, slots, parent, slotScopeIds)
}

function canCallDirectly(component: CompiledComponent, parent: StandIn): boolean {
  return (
    needInstances?.includes(component.__file) === false &&
    parent.appContext.mixins.length === 0 &&
    Object.keys(component).every((name) => name.startsWith('__') || KNOWN_OPTIONS.has(name))
  )
}

/** If it throws, the attempt is over, so nothing is put back. */
function renderDirectly(
  type: CompiledComponent,
  signature: Signature,
  passed: Values | null,
  slots: Values | null,
  parent: StandIn,
  slotScopeIds: string | undefined,
): Buffer | string {
  const standIn = new StandIn(type, parent, slots)
  inSetup = standIn
  setCurrentInstance(standIn)
  setInServerSetup(true)
  signature.sort(passed, standIn)
  const { setup } = type
  const render = setup
    ? setup(standIn.props, setup.length > 1 ? setupContext(standIn) : undefined)
    : type.ssrRender
  setInServerSetup(false)
  setCurrentInstance(null)
  inSetup = undefined

  // Whoever wrote the component's tag is rendering now, and its scope id goes on the root element.
  const author = setCurrentRenderingInstance(standIn)
  const scopeId = author?.type.__scopeId
  let attrs = type.inheritAttrs === false ? undefined : standIn.attrs
  if (scopeId) {
    attrs = { ...attrs, [scopeId]: '' }
    scopeIds[scopeId] ??= /^data-v-[\da-f]+$/.test(scopeId)
  }
  if (slotScopeIds) {
    attrs = { ...attrs }
    for (const id of slotScopeIds.trim().split(' ')) attrs[id] = ''
  }
  const buffer = renderToBuffer(render!, standIn, attrs)
  setCurrentRenderingInstance(author)
  return buffer
}

/**
 * The compiler takes only these two from it. Nothing can read what is exposed without an instance.
 */
const setupContext = (standIn: StandIn): object => ({
  emit: () => needInstance(standIn),
  expose() {},
})

/** Vue's form of output: strings, the buffers of children, and promises of those. */
type Buffer = unknown[] & { hasAsync?: boolean }

function renderToBuffer(
  render: Render,
  standIn: StandIn,
  attrs: Values | undefined,
): Buffer | string {
  let buffer: Buffer | undefined
  let text = ''
  const push = (item: unknown): void => {
    if (typeof item === 'string') {
      text += item
      return
    }
    buffer ??= []
    buffer.push(text, item)
    text = ''
    if (!Array.isArray(item) || (item as Buffer).hasAsync) buffer.hasAsync = true
  }
  render(new Proxy(standIn, templateContext), push, standIn, attrs)
  if (buffer) return (buffer.push(text), buffer)
  // A slot that gives only comments counts as empty, but not if they come from a component.
  return text[1] === '!' ? [text] : text
}
