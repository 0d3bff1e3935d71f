// The order in which components can be taken over by hand: each after all that it uses.

export interface Batch {
  components: string[]
  /** Components that use one another, and so belong together. */
  cycles: string[][]
}

/** Tarjan's strongly connected components, each after those that it leads to. */
function stronglyConnected(graph: Map<string, string[]>): string[][] {
  const groups: string[][] = []
  const index = new Map<string, number>()
  const lowest = new Map<string, number>()
  const open: string[] = []
  // A stack of its own, since a chain of imports may be longer than the call stack is deep.
  const path: [node: string, next: Iterator<string>][] = []
  const enter = (node: string): void => {
    lowest.set(node, index.size)
    index.set(node, index.size)
    open.push(node)
    path.push([node, (graph.get(node) ?? []).values()])
  }
  const lower = (node: string, other: string): void =>
    void lowest.set(node, Math.min(lowest.get(node)!, lowest.get(other)!))

  for (const root of graph.keys()) {
    if (!index.has(root)) enter(root)
    while (path.length > 0) {
      const [node, next] = path.at(-1)!
      const { done, value } = next.next()
      if (!done) {
        if (index.has(value)) lower(node, value)
        else enter(value)
        continue
      }
      path.pop()
      if (lowest.get(node) !== index.get(node)) {
        lower(path.at(-1)![0], node)
        continue
      }
      const group = open.splice(open.lastIndexOf(node))
      for (const member of group) lowest.set(member, Infinity)
      groups.push(group)
    }
  }
  return groups
}

/** `graph` has what each file imports. Scripts pass dependencies on, and are in no batch. */
export function findBatches(
  graph: Map<string, string[]>,
  isComponent: (name: string) => boolean,
): Batch[] {
  const batches: Batch[] = []
  /** How many batches must be done for a file to be done. */
  const depths = new Map<string, number>()
  for (const group of stronglyConnected(graph)) {
    const used = group.flatMap((name) => graph.get(name) ?? [])
    const depth = used.reduce((most, name) => Math.max(most, depths.get(name) ?? 0), 0)
    const components = group.filter(isComponent).toSorted()
    for (const name of group) depths.set(name, components.length > 0 ? depth + 1 : depth)
    if (components.length === 0) continue
    const batch = (batches[depth] ??= { components: [], cycles: [] })
    batch.components.push(...components)
    if (components.length > 1) batch.cycles.push(components)
  }
  for (const batch of batches) batch.components.sort()
  return batches
}
