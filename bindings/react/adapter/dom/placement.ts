// Lets a node be somewhere other than where React believes it is: out of the document while it is
// kept alive or suspended, or still in it while it leaves. React only ever places nodes through
// three methods of their parent, and those are overridden on that one element.

export interface TransitionHooks {
  enter(element: Element): void
  /** Calls `done` when the element may go. */
  leave(element: Element, done: () => void): void
}

export const transitions = new WeakMap<Node, TransitionHooks>()

/** The empty text node that holds the place of each hidden node. */
const standIns = new WeakMap<Node, ChildNode>()
/** Who wants each node hidden. A `<Suspense>` and the `<KeepAlive>` around it may both. */
const hiders = new WeakMap<Node, Set<unknown>>()
const intercepted = new WeakSet<Node>()

export const isHidden = (node: Node): boolean => Boolean(hiders.get(node)?.size)

function afterLeave(node: Node, done: () => void): void {
  const transition = transitions.get(node)
  if (transition) transition.leave(node as Element, done)
  else done()
}

function nativeMethods(parent: Node): Node {
  return Object.getPrototypeOf(parent)
}

function detach(node: Node): void {
  const parent = node.parentNode
  if (parent) nativeMethods(parent).removeChild.call(parent, node)
}

function replace(old: Node, node: Node): void {
  const parent = old.parentNode
  if (parent) nativeMethods(parent).insertBefore.call(parent, node, old)
  detach(old)
}

export function interceptPlacement(parent: Node | null): void {
  if (!parent || intercepted.has(parent)) return
  intercepted.add(parent)
  const placed = (node: Node): Node => standIns.get(node) ?? node
  parent.insertBefore = (node, before) => {
    nativeMethods(parent).insertBefore.call(parent, placed(node), before && placed(before))
    return node
  }
  parent.appendChild = (node) => parent.insertBefore(node, null)
  parent.removeChild = (node) => {
    if (isHidden(node)) detach(placed(node))
    else afterLeave(node, () => detach(node))
    return node
  }
}

export function setHidden(node: Node, hider: unknown, hide: boolean): void {
  const wasHidden = isHidden(node)
  const current = hiders.get(node) ?? new Set()
  hiders.set(node, current)
  if (hide) current.add(hider)
  else current.delete(hider)
  if (isHidden(node) === wasHidden) return

  const standIn = standIns.get(node)
  if (standIn) {
    standIns.delete(node)
    replace(standIn, node)
  } else if (hide) {
    interceptPlacement(node.parentNode)
    afterLeave(node, () => {
      if (!isHidden(node) || standIns.has(node)) return
      const text = document.createTextNode('')
      replace(node, text)
      standIns.set(node, text)
    })
  }
}
