// Where Vivace repairs the text that Vue's Vapor compiler writes into its HTML templates.
import type * as t from '@babel/types'
import type { Program } from '../program.js'
import { argumentsOf, nameOf } from '../tree.js'
import type { Edit, OwnRepair, Respelling, NodeRule } from './explanation.js'
import { elementsOf, isBeforeBranch, isSpace, replace, siblingLists } from './markup.js'
import { withArguments } from './shapes.js'

/** The runtime parses a template as HTML if it starts with `<`. */
const LOOKS_LIKE_HTML = /^(?=<)[^]*(&|<[a-z/!?])/i
const PLAIN_ELEMENT = 0

/** Vivace sets such a text as it sets an interpolation, so Vue gets one. */
const asInterpolation: Respelling = (descriptor) =>
  [
    descriptor.template?.ast,
    ...elementsOf(descriptor).filter(({ tagType }) => tagType !== PLAIN_ELEMENT),
  ]
    .flatMap((parent) => parent?.children ?? [])
    .flatMap((node) => {
      if (node.type !== 2 || !LOOKS_LIKE_HTML.test(node.content)) return []
      const escape = (char: string): string => `\\x${char.charCodeAt(0).toString(16)}`
      return [replace(node, `{{ ${JSON.stringify(node.content).replace(/[&}]/g, escape)} }}`)]
    })

/**
 * `const n0 = t0(); _setText(n0, "<b>")`, where `t0` is blank, becomes a node from
 * `_template("<b>")`.
 */
function withTextInTemplates(block: t.BlockStatement, { definitions }: Program): t.BlockStatement {
  let { body } = block
  for (const statement of block.body) {
    const [node, text] =
      (statement.type === 'ExpressionStatement' && argumentsOf(statement.expression, '_setText')) ||
      []
    if (text?.type !== 'StringLiteral' || !LOOKS_LIKE_HTML.test(text.value)) continue
    const declaration = body
      .filter((each) => each.type === 'VariableDeclaration')
      .find(({ declarations }) => nameOf(declarations[0]!.id) === nameOf(node))
    const declarator = declaration?.declarations[0]
    if (declarator?.init?.type !== 'CallExpression') continue
    const template = definitions.get(nameOf(declarator.init.callee) ?? '')
    if (nameOf(argumentsOf(template, '_template')?.[0])?.trim() !== '') continue
    definitions.set(text.value, withArguments(template!, [text]))
    const init = { ...declarator.init, callee: { type: 'Identifier', name: text.value } } as const
    const changed = { ...declaration!, declarations: [{ ...declarator, init }] }
    body = body
      .filter((each) => each !== statement)
      .map((each) => (each === declaration ? changed : each))
  }
  return body === block.body ? block : { ...block, body }
}

const textLikeHtml: NodeRule = (official, vivace, site) => {
  if (official.type !== 'BlockStatement' || vivace.type !== 'BlockStatement') return undefined
  const after = withTextInTemplates(vivace, site.vivace)
  return after === vivace ? undefined : [withTextInTemplates(official, site.official), after]
}

/**
 * Vue writes the decoded value into HTML, which decodes it again. So it gets one that is encoded
 * twice.
 */
const entityInAttribute: Respelling = (descriptor) =>
  elementsOf(descriptor)
    .filter(({ tag }) => /^[a-z]+\d?$/.test(tag))
    .flatMap(({ props }) =>
      props.flatMap((prop) => ('value' in prop && prop.value ? [prop.value] : [])),
    )
    .flatMap((value) => {
      const text = value.loc.source.replace(/&amp;(?=#?\w+;)/g, '&amp;amp;')
      return text === value.loc.source ? [] : [replace(value, text)]
    })

/** Keeps Vue from condensing the spaces on its two sides. */
const NOT_A_SPACE = 'vivace-verify'

/**
 * The spaces between branches are one node of the page. So they are written as one text, after the
 * last branch.
 */
const spacesBetweenBranches: Respelling = (descriptor) =>
  siblingLists(descriptor).flatMap((siblings) => {
    const edits: Edit[] = []
    let moved = ''
    for (const [index, node] of siblings.entries()) {
      const hasMoreBranches = isBeforeBranch(node, index, siblings)
      if (hasMoreBranches && isSpace(node)) {
        edits.push(replace(node, ''))
        moved += ` ${NOT_A_SPACE}`
      } else if (!hasMoreBranches && moved) {
        const start = node.loc.end.offset
        edits.push({ start, end: siblings[index + 1]?.loc.start.offset ?? start, text: moved })
        moved = ''
      }
    }
    return edits
  })

export const TEXT_REPAIRS: OwnRepair[] = [
  {
    id: 'vapor-text-like-html',
    summary: 'text such as &lt;b&gt; at the root of a block stays text',
    respell: asInterpolation,
    rule: textLikeHtml,
  },
  {
    id: 'vapor-entity',
    summary: 'an entity in an attribute is decoded once',
    respell: entityInAttribute,
  },
  {
    id: 'vapor-branch-spaces',
    summary: 'spaces between branches count as one node',
    respell: spacesBetweenBranches,
    marker: NOT_A_SPACE,
  },
]
