// Runs the official compiler with the explanations that change what it is given.
import type {
  Edit,
  KnownDifference,
  NodeTransform,
  TreeTransform,
} from './explanations/explanation.js'
import {
  compileOfficial,
  type OfficialOptions,
  type OfficialResult,
  parseOfficial,
} from './official.js'
import type { Toolchain } from './toolchain.js'

export interface Adjustment {
  difference: KnownDifference
  edits: Edit[]
}

/** Those of `known` that find something to change in the component. */
export function adjustmentsFor(
  toolchain: Toolchain,
  source: string,
  options: OfficialOptions,
  known: readonly KnownDifference[],
): Adjustment[] {
  const { descriptor } = parseOfficial(toolchain, source, options)
  const root = descriptor.template?.ast
  return known
    .map((difference) => ({ difference, edits: difference.respell?.(descriptor, toolchain) ?? [] }))
    .filter(
      ({ difference, edits }) =>
        edits.length > 0 || (root && difference.transform?.select(root, toolchain).length),
    )
}

/** Of two edits that overlap, the first wins. */
function applyEdits(source: string, edits: Edit[]): string {
  let [text, done] = ['', 0]
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < done) continue
    text += source.slice(done, edit.start) + edit.text
    done = edit.end
  }
  return text + source.slice(done)
}

/** A transform enters the root before any other node, and leaves it last. */
function transformOf(treeTransform: TreeTransform, toolchain: Toolchain): NodeTransform {
  return (root, context) => {
    if (root !== context.root) return undefined
    const nodes = treeTransform.select(context.root, toolchain)
    for (const node of nodes) treeTransform.before?.(node, context)
    return () => nodes.forEach((node) => treeTransform.after?.(node, toolchain))
  }
}

export function compileAdjusted(
  toolchain: Toolchain,
  source: string,
  options: OfficialOptions,
  adjustments: Adjustment[],
): OfficialResult {
  const edits = adjustments.flatMap((adjustment) => adjustment.edits)
  const differences = adjustments.map(({ difference }) => difference)
  const nodeTransforms = differences.flatMap(({ transform }) =>
    transform ? [transformOf(transform, toolchain)] : [],
  )
  const result = compileOfficial(toolchain, applyEdits(source, edits), {
    ...options,
    nodeTransforms,
  })
  if (result.kind !== 'compiled') return result
  const code = differences.reduce(
    (text, { marker }) => (marker ? text.replaceAll(marker, '') : text),
    result.code,
  )
  return { ...result, code }
}
