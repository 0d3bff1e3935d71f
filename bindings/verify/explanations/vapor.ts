// Where Vivace repairs the output of Vue's Vapor compiler. docs/compatibility.md shows each of
// them.
import type * as t from '@babel/types'
import { eraseTypes } from '../erase.js'
import { parseModule } from '../program.js'
import { argumentsOf, isIdentifier, nameOf } from '../tree.js'
import type { OwnRepair, Respelling, NodeRule } from './explanation.js'
import {
  bindingsOn,
  directivesOf,
  directivesOn,
  elementsOf,
  expressionsOf,
  parenthesize,
  replace,
  spellOut,
  wholeIfLoose,
} from './markup.js'
import { initializerOf, memberOfComponent, unwrappedRef } from './scopes.js'
import { propertyIn, withArguments } from './shapes.js'
import { TEXT_REPAIRS } from './vapor-text.js'

const MAKES_REF = [
  'ref',
  'shallowRef',
  'computed',
  'customRef',
  'toRef',
  'useTemplateRef',
  '_useModel',
]

const rootOf = (node: t.Node): t.Node =>
  node.type === 'MemberExpression' ? rootOf(node.object) : node

/** `Kit` in `_createComponent(Kit.Item)` is `Kit.value`. */
const namespaceInRef: NodeRule = (official, vivace, site) => {
  if (official.type !== 'Identifier' || unwrappedRef(vivace) !== official.name) return undefined
  const call = site.ancestors.findLast(({ type }) => type !== 'MemberExpression')
  const [component] = argumentsOf(call, '_createComponent') ?? []
  const isRef = argumentsOf(initializerOf(site, official.name), ...MAKES_REF) !== undefined
  return isRef && component && component !== vivace && site.ancestors.includes(component)
    ? [official, official]
    : undefined
}

const newOfRef: Respelling = (descriptor) =>
  expressionsOf(descriptor).flatMap((expression) =>
    parenthesize(expression, (node) =>
      node.type === 'NewExpression' ? [rootOf(node.callee)] : [],
    ),
  )

const variableNamedCtx: NodeRule = (official, vivace, site) => {
  if (!isIdentifier(official, '_ctx') || vivace.type !== 'Identifier' || vivace.name === '_ctx')
    return undefined
  const value = initializerOf(site, vivace.name)
  return value && memberOfComponent(value) === 'ctx' ? [official, official] : undefined
}

/** `e => e.method(e)` is `_event => e.method(_event)`. */
const variableNamedE: NodeRule = (official, vivace) => {
  const calleeOf = (node: t.Node, event: string): t.Node | undefined => {
    if (node.type !== 'ArrowFunctionExpression' || node.body.type !== 'CallExpression')
      return undefined
    const passesOn = [node.params, node.body.arguments].every(
      (list) => list.length === 1 && isIdentifier(list[0], event),
    )
    return passesOn ? node.body.callee : undefined
  }
  const [before, after] = [calleeOf(official, 'e'), calleeOf(vivace, '_event')]
  return before && after ? [before, after] : undefined
}

const dynamicKeyArgument: Respelling = (descriptor) =>
  directivesOf(descriptor, 'bind').flatMap(({ arg }) =>
    arg?.loc.source === '[key]' ? [replace(arg, '[(key)]')] : [],
  )

/**
 * Vue writes ` = _value` after the first name of the target, so the target is what remains without
 * it.
 */
const modelTarget: NodeRule = (official, vivace, site) => {
  const isSetter = (node: t.Node): node is t.ArrowFunctionExpression =>
    node.type === 'ArrowFunctionExpression' &&
    node.params.length === 1 &&
    isIdentifier(node.params[0], '_value')
  const assignsValue = (node: t.Node): node is t.AssignmentExpression =>
    node.type === 'AssignmentExpression' &&
    node.operator === '=' &&
    isIdentifier(node.right, '_value')
  if (
    !isSetter(official) ||
    !isSetter(vivace) ||
    assignsValue(official.body) ||
    !assignsValue(vivace.body)
  )
    return undefined
  const text = site.official.code.slice(official.body.start!, official.body.end!)
  if (!text.includes(' = _value')) return undefined
  const target = parseModule(site.toolchain, `(${text.replace(' = _value', '')})`, 'ts')
  eraseTypes(target)
  return [(target.body[0] as t.ExpressionStatement).expression, vivace.body.left]
}

const conditionOfSlot: Respelling = (descriptor) =>
  elementsOf(descriptor)
    .flatMap((element) =>
      directivesOn(element, 'slot').length > 0 ? directivesOn(element, 'if', 'else-if') : [],
    )
    .flatMap(({ exp }) => parenthesize(exp, wholeIfLoose))

/**
 * `a ? b : c ? 1 : 0` is `(a ? b : c) ? 1 : 0`. Vue drops the author's parentheses here, so none
 * can be added.
 */
const conditionOfClass: NodeRule = (official, vivace, { ancestors }) => {
  const isNested = (
    node: t.Node,
  ): node is t.ConditionalExpression & { test: t.ConditionalExpression } =>
    node.type === 'ConditionalExpression' && node.test.type === 'ConditionalExpression'
  if (!isNested(vivace) || isNested(official) || vivace.consequent.type !== 'NumericLiteral')
    return undefined
  if (!ancestors.some((node) => argumentsOf(node, '_setClassName'))) return undefined
  const asVueReadsIt = (test: t.Expression): t.Expression =>
    test.type === 'ConditionalExpression'
      ? { ...test, alternate: asVueReadsIt(test.alternate) }
      : { ...vivace, test }
  return [official, asVueReadsIt(vivace.test)]
}

/** `_getDefaultValue(item.a.b, () => ({}))` is `_getDefaultValue(item.a, () => ({})).b`. */
const defaultOfPattern: NodeRule = (official, vivace) => {
  if (vivace.type !== 'MemberExpression' || !argumentsOf(official, '_getDefaultValue'))
    return undefined
  const call = rootOf(vivace)
  const [value, fallback] = argumentsOf(call, '_getDefaultValue') ?? []
  if (!value || fallback?.type !== 'ArrowFunctionExpression') return undefined
  // Vue loses `.b` altogether if the default has such a key.
  if (vivace.object === call && propertyIn(fallback.body, nameOf(vivace.property) ?? ''))
    return [official, call]
  const reroot = (node: t.Node): t.Node =>
    node.type === 'MemberExpression'
      ? { ...node, object: reroot(node.object) as t.Expression }
      : value
  return [official, withArguments(call, [reroot(vivace), fallback])]
}

const keepAlive: Respelling = (descriptor) =>
  elementsOf(descriptor).flatMap(({ tag, loc, isSelfClosing }) => {
    if (tag !== 'keep-alive') return []
    const offsets = isSelfClosing ? [1] : [1, loc.source.lastIndexOf(tag)]
    const starts = offsets.map((offset) => loc.start.offset + offset)
    return starts.map((start) => ({ start, end: start + tag.length, text: 'KeepAlive' }))
  })

export const VAPOR_REPAIRS: OwnRepair[] = [
  {
    id: 'vapor-namespace-in-ref',
    summary: '<Kit.Item> unwraps Kit, where it is a ref',
    rule: namespaceInRef,
  },
  { id: 'vapor-new-of-ref', summary: 'new Box() unwraps Box first', respell: newOfRef },
  { id: 'vapor-variable-ctx', summary: 'a variable may be named ctx', rule: variableNamedCtx },
  {
    id: 'vapor-variable-e',
    summary: 'a handler may be a method of a variable named e',
    rule: variableNamedE,
  },
  {
    id: 'vapor-same-name',
    summary: ':key and :type need no value',
    respell: (descriptor) =>
      elementsOf(descriptor).flatMap((node) => bindingsOn(node, 'key', 'type').flatMap(spellOut)),
  },
  {
    id: 'vapor-dynamic-key',
    summary: ':[key] on a loop is not taken for :key',
    respell: dynamicKeyArgument,
  },
  {
    id: 'vapor-model-target',
    summary: 'v-model assigns to its whole expression',
    rule: modelTarget,
  },
  {
    id: 'vapor-conditions',
    summary: 'the condition of a class or a slot may be a ? b : c',
    rule: conditionOfClass,
    respell: conditionOfSlot,
  },
  {
    id: 'vapor-pattern-default',
    summary: "a nested pattern's default is that of the whole",
    rule: defaultOfPattern,
  },
  { id: 'vapor-keep-alive', summary: '<keep-alive> is <KeepAlive>', respell: keepAlive },
  ...TEXT_REPAIRS,
]
