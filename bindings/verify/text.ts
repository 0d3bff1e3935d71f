// Vivace evaluates `{{ 1 + 1 }}` as it compiles and the official compiler does not, so text is
// compared evaluated.
import { runInNewContext } from 'node:vm'
import type * as t from '@babel/types'

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
}

/** Whether `node` is made of literals and operators alone, which makes it safe to run. */
function isConstant(node: t.Node): boolean {
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
    case 'NullLiteral':
      return true
    case 'Identifier':
      return node.name === 'undefined'
    case 'TemplateLiteral':
      return node.expressions.every(isConstant)
    case 'UnaryExpression':
      return node.operator !== 'delete' && isConstant(node.argument)
    case 'BinaryExpression':
    case 'LogicalExpression':
      return (
        node.operator !== 'in' &&
        node.operator !== 'instanceof' &&
        isConstant(node.right) &&
        isConstant(node.left)
      )
    case 'ConditionalExpression':
      return [node.test, node.consequent, node.alternate].every(isConstant)
    default:
      return false
  }
}

/** What `helper(constant)` displays. */
function displayed(node: t.Node, helper: string, code: string): string | undefined {
  if (
    node.type !== 'CallExpression' ||
    node.callee.type !== 'Identifier' ||
    node.callee.name !== helper
  )
    return undefined
  const [value] = node.arguments
  if (!value) return ''
  return isConstant(value)
    ? String(runInNewContext(`(${code.slice(value.start!, value.end!)})`) ?? '')
    : undefined
}

function literal(value: string, at: t.Node): t.StringLiteral {
  return { type: 'StringLiteral', value, start: at.start }
}

function append(pieces: t.Node[], piece: t.Node): void {
  const last = pieces.at(-1)
  if (last?.type === 'StringLiteral' && piece.type === 'StringLiteral')
    pieces[pieces.length - 1] = literal(last.value + piece.value, last)
  else pieces.push(piece)
}

/**
 * The operands of `a + b + ...`, with neighbouring texts joined. Anything else is its own one
 * operand.
 */
export function operands(node: t.Node, code: string): t.Node[] {
  const reversed: t.Node[] = []
  for (; node.type === 'BinaryExpression' && node.operator === '+'; node = node.left)
    reversed.push(node.right)
  const pieces: t.Node[] = []
  for (const operand of [node, ...reversed.toReversed()]) {
    const text = displayed(operand, '_toDisplayString', code)
    append(pieces, text === undefined ? operand : literal(text, operand))
  }
  return pieces
}

/** The texts and expressions of a template literal, in turn. */
export function templatePieces({ quasis, expressions }: t.TemplateLiteral, code: string): t.Node[] {
  const pieces: t.Node[] = []
  quasis.forEach((quasi, index) => {
    append(pieces, literal(quasi.value.cooked ?? quasi.value.raw, quasi))
    const expression = expressions[index]
    if (!expression) return
    const text = displayed(expression, '_ssrInterpolate', code)?.replace(
      /[&<>"']/g,
      (char) => ENTITIES[char]!,
    )
    append(pieces, text === undefined ? expression : literal(text, expression))
  })
  return pieces
}
