// Where a script names other modules.
import type * as t from '@babel/types'
import { nameOf } from '../../verify/tree.js'
import { calleeName, type Script, stringOf } from './syntax/script.js'

export interface Reference {
  /** The string. */
  node: t.Node
  specifier: string
  isTypeOnly: boolean
}

/** The methods of Vitest's `vi` and of `jest` that take a specifier. */
const MOCKS = /^((do)?(un)?mock|import(Actual|Mock)|require(Actual|Mock))$/i

function takesSpecifier(call: t.CallExpression): boolean {
  if (call.callee.type !== 'MemberExpression') return nameOf(call.callee) === 'require'
  const owner = nameOf(call.callee.object)
  return (owner === 'vi' || owner === 'jest') && MOCKS.test(calleeName(call) ?? '')
}

/** The node that holds the specifier, and whether only types are taken from it. */
function sourceOf(node: t.Node): [t.Node | null | undefined, boolean] | undefined {
  switch (node.type) {
    case 'ImportDeclaration':
      return [node.source, node.importKind === 'type']
    case 'ExportNamedDeclaration':
    case 'ExportAllDeclaration':
      return [node.source, node.exportKind === 'type']
    case 'ImportExpression':
      return [node.source, false]
    case 'TSImportType':
      return [node.argument, true]
    case 'TSModuleDeclaration':
      return [node.id, true]
    case 'CallExpression':
      return takesSpecifier(node) ? [node.arguments[0], false] : undefined
    default:
      return undefined
  }
}

export function referencesIn(script: Script): Reference[] {
  return script.nodes.flatMap((each) => {
    const [node, isTypeOnly = false] = sourceOf(each) ?? []
    const specifier = stringOf(node)
    return node && specifier !== undefined ? [{ node, specifier, isTypeOnly }] : []
  })
}

/** `./a.vue` and `?raw` of `./a.vue?raw`. */
export function splitQuery(specifier: string): [string, string] {
  const at = specifier.indexOf('?')
  return at < 0 ? [specifier, ''] : [specifier.slice(0, at), specifier.slice(at)]
}

/** Whether a query asks for a file as it is, rather than for its module. */
export const asksForText = (query: string): boolean => /(^|[?&])(raw|url)\b/.test(query)
