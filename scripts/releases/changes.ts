// Sorts the outputs that differ between two releases into groups that changed alike.

export interface Group {
  /** The tokens that went and came. */
  signature: string
  names: string[]
  /** The member with the shortest output, and its lines that only one side has. */
  example: { name: string; size: number; removed: string[]; added: string[] }
}

/** The items of `list` that are left when each of `others` has cancelled one. */
function without(list: string[], others: string[]): string[] {
  const counts = new Map<string, number>()
  for (const item of others) counts.set(item, (counts.get(item) ?? 0) + 1)
  return list.filter((item) => {
    const count = counts.get(item) ?? 0
    counts.set(item, count - 1)
    return count <= 0
  })
}

/**
 * Helpers, constructors and options of props, and negative flags. The author's own words would
 * split every group.
 */
const TELLING =
  /\b_\w+|-\d\b|\.{3}|\berror \d*|\b(?:null|true|Boolean|Function|default|skip\w+|key|persisted|ref_for)\b|\[data-v|var\(--v?/g

function signatureOf(removed: string[], added: string[]): string {
  const [before, after] = [removed, added].map(
    (lines): string[] => lines.join('\n').match(TELLING) ?? [],
  )
  const list = (sign: string, tokens: string[]): string[] =>
    [...new Set(tokens)].toSorted().map((it) => sign + it)
  return (
    [...list('-', without(before!, after!)), ...list('+', without(after!, before!))].join(' ') ||
    'other text'
  )
}

/** The largest group first. */
export function groupChanges(before: Map<string, string>, after: Map<string, string>): Group[] {
  const groups = new Map<string, Group>()
  for (const [name, text] of after) {
    const earlier = before.get(name) ?? ''
    if (earlier === text) continue
    const [oldLines, newLines] = [earlier.split('\n'), text.split('\n')]
    const [removed, added] = [without(oldLines, newLines), without(newLines, oldLines)]
    const example = { name, size: earlier.length + text.length, removed, added }
    const signature = signatureOf(removed, added)
    const group = groups.get(signature) ?? { signature, names: [], example }
    group.names.push(name)
    if (example.size < group.example.size) group.example = example
    groups.set(signature, group)
  }
  return [...groups.values()].toSorted((a, b) => b.names.length - a.names.length)
}
