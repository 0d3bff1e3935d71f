// Finds the DOM nodes that a component has rendered. React 19 has no `findDOMNode`, so this reads
// the fiber tree, by the few fields that have been the same since React 16. No other file does.
import type { Instance } from '../core/instance'
import type { Data } from '../types/component'

interface Fiber {
  return: Fiber | null
  child: Fiber | null
  sibling: Fiber | null
  alternate: Fiber | null
  stateNode: any
}

/**
 * React keeps two copies of each fiber, and only the way down from the root tells which is shown.
 */
function committedCopy(fiber: Fiber): Fiber | null {
  if (!fiber.return) return fiber.stateNode?.current ?? null
  if (!fiber.alternate) return fiber
  let child = committedCopy(fiber.return)?.child ?? null
  while (child && child !== fiber && child !== fiber.alternate) child = child.sibling
  return child
}

function collect(parent: Fiber, nodes: Node[], entersPortals: boolean): Node[] {
  for (let fiber = parent.child; fiber; fiber = fiber.sibling) {
    const { stateNode } = fiber
    // A teleport has one element of its own, which is never in the document.
    const isNode = stateNode?.nodeType && stateNode.localName !== TELEPORT_TAG
    if (isNode) nodes.push(stateNode)
    else if (entersPortals || !stateNode?.containerInfo) collect(fiber, nodes, entersPortals)
  }
  return nodes
}

export const TELEPORT_TAG = 'teleport-origin'

export function hostNodes(instance: Instance, entersPortals = false): Node[] {
  const fiber = (instance.boundary as { _reactInternals?: Fiber } | undefined)?._reactInternals
  const committed = fiber && committedCopy(fiber)
  return committed ? collect(committed, [], entersPortals) : []
}

/** The props with which React last rendered `element`. */
export function reactPropsOf(element: Element): Data {
  return Object.entries(element).find(([key]) => key.startsWith('__reactProps$'))?.[1] ?? {}
}

export function hostElements(instance: Instance): Element[] {
  return hostNodes(instance).filter((node): node is Element => node.nodeType === 1)
}
