// The value of one expression of a configuration, such as an alias. Loading the whole file would
// need the project's packages, and would start plugins that write into the sources.
import path from 'node:path'
import url from 'node:url'
import vm from 'node:vm'
import type * as t from '@babel/types'
import { childrenOf, nameOf } from '../../../verify/tree.js'
import { Editor } from './editor.js'
import type { Script } from './script.js'

const TIME_LIMIT = 1000

/** `node` without its types, and with `import.meta` as a name. */
function asJavaScript(script: Script, root: t.Node): string {
  const editor = new Editor(script.textOf(root))
  const replace = (start: number, end: number, text: string): void =>
    editor.replace({ start: start - root.start!, end: end - root.start! }, text)
  const visit = (node: t.Node): void => {
    if (node.type === 'MetaProperty') return replace(node.start!, node.end!, 'import_meta')
    if (/^TS(As|Satisfies|NonNull)Expression$/.test(node.type) && 'expression' in node) {
      const inner = node.expression as t.Node
      replace(inner.end!, node.end!, inner.extra?.parenthesized ? ')' : '')
      return visit(inner)
    }
    if (node.type.startsWith('TS')) return replace(node.start!, node.end!, '')
    childrenOf(node).forEach(visit)
  }
  visit(root)
  return editor.toString()
}

/**
 * `undefined` if it needs more than the file's own declarations, `node:path` and `node:url`. `file`
 * is the script's path, and `root` stands for the working folder.
 */
export function evaluate(
  script: Script,
  node: t.Node | undefined,
  file: string,
  root: string,
): unknown {
  if (!node) return undefined
  const folder = path.dirname(file)
  const resolve = (...parts: string[]): string => path.resolve(root, ...parts)
  const load = (name: string): Record<string, unknown> | undefined =>
    ({ path: { ...path, resolve }, url: { ...url } })[name.replace(/^node:/, '')]
  const scope: Record<string, unknown> = {
    URL,
    __dirname: folder,
    __filename: file,
    import_meta: { url: url.pathToFileURL(file).href, dirname: folder, filename: file },
    process: { cwd: () => root, env: {} },
    require: load,
  }
  const run = (code: t.Node): unknown =>
    vm.runInContext(`(${asJavaScript(script, code)}\n)`, scope, { timeout: TIME_LIMIT })
  const declare = (name: string | undefined, get: () => unknown): void => {
    if (name && !Object.hasOwn(scope, name)) Object.defineProperty(scope, name, { get })
  }
  for (const [local, { from, name }] of script.imports()) {
    const module = load(from)
    if (module) declare(local, () => (name === 'default' || name === '*' ? module : module[name]))
  }
  for (const { id, init } of script.all('VariableDeclarator'))
    if (init) declare(nameOf(id), () => run(init))
  for (const each of script.all('FunctionDeclaration')) declare(nameOf(each.id), () => run(each))
  vm.createContext(scope)
  try {
    return run(node)
  } catch {
    return undefined
  }
}
