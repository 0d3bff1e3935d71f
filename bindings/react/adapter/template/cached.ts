import { hasChanged } from '@vue/shared'
import { keep, requireInstance, type Instance } from '../core/instance'

interface Entry<T> {
  dependencies: unknown[]
  content: T
}

const renderedOnce = new WeakMap<Instance, Map<unknown, unknown>>()

/** `v-memo`, and with no dependencies `v-once`. `id` tells the uses in one component apart. */
export function cached<T>(id: string | number, dependencies: unknown[], render: () => T): T {
  const instance = requireInstance('cached')
  if (!dependencies.length) {
    // This outlives the renders in which a `v-if` leaves it out.
    const contents = renderedOnce.get(instance) ?? new Map()
    renderedOnce.set(instance, contents)
    if (!contents.has(id)) contents.set(id, render())
    return contents.get(id)
  }
  const isCurrent = (entry: Entry<T>): boolean =>
    entry.dependencies.length === dependencies.length &&
    !entry.dependencies.some((value, index) => hasChanged(value, dependencies[index]))
  return keep<Entry<T>>(instance, id, (entry) =>
    entry && isCurrent(entry) ? entry : { dependencies: [...dependencies], content: render() },
  ).content
}
