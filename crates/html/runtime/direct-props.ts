// Sorts what a parent passes into props and attributes, with the same result as Vue.
import { hasOwn, hyphenate, isOn, isReservedProp } from '@vue/shared'
import { camelize, type Component, createVNode, normalizeClass, normalizeStyle } from 'vue'
import type { CompiledComponent, StandIn, Values } from './stand-in.js'
import { createComponentInstance, type PropOptions } from './vue-internals.js'

/** Where a passed value goes. A cast prop has a default or is a Boolean. */
type Destination = { kind: 'prop' | 'cast'; name: string } | { kind: 'attribute' | 'nowhere' }

/** What a component declares. */
export class Signature {
  readonly #options: Record<string, PropOptions>
  readonly #names: string[]
  readonly #castNames: string[]
  readonly #events: Values
  readonly #destinations: Record<string, Destination> = Object.create(null)

  /** Vue reads the declarations, for one instance that is then dropped. */
  constructor(component: CompiledComponent, parent: StandIn) {
    const vnode = createVNode(component as Component)
    const { propsOptions, emitsOptions } = createComponentInstance(vnode, parent, null)
    this.#options = propsOptions[0] ?? {}
    this.#names = Object.keys(this.#options)
    this.#castNames = propsOptions[1] ?? []
    this.#events = emitsOptions ?? {}
  }

  /** Fills the `props` and `attrs` of a stand-in. The order of their keys can reach the HTML. */
  sort(passed: Values | null, { props, attrs }: StandIn): void {
    let cast: Values | undefined
    for (const key in passed) {
      if (key === 'key') continue
      let value = passed[key]
      if (key === 'class' && value && typeof value !== 'string') value = normalizeClass(value)
      else if (key === 'style' && Array.isArray(value)) value = normalizeStyle(value)
      const destination = this.#destinations[key] ?? this.#findDestination(key)
      if (destination.kind === 'prop') props[destination.name] = value
      else if (destination.kind === 'cast') (cast ??= {})[destination.name] = value
      else if (destination.kind === 'attribute') attrs[key] = value
    }
    // An iterator would cost the interpreter more than the loop's body.
    const castNames = this.#castNames
    for (let index = 0; index < castNames.length; index++) {
      const name = castNames[index]!
      props[name] = castValue(name, this.#options[name]!, cast, props)
    }
    const names = this.#names
    for (let index = 0; index < names.length; index++)
      if (!(names[index]! in props)) props[names[index]!] = undefined
  }

  #findDestination(key: string): Destination {
    const name = camelize(key)
    let destination: Destination
    if (isReservedProp(key)) destination = { kind: 'nowhere' }
    else if (hasOwn(this.#options, name))
      destination = { kind: this.#castNames.includes(name) ? 'cast' : 'prop', name }
    else destination = { kind: this.#listensToOwnEvent(key) ? 'nowhere' : 'attribute' }
    this.#destinations[key] = destination
    return destination
  }

  /** `onPickOne` and `onPickOneOnce` are for `pickOne`, `pick-one` or `PickOne`. */
  #listensToOwnEvent(key: string): boolean {
    if (!isOn(key)) return false
    const event = key.replace(/^on(.+?)(Once)?$/s, '$1')
    const spellings = [event.charAt(0).toLowerCase() + event.slice(1), hyphenate(event), event]
    return spellings.some((spelling) => hasOwn(this.#events, spelling))
  }
}

function castValue(
  name: string,
  options: PropOptions,
  passed: Values | undefined,
  earlierProps: Values,
): unknown {
  const isBoolean = options[0]
  const isPassed = passed !== undefined && hasOwn(passed, name)
  let value = isPassed ? passed[name] : undefined
  if (value === undefined && 'default' in options) {
    value = options.default
    if (typeof value === 'function' && options.type !== Function && !options.skipFactory)
      value = value(earlierProps)
  } else if (!isPassed && isBoolean) {
    return false
  }
  const isBareAttribute = typeof value === 'string' && (value === '' || value === hyphenate(name))
  return isBoolean && options[1] && isBareAttribute ? true : value
}
