// Which constant nodes are joined into one string of HTML, and what that string holds.
import type * as t from '@babel/types'
import { argumentsOf } from '../../tree.js'
import type { Explanation, NodeRule, TreeTransform } from '../explanation.js'
import {
  bindingsOn,
  type Directive,
  directivesOn,
  type Element,
  elementsOf,
  staticArgument,
} from '../markup.js'
import { FLAGS, list, numberIn, Patch } from '../shapes.js'

const MATHML = 2
/** Vue puts any `data-` attribute into static HTML. */
const ANY_ATTRIBUTE = 'data-vivace-verify:'

const isStaticHtml = (node: t.Node | null): boolean =>
  argumentsOf(node, '_createStaticVNode') !== undefined

/**
 * Vue keeps only the last string of HTML among cached children, so the others have nothing to be
 * compared with.
 */
const lostSiblings: NodeRule = (official, vivace) => {
  if (official.type !== 'ArrayExpression' || vivace.type !== 'ArrayExpression') return undefined
  const [only, ...rest] = official.elements
  const isConstant = (node: t.Node | null): boolean =>
    argumentsOf(node, '_createStaticVNode', '_createTextVNode', '_createCommentVNode') !==
      undefined || numberIn(argumentsOf(node, '_createElementVNode')?.[FLAGS]) === Patch.Cached
  const last = vivace.elements.findLast(isStaticHtml)
  const isCutShort = only && isStaticHtml(only) && rest.length === 0 && vivace.elements.length > 1
  return isCutShort && last && vivace.elements.every(isConstant)
    ? [official, list([last])]
    : undefined
}

/** An attribute that Vue does not know keeps an element out of static HTML. */
function keepOut(element: Element): void {
  element.props.push({
    type: 6,
    name: 'unknown',
    nameLoc: element.loc,
    value: undefined,
    loc: element.loc,
  })
}

const keptOut = (applies: (element: Element) => boolean): TreeTransform<Element> => ({
  select: (root) => elementsOf(root).filter(applies),
  after: keepOut,
})

const valueOf = ({ exp }: Directive): string => exp?.loc.source.trim() ?? ''

/**
 * Gives static HTML another value for a directive. The element's vnode has been made by now, and
 * keeps its own.
 */
function swapValue(element: Element, directive: Directive, content: string): void {
  const exp = { type: 4, content, isStatic: false, constType: 3, loc: directive.loc } as const
  element.props = element.props.map((prop) => (prop === directive ? { ...directive, exp } : prop))
}

/** Transforms the directives that `find` finds. */
const onDirectives = (
  find: (element: Element, isBoolean: (name: string) => boolean) => Directive[],
  change: (element: Element, directive: Directive) => void,
): TreeTransform<Element> => ({
  select: (root, { isBooleanAttribute }) =>
    elementsOf(root).filter((element) => find(element, isBooleanAttribute).length > 0),
  after: (element, { isBooleanAttribute }) =>
    find(element, isBooleanAttribute).forEach((each) => change(element, each)),
})

const styleString = onDirectives(
  (element) =>
    bindingsOn(element, 'style').filter((each) => /^(['`"])((?!\1)[^\\$])*\1$/.test(valueOf(each))),
  (element, directive) => {
    const { loc } = directive
    const value = { type: 2, content: valueOf(directive).slice(1, -1), loc } as const
    const attribute = { type: 6, name: 'style', nameLoc: loc, value, loc } as const
    element.props = element.props.map((prop) => (prop === directive ? attribute : prop))
  },
)

const falsyContent = onDirectives(
  (element) => directivesOn(element, 'html').filter((each) => /^(0|false)$/.test(valueOf(each))),
  (element, directive) => swapValue(element, directive, `"${valueOf(directive)}"`),
)

const falsyBooleans = onDirectives(
  (element, isBoolean) =>
    directivesOn(element, 'bind').filter((each) => {
      const name = staticArgument(each) ?? ''
      return (isBoolean(name) || name === 'hidden') && /^(0|false|!1|!true)$/.test(valueOf(each))
    }),
  (element, directive) => swapValue(element, directive, 'null'),
)

const mathml: TreeTransform<Element> = {
  select: (root) => elementsOf(root).filter(({ ns, props }) => ns === MATHML && props.length > 0),
  after(element) {
    element.props = element.props.map((prop) =>
      'value' in prop ? { ...prop, name: ANY_ATTRIBUTE + prop.name } : prop,
    )
  },
}

export const STATIC_HTML: Record<string, Explanation> = {
  'static-html-siblings': { rule: lostSiblings },
  'static-html-mathml': { transform: mathml, marker: ANY_ATTRIBUTE },
  'static-html-option-value': {
    transform: keptOut(
      (element) => element.tag === 'option' && bindingsOn(element, 'value').length > 0,
    ),
  },
  'static-html-v-once': {
    transform: keptOut((element) => directivesOn(element, 'once').length > 0),
  },
  'static-html-style-string': { transform: styleString },
  'static-html-falsy-content': { transform: falsyContent },
  'static-html-falsy-booleans': { transform: falsyBooleans },
}
