// Where Vivace repairs output that every release of Vue gets wrong. docs/compatibility.md shows
// each of them.
import type * as t from '@babel/types'
import type { SFCDescriptor, SFCScriptBlock } from '@vue/compiler-sfc'
import { typedLang } from '../official.js'
import { parseModule } from '../program.js'
import type { Toolchain } from '../toolchain.js'
import { childrenOf, nameOf } from '../tree.js'
import type { Edit, OwnRepair, Respelling, NodeRule } from './explanation.js'
import { directivesOf, expressionsOf, insert, parenthesize, wholeIfLoose } from './markup.js'
import { memberOfComponent, overlookedLocal, unwrappedRef } from './scopes.js'

export function statementsOf(toolchain: Toolchain, block: SFCScriptBlock | null): t.Statement[] {
  try {
    return parseModule(toolchain, block?.content ?? '', typedLang(block)).body
  } catch {
    // A block need not be a module by itself: it may export what the other declares.
    return []
  }
}

const updateOfLet: Respelling = (descriptor) =>
  expressionsOf(descriptor).flatMap((expression) =>
    parenthesize(expression, (node) =>
      childrenOf(node).filter(({ type }) => type === 'UpdateExpression'),
    ),
  )

const restTarget: NodeRule = (official, vivace) => {
  if (official.type !== 'RestElement' || vivace.type !== 'RestElement') return undefined
  const name = memberOfComponent(vivace.argument) ?? unwrappedRef(vivace.argument)
  return name !== undefined && name === nameOf(official.argument) ? [official, official] : undefined
}

const sequenceOrComment: Respelling = (descriptor) =>
  expressionsOf(descriptor).flatMap((expression) => {
    const isSequence = (node: t.Node, root: t.Node): boolean =>
      node === root && node.type === 'SequenceExpression'
    const edits = parenthesize(expression, (node, root) => (isSequence(node, root) ? [node] : []))
    const mayEndInComment = expression && /\/\/.*$/.test(expression.loc.source)
    // An empty block comment keeps the line break, which Vue would trim.
    return mayEndInComment ? [...edits, insert(expression.loc.end.offset, '\n/**/')] : edits
  })

/** The first semicolon ends the statement before, and is removed with it. */
function semicolons({ scriptSetup }: SFCDescriptor, toolchain: Toolchain): Edit[] {
  return statementsOf(toolchain, scriptSetup)
    .filter(({ start }) => /[[(`+\-/<]/.test(scriptSetup!.content[start!]!))
    .map(({ start }) => insert(scriptSetup!.loc.start.offset + start!, ';;'))
}

/**
 * `export default function A() {}` becomes `function A() {}`, with `export default A` at the end.
 */
function namedDefaultExport({ script }: SFCDescriptor, toolchain: Toolchain): Edit[] {
  return statementsOf(toolchain, script).flatMap((statement) => {
    const declaration =
      statement.type === 'ExportDefaultDeclaration' ? statement.declaration : undefined
    if (declaration?.type !== 'FunctionDeclaration' && declaration?.type !== 'ClassDeclaration')
      return []
    const { start, end } = script!.loc
    const keywords = {
      start: start.offset + statement.start!,
      end: start.offset + declaration.start!,
      text: '',
    }
    return declaration.id
      ? [keywords, insert(end.offset, `\n;export default ${declaration.id.name}\n`)]
      : []
  })
}

const generatorDefault: NodeRule = (official, vivace) => {
  if (official.type !== 'ObjectMethod' || vivace.type !== 'ObjectMethod') return undefined
  const lostItsStar = nameOf(official.key) === 'default' && vivace.generator && !official.generator
  return lostItsStar ? [{ ...official, generator: true }, vivace] : undefined
}

export const OWN_REPAIRS: OwnRepair[] = [
  {
    id: 'model-argument-parentheses',
    summary: "the event of v-model:[a ? 'x' : 'y'] is named after the whole expression",
    respell: (descriptor) =>
      directivesOf(descriptor, 'model').flatMap(({ arg }) => parenthesize(arg, wholeIfLoose)),
  },
  {
    id: 'update-of-let',
    summary: 'n++ inside an expression keeps its place, where n is a let',
    respell: updateOfLet,
  },
  {
    id: 'handler-locals',
    summary: "a variable that a handler declares is not taken for the component's",
    rule: overlookedLocal(
      (scope, parent) =>
        scope.type === 'BlockStatement' && parent?.type === 'ArrowFunctionExpression',
    ),
  },
  {
    id: 'rest-target',
    summary: "[...rest] = list assigns to the component's variable",
    rule: restTarget,
  },
  {
    id: 'sequence-or-comment',
    summary: 'an expression may be a, b or end in a comment',
    respell: sequenceOrComment,
  },
  {
    id: 'semicolons',
    summary: 'two statements stay apart when a macro between them is removed',
    respell: semicolons,
  },
  {
    id: 'named-default-export',
    summary: 'a default export keeps its name',
    respell: namedDefaultExport,
  },
  {
    id: 'generator-default',
    summary: 'a generator in withDefaults stays one',
    rule: generatorDefault,
  },
]
