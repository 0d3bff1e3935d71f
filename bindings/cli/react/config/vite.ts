// Puts React's plugin where Vue's was, in whatever shape the configuration has.
import type * as t from '@babel/types'
import { nameOf } from '../../../verify/tree.js'
import type { Note } from '../note.js'
import { packageOf, wayFrom } from '../paths.js'
import type { Project } from '../project.js'
import { type Editor, quote } from '../syntax/editor.js'
import { keyOf, propertyOf, requiredBy, type Script, stringOf } from '../syntax/script.js'
import { adapterPlugin, REACT_PLUGIN } from './adapter-plugin.js'
import {
  AUTO_IMPORT_PLUGIN,
  COMPONENTS_PLUGIN,
  NEEDLESS_PLUGINS,
  pluginCalls,
  VUE_ONLY_PLUGINS,
  VUE_PLUGINS,
} from './plugins.js'

/** Takes a plugin out of its list, with a condition such as `isDev && plugin()`. */
function removeCall(call: t.Node, script: Script, editor: Editor): void {
  let [node, parent] = [call, script.parentOf(call)]
  while (parent?.type === 'LogicalExpression' && parent.operator === '&&' && parent.right === node)
    [node, parent] = [parent, script.parentOf(parent)]
  if (parent?.type !== 'ArrayExpression') return editor.replace(call, '[]')
  const items = parent.elements.filter((item) => item !== null)
  editor.removeItem(items, node)
}

/** Removes the imports and constants that only the removed plugins used. */
function removeUnused(script: Script, editor: Editor): void {
  const identifiers = script.all('Identifier')
  const isUse = (node: t.Identifier): boolean => {
    const parent = script.parentOf(node)!
    if (parent.type === 'MemberExpression') return parent.object === node || parent.computed
    return parent.type !== 'ObjectProperty' || parent.value === node || parent.computed
  }
  const isOrphan = (declaration: t.Node, name: string | undefined): boolean => {
    const isOwn = ({ start }: t.Node): boolean =>
      declaration.start! <= start! && start! < declaration.end!
    const uses = identifiers.filter((node) => node.name === name && isUse(node) && !isOwn(node))
    return uses.length > 0 && uses.every((use) => editor.isGone(use))
  }
  // What a declaration uses stands before it.
  for (const statement of script.program.body.toReversed()) {
    if (editor.isGone(statement)) continue
    if (statement.type === 'VariableDeclaration') {
      if (statement.declarations.every(({ id }) => isOrphan(statement, nameOf(id))))
        editor.remove(statement)
    } else if (statement.type === 'ImportDeclaration') {
      const { specifiers } = statement
      const orphans = specifiers.filter(({ local }) => isOrphan(statement, local.name))
      if (orphans.length > 0 && orphans.length === specifiers.length) editor.remove(statement)
      else for (const orphan of orphans) editor.removeItem(specifiers, orphan)
    }
  }
}

/** The statements at the top of a file that load a wanted module. */
function loadersOf(script: Script, isWanted: (module: string) => boolean): t.Statement[] {
  return script.program.body.filter((statement) => {
    if (statement.type === 'ImportDeclaration') return isWanted(statement.source.value)
    if (statement.type !== 'VariableDeclaration') return false
    const modules = statement.declarations.map(({ init }) => requiredBy(init))
    return modules.every((module) => module !== undefined && isWanted(module))
  })
}

function replaceVuePlugin(
  script: Script,
  editor: Editor,
  project: Project,
  libraries: string[],
): void {
  const [first, ...others] = pluginCalls(script, VUE_PLUGINS)
  if (!first) return
  const [react, name] = [script.freshName('react'), script.freshName('vueAdapter')]
  for (const call of [first, ...others]) {
    const list = script.parentOf(call)
    if (list?.type !== 'ArrayExpression') {
      editor.replace(call, `[${react}(), ${name}]`)
    } else if (call !== first && list === script.parentOf(first)) {
      removeCall(call, script, editor)
    } else {
      editor.replace(call, `${react}(),${editor.gapBefore(call)}${name}`)
    }
  }

  const isCommonJs = !script.program.body.some(({ type }) => /^(Import|Export)/.test(type))
  const way = quote(wayFrom(script.filename, `${project.adapter}/index.ts`))
  const known = [...script.imports()].find(([, imported]) => imported.name === 'fileURLToPath')?.[0]
  const toPath = known ?? script.freshName('fileURLToPath')
  const loaders = loadersOf(script, () => true)
  const end = loaders.some((loader) => script.textOf(loader).endsWith(';')) ? ';' : ''
  const lines = isCommonJs
    ? [`const ${react} = require('${REACT_PLUGIN}').default${end}`]
    : [`import ${react} from '${REACT_PLUGIN}'${end}`]
  if (!isCommonJs && !known) {
    const specifier = toPath === 'fileURLToPath' ? toPath : `fileURLToPath as ${toPath}`
    lines.push(`import { ${specifier} } from 'node:url'${end}`)
  }
  const entry = isCommonJs
    ? `require('node:path').join(__dirname, ${way})`
    : `${toPath}(new URL(${way}, import.meta.url))`

  const [own] = loadersOf(script, (module) => VUE_PLUGINS.includes(module))
  if (own) editor.replace(own, lines.join(editor.newline))
  else editor.insert(script.program.body[0]!.start!, `${lines.join('\n')}\n`)
  const definition = adapterPlugin({ name, entry, libraries }, project) + end
  const last = loaders.findLast((loader) => loader.end! < first.start!)
  if (last) editor.insertBelow(last, `\n${definition}\n`)
  else editor.insert(script.program.body[0]!.start!, `${definition}\n\n`)
}

/** Lists that say which files count must know the new extensions. */
function widenLists(script: Script, editor: Editor): void {
  for (const call of pluginCalls(script, [AUTO_IMPORT_PLUGIN])) {
    const include = propertyOf(call.arguments[0], 'include')
    const pattern = String.raw`/\.[jt]sx$/`
    if (include?.type === 'ArrayExpression') editor.addItem(include, pattern)
    else if (include) editor.replace(include, `[${script.textOf(include)}, ${pattern}].flat()`)
  }
  for (const property of script.all('ObjectProperty')) {
    const { value } = property
    if (keyOf(property) !== 'extensions' || value.type !== 'ArrayExpression') continue
    const listed = value.elements.map(stringOf)
    const missing = ['.ts', '.tsx', '.jsx'].filter((extension) => !listed.includes(extension))
    if (listed.includes('.js') && missing.length > 0 && !editor.isGone(value))
      editor.addItem(value, missing.map((extension) => quote(extension)).join(', '))
  }
}

const OWN_ALIAS = {
  kind: 'configuration',
  message: 'The alias for `vue` is gone, and with it any compiler for templates in a page.',
  help: 'Move such templates into .vue files, and convert again.',
} as const

/**
 * An alias of the user's for `vue`, or an entry in `optimizeDeps.include`, would bring Vue back.
 */
function removeVueSettings(script: Script, editor: Editor): Note[] {
  const notes: Note[] = []
  for (const property of script.all('ObjectProperty')) {
    const list = keyOf(property) === 'alias' ? property.value : undefined
    const isOptimized = keyOf(property) === 'optimizeDeps'
    const included = isOptimized ? propertyOf(property.value, 'include') : undefined
    for (const container of [list, included]) {
      const items: t.Node[] = []
      if (container?.type === 'ObjectExpression') items.push(...container.properties)
      if (container?.type === 'ArrayExpression')
        items.push(...container.elements.filter((item) => item !== null))
      for (const item of items) {
        const name = keyOf(item) ?? stringOf(propertyOf(item, 'find') ?? item)
        if (name !== 'vue' && name !== 'vue$') continue
        editor.removeItem(items, item)
        if (container === list) notes.push({ ...script.placeOf(item), ...OWN_ALIAS })
      }
    }
  }
  return notes
}

function notesOnPlugins(script: Script): Note[] {
  const notes = Object.entries(VUE_ONLY_PLUGINS).flatMap(([module, help]) =>
    pluginCalls(script, [module]).map((call): Note => {
      const message = `The plugin ${packageOf(module)} is set up for Vue.`
      return { ...script.placeOf(call), kind: 'configuration', message, help }
    }),
  )
  for (const call of pluginCalls(script, [COMPONENTS_PLUGIN])) {
    const resolvers = propertyOf(call.arguments[0], 'resolvers')
    if (!resolvers) continue
    notes.push({
      ...script.placeOf(resolvers),
      kind: 'auto-import',
      message:
        'The resolvers of unplugin-vue-components no longer run. What its components.d.ts lists is imported, without styles.',
      help: 'Import the styles, and any component that has a note of its own.',
    })
  }
  return notes
}

export function usesVitePlugins(script: Script): boolean {
  const known = [...VUE_PLUGINS, ...NEEDLESS_PLUGINS, AUTO_IMPORT_PLUGIN]
  return pluginCalls(script, [...known, ...Object.keys(VUE_ONLY_PLUGINS)]).length > 0
}

/** For any script that sets up plugins, since a configuration may be spread over several. */
export function convertViteConfig(
  script: Script,
  editor: Editor,
  project: Project,
  libraries: string[],
): Note[] {
  for (const call of pluginCalls(script, NEEDLESS_PLUGINS))
    if (!editor.isGone(call)) removeCall(call, script, editor)
  replaceVuePlugin(script, editor, project, libraries)
  widenLists(script, editor)
  const notes = removeVueSettings(script, editor)
  // Their packages are gone, so even an import that nothing used would fail.
  for (const loader of loadersOf(script, (module) =>
    [...NEEDLESS_PLUGINS, ...VUE_PLUGINS].includes(module),
  ))
    if (!editor.isGone(loader)) editor.remove(loader)
  removeUnused(script, editor)
  return [...notes, ...notesOnPlugins(script)]
}
