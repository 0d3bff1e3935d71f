// Small questions about Babel's trees.
import type * as t from '@babel/types'

export function isNode(value: unknown): value is t.Node {
  return typeof value === 'object' && value !== null && 'type' in value
}

export function nameOf(node: t.Node | null | undefined): string | undefined {
  if (node?.type === 'Identifier') return node.name
  return node?.type === 'StringLiteral' || node?.type === 'NumericLiteral'
    ? String(node.value)
    : undefined
}

export function isIdentifier(node: t.Node | null | undefined, name: string): node is t.Identifier {
  return node?.type === 'Identifier' && node.name === name
}

/** The arguments, if `node` calls one of the functions named. */
export function argumentsOf(
  node: t.Node | null | undefined,
  ...names: string[]
): t.Node[] | undefined {
  const isCall =
    node?.type === 'CallExpression' && names.some((name) => isIdentifier(node.callee, name))
  return isCall ? node.arguments : undefined
}

export function childrenOf(node: t.Node): t.Node[] {
  const children: t.Node[] = []
  for (const value of Object.values(node)) {
    if (isNode(value)) children.push(value)
    else if (Array.isArray(value)) for (const item of value) if (isNode(item)) children.push(item)
  }
  return children
}

/**
 * `root` and everything in it. It keeps its own stack, because `a + b + ...` nests as deep as it is
 * long.
 */
export function* descendants(root: t.Node): Generator<t.Node> {
  const stack = [root]
  for (let node = stack.pop(); node; node = stack.pop()) {
    yield node
    for (const child of childrenOf(node)) stack.push(child)
  }
}
