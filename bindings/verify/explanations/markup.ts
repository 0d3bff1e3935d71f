// Finding things in a component as Vue has parsed it, and editing its text there.
import type * as t from '@babel/types'
import type { SFCDescriptor } from '@vue/compiler-sfc'
import { descendants } from '../tree.js'
import type { Child, Edit, Root } from './explanation.js'

export type Element = Extract<Child, { tag: string }>
export type Directive = Extract<Element['props'][number], { modifiers: unknown }>
type Expression = Directive['exp']

export const isElement = (node: object): node is Element => 'tag' in node && 'props' in node

/** The children of the template, and those of each element in it. */
export function siblingLists(source: SFCDescriptor | Root): Child[][] {
  const lists = [('children' in source ? source : source.template?.ast)?.children ?? []]
  for (const list of lists) for (const node of list) if (isElement(node)) lists.push(node.children)
  return lists
}

export const elementsOf = (source: SFCDescriptor | Root): Element[] =>
  siblingLists(source).flat().filter(isElement)

/** Those with one of the names, or all if none is given. */
export function directivesOn({ props }: Element, ...names: string[]): Directive[] {
  return props.filter(
    (prop): prop is Directive => 'modifiers' in prop && (!names[0] || names.includes(prop.name)),
  )
}

export function directivesOf(descriptor: SFCDescriptor, ...names: string[]): Directive[] {
  return elementsOf(descriptor).flatMap((element) => directivesOn(element, ...names))
}

/** The `v-bind` directives whose argument is one of the names. */
export function bindingsOn(element: Element, ...names: string[]): Directive[] {
  return directivesOn(element, 'bind').filter((directive) =>
    names.includes(staticArgument(directive) ?? ''),
  )
}

export function staticArgument({ arg }: Directive): string | undefined {
  return arg && 'isStatic' in arg && arg.isStatic ? arg.content : undefined
}

/** The values and dynamic arguments of directives, and the interpolations. */
export function expressionsOf(descriptor: SFCDescriptor): Expression[] {
  return siblingLists(descriptor)
    .flat()
    .flatMap((node): Expression[] => {
      if (isElement(node)) return directivesOn(node).flatMap(({ arg, exp }) => [arg, exp])
      return 'content' in node && typeof node.content === 'object' && 'isStatic' in node.content
        ? [node.content]
        : []
    })
}

export const insert = (offset: number, text: string): Edit => ({ start: offset, end: offset, text })

/** Puts parentheses around the parts of an expression that `pick` finds in each of its nodes. */
export function parenthesize(
  expression: Expression,
  pick: (node: t.Node, root: t.Node) => t.Node[],
): Edit[] {
  if (!expression || !('isStatic' in expression) || !expression.ast) return []
  const { ast, content, loc } = expression
  // With an entity in the text, the tree's offsets are not the file's.
  const index = loc.source.indexOf(content)
  if (index < 0) return []
  // Vue parses the text with one character before it.
  const base = loc.start.offset + index - 1
  const parts = [...descendants(ast as t.Node)].flatMap((node) => pick(node, ast as t.Node))
  return parts.flatMap(({ start, end }) => [insert(base + start!, '('), insert(base + end!, ')')])
}

/**
 * Whether `node` falls apart when more is written beside it, as `a ? b : c` does in
 * `"on" + a ? b : c`.
 */
const bindsLoosely = ({ type }: t.Node): boolean =>
  /^(Conditional|Logical|Binary|Assignment|Sequence)Expression$/.test(type)

/** For `parenthesize`. */
export const wholeIfLoose = (node: t.Node, root: t.Node): t.Node[] =>
  node === root && bindsLoosely(node) ? [node] : []

/** `:key` becomes `:key="key"`. */
export function spellOut(directive: Directive): Edit[] {
  const name = staticArgument(directive)?.replace(/-(\w)/g, (_, letter: string) =>
    letter.toUpperCase(),
  )
  return directive.name === 'bind' && name && !directive.exp
    ? [insert(directive.loc.end.offset, `="${name}"`)]
    : []
}

export const replace = ({ loc }: Pick<Child, 'loc'>, text: string): Edit => ({
  start: loc.start.offset,
  end: loc.end.offset,
  text,
})

export const isSpace = ({ loc }: Child): boolean => /^\s+$/.test(loc.source)
export const isComment = ({ loc }: Child): boolean => loc.source.startsWith('<!--')

/** Whether the next sibling with any content has `v-else` or `v-else-if`. */
export function isBeforeBranch(_: Child, index: number, siblings: Child[]): boolean {
  const next = siblings.find((node, at) => at > index && !isSpace(node) && !isComment(node))
  return next !== undefined && isElement(next) && directivesOn(next, 'else', 'else-if').length > 0
}
