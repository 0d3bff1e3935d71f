// `v-bind()` in styles: sets custom properties on a component's root elements.
import { requireInstance, type Instance } from '../core/instance'
import { onMounted } from '../core/lifecycle'
import { watch } from '../core/watch'
import { hostNodes } from '../react/host-nodes'
import type { Data } from '../types/component'

/** Teleported content inherits nothing from the root elements, so it is given the values too. */
function teleported(instance: Instance): Node[] {
  return [...instance.children].flatMap((child) =>
    child.type.isTeleport ? hostNodes(child, true) : teleported(child),
  )
}

export function useCssVars(getValues: (vm: any) => Data): void {
  const instance = requireInstance('useCssVars')
  const read = (): Data => getValues(instance.proxy)
  const apply = (): void => {
    const values = Object.entries(read())
    for (const node of [...hostNodes(instance), ...teleported(instance)]) {
      // Without `initial`, a missing value would be inherited from an enclosing instance.
      for (const [name, value] of values)
        (node as HTMLElement).style?.setProperty(`--${name}`, `${value ?? 'initial'}` || ' ')
    }
  }
  instance.onCommit.push(apply)
  // The values may name variables that setup has not declared yet.
  onMounted(() => watch(read, apply, { flush: 'post' }))
}
