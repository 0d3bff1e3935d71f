// A script that is no component keeps its code. Its imports follow the conversion.
import type * as t from '@babel/types'
import { shimsIn } from './config/declarations.js'
import { convertFilePatterns, scansForClasses } from './config/tools.js'
import { convertViteConfig, usesVitePlugins } from './config/vite.js'
import { Globs } from './globs.js'
import type { Module } from './modules.js'
import { asComments, type Note } from './note.js'
import { isTypeScript, packageOf, wayFrom } from './paths.js'
import type { Project } from './project.js'
import { followImport, noteOnImport } from './specifiers.js'
import { Editor } from './syntax/editor.js'
import { calleeName, keyOf, type Script } from './syntax/script.js'

/** What a script needs to know of the conversion around it. */
export interface Surroundings {
  project: Project
  /** The path of the output folder. */
  outDir: string
  /** The names of all files in it. */
  outputs: string[]
  /** The packages that import `vue`. */
  libraries: string[]
}

const TAKES_OPTIONS = /^(createApp|createSSRApp|defineComponent|defineCustomElement|component)$/

/** `template: '<p />'` needs a compiler in the page. */
export function notesOnTemplates(script: Script): Note[] {
  const isOptions = (object: t.Node): boolean => {
    const parent = script.parentOf(object)
    if (parent?.type === 'CallExpression') return TAKES_OPTIONS.test(calleeName(parent) ?? '')
    const keys = object.type === 'ObjectExpression' ? object.properties.map(keyOf) : []
    return (
      keyOf(parent) === 'component' || keys.some((key) => /^(setup|props|methods)$/.test(key ?? ''))
    )
  }
  return script
    .all('ObjectProperty')
    .filter((node) => keyOf(node) === 'template' && isOptions(script.parentOf(node)!))
    .map((node) => ({
      ...script.placeOf(node),
      kind: 'unsupported',
      message: "A `template` option needs Vue's compiler in the page, which the output lacks.",
      help: 'Move the template into a .vue file, and convert again.',
    }))
}

/** Vue's JSX is close to calls of `h()`, which the adapter has. */
function keepVueJsx(script: Script, editor: Editor, project: Project): [string, Note] | undefined {
  const element = script.nodes.find(({ type }) => type === 'JSXElement' || type === 'JSXFragment')
  const isReact =
    [...script.imports().values()].some(({ from }) => from === 'react') ||
    script.comments.some(({ value }) => value.includes('@jsxImportSource react'))
  if (!element || isReact) return undefined
  for (const comment of script.comments)
    if (/^\*?\s*@jsxImportSource vue\s*$/.test(comment.value)) editor.remove(comment)
  const note: Note = {
    ...script.placeOf(element),
    kind: 'unsupported',
    message: "This JSX is Vue's. It runs as calls of h(), without directives such as v-model.",
    help: "Rewrite it as React's JSX, and remove the comment that names the adapter as its source.",
  }
  return [
    `/** @jsxImportSource ${wayFrom(script.filename, project.adapter)} */${editor.newline}`,
    note,
  ]
}

export interface ConvertedScript {
  text: string
  notes: Note[]
  /** Those that it still imports. */
  packages: string[]
}

export function convertScript(
  module: Module,
  script: Script,
  { project, outDir, outputs, libraries }: Surroundings,
): ConvertedScript {
  const { name } = module
  const editor = new Editor(script.text)
  const notes = notesOnTemplates(script)
  for (const shim of name.endsWith('.d.ts') ? shimsIn(script) : []) editor.remove(shim)
  if (project.sources.isProject && usesVitePlugins(script))
    notes.push(...convertViteConfig(script, editor, project, libraries))
  if (scansForClasses(name) || usesVitePlugins(script)) convertFilePatterns(script, editor)

  const imports = module.imports.filter(
    (entry) => entry.script === script && !editor.isGone(entry.node),
  )
  for (const entry of imports) {
    const specifier = followImport(entry, name, project, outDir)
    if (specifier !== entry.specifier) editor.replaceString(entry.node, specifier)
    const note = noteOnImport(entry, project)
    if (note) notes.push(note)
  }
  for (const [node, problem] of new Globs(project, name).follow(script, editor, outputs))
    notes.push({ ...script.placeOf(node), ...problem })

  const [pragma = '', jsxNote] = keepVueJsx(script, editor, project) ?? []
  if (jsxNote) notes.push(jsxNote)
  // Code that is written against Vue's renderer must not stop the type check in `npm run build`.
  const isUncheckable =
    isTypeScript(name) && (jsxNote || notes.some(({ kind }) => kind === 'library'))
  const header = `${isUncheckable ? `// @ts-nocheck${editor.newline}` : ''}${asComments(notes, editor.newline)}${pragma}`
  const { interpreter } = script.program
  if (interpreter) editor.insertBelow(interpreter, header)
  else editor.insert(0, header)
  const packages = imports.flatMap(({ specifier }) => packageOf(specifier) ?? [])
  return { text: editor.toString(), notes, packages }
}
