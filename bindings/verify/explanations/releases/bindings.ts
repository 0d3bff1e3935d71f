// What a name stands for: destructured props, locals, refs and models.
import type * as t from '@babel/types'
import { argumentsOf, descendants, isIdentifier, nameOf } from '../../tree.js'
import type { Explanation, Respelling, NodeRule, Site } from '../explanation.js'
import { directivesOf, insert, replace } from '../markup.js'
import { statementsOf } from '../repairs.js'
import { declaredBy, initializerOf, isFunction, overlookedLocal, unwrappedRef } from '../scopes.js'
import { isMember } from '../shapes.js'

/**
 * Vue leaves a destructured prop as a name, which nothing declares. `applies` gets the code before
 * and after it.
 */
const missedProp =
  (applies: (before: string, after: string, name: string) => boolean): NodeRule =>
  (official, vivace, site) => {
    if (official.type !== 'Identifier' || !isMember(vivace, '__props')) return undefined
    const { name, start, end } = official
    const { code, props } = site.official
    if (props?.get(name) !== nameOf(vivace.property)) return undefined
    if (site.ancestors.some((scope) => declaredBy(site.toolchain, scope).includes(name)))
      return undefined
    return applies(code.slice(0, start!), code.slice(end!), name) ? [official, official] : undefined
  }

const isInTemplate = ({ ancestors }: Site): boolean =>
  ancestors.some((node) => isFunction(node) && isIdentifier(node.params[0], '_ctx'))

/** Vue takes a local of the script for the destructured prop that it hides. */
function hiddenProp(isOverlooked: (scope: t.Node, name: string) => boolean): NodeRule {
  return (official, vivace, site) => {
    if (!isMember(official, '__props') || vivace.type !== 'Identifier' || isInTemplate(site))
      return undefined
    const { name } = vivace
    const scope = site.ancestors.findLast((each) => declaredBy(site.toolchain, each).includes(name))
    const isProp = site.official.props?.get(name) === nameOf(official.property)
    return isProp && scope && isOverlooked(scope, name) ? [vivace, vivace] : undefined
  }
}

const isLoop = ({ type }: t.Node): boolean => /^For(In|Of)?Statement$/.test(type)
const hasOwnName = (scope: t.Node, name: string): boolean =>
  'id' in scope && isIdentifier(scope.id, name)

const inLoops: NodeRule = (...nodes) =>
  hiddenProp(isLoop)(...nodes) ??
  missedProp((before, after) => /\bfor\b/.test(before + after))(...nodes)

/** Vue writes `__props.undefined` for `toString`. */
const nameOfPrototype: NodeRule = (official, vivace) =>
  vivace.type === 'Identifier' &&
  vivace.name in Object.prototype &&
  isMember(official, '__props', 'undefined')
    ? [vivace, vivace]
    : undefined

/** `_unref(input)` is `input.value`. */
const templateRef: NodeRule = (official, vivace, site) => {
  const name =
    argumentsOf(official, '_unref') && vivace.type === 'MemberExpression'
      ? unwrappedRef(vivace)
      : undefined
  if (name === undefined || name !== unwrappedRef(official)) return undefined
  const helpers = site.vivace.imports.filter(
    ({ fromVue, text }) => fromVue && text.includes('{ useTemplateRef as'),
  )
  const isTemplateRef = argumentsOf(initializerOf(site, name), ...helpers.map(({ local }) => local))
  return isTemplateRef && [vivace, vivace]
}

/**
 * Vue drops the parameters of a method that gives a prop's default, so Vivace's have nothing to be
 * compared with.
 */
const defaultParameters: NodeRule = (official, vivace) => {
  if (official.type !== 'ObjectMethod' || vivace.type !== 'ObjectMethod') return undefined
  const hasLostThem =
    nameOf(official.key) === 'default' && official.params.length === 0 && vivace.params.length > 0
  return hasLostThem ? [official, { ...vivace, params: [] }] : undefined
}

/**
 * Respells what `pick` finds in `<script setup>`. `start` and `end` count from the start of the
 * block.
 */
function inSetup(
  pick: (node: t.Node, models: string[]) => { start: number; end: number; text: string }[],
): Respelling {
  return (descriptor, toolchain) => {
    const offset = descriptor.scriptSetup?.loc.start.offset ?? 0
    const models = directivesOf(descriptor, 'model').map(({ exp }) => exp?.loc.source.trim() ?? '')
    return statementsOf(toolchain, descriptor.scriptSetup)
      .flatMap((statement) => [...descendants(statement)].flatMap((node) => pick(node, models)))
      .map(({ start, end, text }) => ({ start: offset + start, end: offset + end, text }))
  }
}

const reactiveModel = inSetup((node, models) => {
  if (node.type !== 'VariableDeclaration' || node.kind !== 'const') return []
  const isModel = node.declarations.some(
    ({ id, init }) => models.includes(nameOf(id) ?? '') && argumentsOf(init, 'reactive'),
  )
  return isModel ? [{ start: node.start!, end: node.start! + 'const'.length, text: 'let' }] : []
})

const modelName = inSetup((node) => {
  const [name] = argumentsOf(node, 'defineModel') ?? []
  if (name?.type !== 'TemplateLiteral' || name.expressions.length > 0) return []
  return [
    { start: name.start!, end: name.end!, text: JSON.stringify(name.quasis[0]!.value.cooked) },
  ]
})

const awaitInSwitch = inSetup((node) =>
  (node.type === 'SwitchCase' ? node.consequent : [])
    .filter(
      (statement) =>
        statement.type === 'ExpressionStatement' && statement.expression.type === 'AwaitExpression',
    )
    .map(({ start }) => insert(start!, ';')),
)

const modelPadding: Respelling = (descriptor) =>
  directivesOf(descriptor, 'model').flatMap(({ exp }) =>
    exp && exp.loc.source !== exp.loc.source.trim() ? [replace(exp, exp.loc.source.trim())] : [],
  )

const switchInTemplate = overlookedLocal(({ type }) => type === 'SwitchStatement')

export const BINDINGS: Record<string, Explanation> = {
  'destructured-prop-prototype': { rule: nameOfPrototype },
  'destructured-prop-satisfies': { rule: missedProp((_, after) => /\bsatisfies\b/.test(after)) },
  'destructured-prop-instantiation': { rule: missedProp((_, after) => /^[\w$.]*</.test(after)) },
  'destructured-prop-after-catch': { rule: missedProp((before) => /\bcatch\s*[({]/.test(before)) },
  'destructured-prop-in-loops': { rule: inLoops },
  'destructured-prop-hoisted-var': {
    rule: hiddenProp((scope, name) => isFunction(scope) && !hasOwnName(scope, name)),
  },
  'destructured-prop-in-switch': {
    rule: hiddenProp(({ type }) => /^(SwitchStatement|StaticBlock|CatchClause)$/.test(type)),
  },
  'destructured-prop-named-expressions': { rule: hiddenProp(hasOwnName) },
  'switch-scope-in-template': {
    rule: (official, vivace, site) =>
      isInTemplate(site) ? switchInTemplate(official, vivace, site) : undefined,
  },
  'template-ref-binding': { rule: templateRef },
  'default-method-parameters': { rule: defaultParameters },
  'model-on-reactive-constant': { respell: reactiveModel },
  'model-name-template-literal': { respell: modelName },
  'model-padding': { respell: modelPadding },
  'await-in-switch': { respell: awaitInSwitch },
}
