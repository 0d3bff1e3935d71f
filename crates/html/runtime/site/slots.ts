// The slots that a static component gives to an island. They reach the browser as HTML, so neither
// their code nor their data is sent.
import { type Item, type Push, unroll } from './buffer.js'
import type { Instance } from './instance.js'

type ServerSlot = (
  props: object,
  push?: Push,
  parent?: Instance | null,
  scopeId?: string,
) => unknown

/** `null` if it is empty, `true` if the page shows it, and otherwise its HTML. */
export type SlotState = null | true | string

const ONLY_COMMENTS = /^(?:\s|<!--(?:(?!-->)[^])*-->)*$/
const isEmpty = (items: Item[]): boolean =>
  items.every((item) => typeof item === 'string' && ONLY_COMMENTS.test(item))

/** Calls `onUse` when a slot looks at its props. */
function watched(props: object, onUse: () => void): object {
  return new Proxy(props, {
    get: (target, key) => (onUse(), Reflect.get(target, key)),
    has: (target, key) => (onUse(), Reflect.has(target, key)),
    ownKeys: (target) => (onUse(), Reflect.ownKeys(target)),
  })
}

export class StaticSlots {
  readonly #instance: Instance
  readonly #refuse: (reason: string) => void
  readonly #slots = new Map<string, { render: ServerSlot; shown: Item[][] }>()

  /** `refuse` is called if a slot turns out to depend on the island. */
  constructor(instance: Instance, refuse: (reason: string) => void) {
    this.#instance = instance
    this.#refuse = refuse
    const slots = instance.slots as Record<string, unknown>
    for (const [name, render] of Object.entries(slots)) {
      if (typeof render !== 'function') continue
      const slot = { render: render as ServerSlot, shown: [] }
      this.#slots.set(name, slot)
      slots[name] = this.#recorded(slot.render, slot.shown)
    }
  }

  get exist(): boolean {
    return this.#slots.size > 0
  }

  #recorded(render: ServerSlot, shown: Item[][]): ServerSlot {
    const outside = this.#instance.parent
    return (props, push, parent, scopeId) => {
      if (!push) {
        this.#refuse('it renders its slots as virtual nodes')
        return render(props)
      }
      if (parent?.provides !== outside?.provides) this.#refuse('it provides to its slots')
      const items: Item[] = []
      const slotProps = watched(props, () => this.#refuse('it has a scoped slot'))
      const vnodes = render(slotProps, (item) => items.push(item), outside, scopeId)
      if (Array.isArray(vnodes)) {
        this.#refuse('its slots come from a render function')
        return vnodes
      }
      shown.push(items)
      for (const item of isEmpty(items) ? items : ['<!--[-->', ...items, '<!--]-->']) push(item)
    }
  }

  /** Renders a slot that the island has left out, as it may show it later. */
  #renderHidden(render: ServerSlot): Item[] {
    const { parent, provides, type } = this.#instance
    if (provides !== parent?.provides) this.#refuse('it provides to its slots')
    const items: Item[] = []
    const props = watched({}, () => {
      throw new Error('The slot is scoped')
    })
    const scopeId = type.__scopeId ? ` ${type.__scopeId}-s` : ''
    try {
      if (!Array.isArray(render(props, (item) => items.push(item), parent, scopeId))) return items
    } catch {
      // It needs the island's slot props, or is not meant to be rendered with today's data.
    }
    this.#refuse('a slot that it hides cannot be rendered in advance')
    return []
  }

  /** The state of each slot, and all of their HTML. */
  async finish(): Promise<{ states: Record<string, SlotState>; html: string }> {
    const states: [string, SlotState][] = []
    let all = ''
    for (const [name, { render, shown }] of this.#slots) {
      const items = shown[0] ?? this.#renderHidden(render)
      const html = await unroll(shown.length > 0 ? shown : items)
      if (shown.length === 0 && html.includes('<!--teleport start-->')) {
        this.#refuse('a slot that it hides has a Teleport')
      }
      states.push([name, isEmpty(items) ? null : shown.length > 0 || html])
      all += html
    }
    return { states: Object.fromEntries(states), html: all }
  }
}
