// What is patched in an update: blocks, patch flags, and the flags of slots.
import type * as t from '@babel/types'
import { argumentsOf, descendants, nameOf } from '../../tree.js'
import type { Explanation, NodeRule, Site } from '../explanation.js'
import { declaredBy, innerScopes, isFunction } from '../scopes.js'
import {
  BLOCK_HELPERS,
  blockCallIn,
  CHILDREN,
  FLAGS,
  keyOf,
  list,
  number,
  numberIn,
  Patch,
  PROPS,
  propertyIn,
  TAG,
  VNODE_HELPERS,
  withArguments,
  withFlags,
} from '../shapes.js'

const Slots = { Stable: 1, Dynamic: 2, Forwarded: 3 } as const

const ANY_HELPER = [...VNODE_HELPERS, ...BLOCK_HELPERS]
const flagsOf = (nodes: t.Node[]): number => numberIn(nodes[FLAGS]) ?? 0

/**
 * Whether `slots` reads a variable of a `v-for` or `v-slot` around it. The compiler's own start
 * with `_`.
 */
function usesScope(slots: t.Node, site: Site): boolean {
  const declared = innerScopes(site).flatMap((scope) =>
    isFunction(scope) ? declaredBy(site.toolchain, scope) : [],
  )
  const variables = new Set(
    declared.filter((name) => !/^_(ctx|cache|push|parent|attrs|scopeId)$/.test(name)),
  )
  let found = false
  // Vue's walk leaves notes on the nodes.
  site.toolchain.sfc.walkIdentifiers(
    structuredClone(slots) as never,
    ({ name }) => void (found ||= variables.has(name)),
  )
  return found
}

/** The slots lose `_: 2`, and their component the flag that goes with it. */
const stableSlots: NodeRule = (official, vivace, site) => {
  const helpers = ['_createVNode', '_createBlock']
  const [before, after] = [argumentsOf(official, ...helpers), argumentsOf(vivace, ...helpers)]
  const [old, slots] = [before?.[CHILDREN], after?.[CHILDREN]]
  if (!before || !after || old?.type !== 'ObjectExpression' || slots?.type !== 'ObjectExpression')
    return undefined
  const kind = numberIn(propertyIn(slots, '_'))
  if (
    numberIn(propertyIn(old, '_')) !== Slots.Dynamic ||
    kind === Slots.Dynamic ||
    usesScope(slots, site)
  )
    return undefined
  const passesSlotsOn = [...descendants(slots)].some((node) => argumentsOf(node, '_renderSlot'))
  if (kind !== (passesSlotsOn ? Slots.Forwarded : Slots.Stable)) return undefined
  // <KeepAlive> has the flag in any case.
  const flags = flagsOf(before) & (nameOf(before[TAG]) === '_KeepAlive' ? ~0 : ~Patch.DynamicSlots)
  const properties = old.properties.map((each) =>
    keyOf(each) === '_' ? { ...each, value: number(kind) } : each,
  )
  return [
    withArguments(official, withFlags(before.with(CHILDREN, { ...old, properties }), flags)),
    vivace,
  ]
}

const isRefMarker = (node: t.Node | undefined): node is t.ObjectExpression =>
  node?.type === 'ObjectExpression' &&
  node.properties.length === 1 &&
  propertyIn(node, 'ref_for') !== undefined

/**
 * `_mergeProps({ id, ref_for: true }, object)` is `_mergeProps({ id }, { ref_for: true }, object)`.
 */
const refMarkerApart: NodeRule = (official, vivace) => {
  const [before, after] = [argumentsOf(official, '_mergeProps'), argumentsOf(vivace, '_mergeProps')]
  if (!before || !after || after.length <= before.length) return undefined
  const joined: t.Node[] = []
  for (const node of after) {
    const last = joined.at(-1)
    if (
      !isRefMarker(node) ||
      isRefMarker(before[joined.length]) ||
      last?.type !== 'ObjectExpression'
    )
      joined.push(node)
    else if (propertyIn(last, 'ref_for')) continue
    else
      joined[joined.length - 1] = { ...last, properties: [...last.properties, ...node.properties] }
  }
  return joined.length < after.length ? [official, withArguments(vivace, joined)] : undefined
}

function keysOfProps({ vivace }: Site, nodes: t.Node[]): string[] {
  const props = vivace.definitions.get(nameOf(nodes[PROPS]) ?? '') ?? nodes[PROPS]
  const objects = argumentsOf(props, '_mergeProps') ?? [props]
  return objects.flatMap((object) =>
    object?.type === 'ObjectExpression'
      ? object.properties.flatMap((each) => keyOf(each) ?? [])
      : [],
  )
}

const hasDirectives = ({ ancestors }: Site): boolean =>
  argumentsOf(ancestors.at(-1), '_withDirectives') !== undefined

/** Whether the vnode at hand is what the function of a `v-for` returns. */
function isItemOfLoop(site: Site): boolean {
  const [call, , , statement] = site.ancestors
    .slice(0, hasDirectives(site) ? -1 : undefined)
    .slice(-4)
  return statement?.type === 'ReturnStatement' && argumentsOf(call, '_renderList') !== undefined
}

type Condition = (site: Site, nodes: t.Node[]) => boolean

/** A vnode gains the flag that has it patched. */
const needsPatch =
  (applies: Condition): NodeRule =>
  (official, vivace, site) => {
    const [before, after] = [
      argumentsOf(official, ...ANY_HELPER),
      argumentsOf(vivace, ...ANY_HELPER),
    ]
    if (!before || !after || flagsOf(after) - flagsOf(before) !== Patch.NeedPatch) return undefined
    return applies(site, after)
      ? [withArguments(official, withFlags(before, flagsOf(after))), vivace]
      : undefined
  }

/** A vnode becomes a block, which is patched without that flag. */
const becomesBlock =
  (applies: Condition): NodeRule =>
  (official, vivace, site) => {
    const call = blockCallIn(vivace)
    // Each helper for a vnode has its twin for a block.
    const before =
      call && argumentsOf(official, VNODE_HELPERS[BLOCK_HELPERS.indexOf(nameOf(call.callee)!)]!)
    if (!before || !applies(site, call.arguments)) return undefined
    const flags = flagsOf(before) & (flagsOf(call.arguments) | ~Patch.NeedPatch)
    return [list(withFlags(before, flags)), list(call.arguments)]
  }

const either =
  (first: NodeRule, second: NodeRule): NodeRule =>
  (...nodes) =>
    first(...nodes) ?? second(...nodes)

const hasHook = (site: Site, nodes: t.Node[]): boolean =>
  keysOfProps(site, nodes).some((key) => key.startsWith('onVnode'))
const hasRef = (site: Site, nodes: t.Node[]): boolean => keysOfProps(site, nodes).includes('ref')
const hasBeforeUpdate: Condition = (site, nodes) =>
  keysOfProps(site, nodes).includes('onVnodeBeforeUpdate')

export const PATCHING: Record<string, Explanation> = {
  'stable-slots-in-loop': { rule: stableSlots },
  'ref-for-position': { rule: refMarkerApart },
  'stable-loop-item-patched': {
    rule: either(
      needsPatch(
        (site, nodes) =>
          isItemOfLoop(site) &&
          (hasDirectives(site) || hasRef(site, nodes) || hasHook(site, nodes)),
      ),
      becomesBlock(
        (site, nodes) =>
          isItemOfLoop(site) && (hasDirectives(site) || hasBeforeUpdate(site, nodes)),
      ),
    ),
  },
  'constant-ref-patched': { rule: needsPatch(hasRef) },
  'before-update-camel-case': { rule: becomesBlock(hasBeforeUpdate) },
  'svg-block-in-stable-loop': {
    rule: becomesBlock(
      (site, nodes) =>
        isItemOfLoop(site) && /^(svg|math|foreignObject)$/.test(nameOf(nodes[TAG]) ?? ''),
    ),
  },
}
