// Gives one component to the compiler, with what the project knows about it.
import { createHash } from 'node:crypto'
import {
  compileSfcToReact,
  type ReactImportSource,
  type ReactOptions,
  type ReactResult,
} from '../../react/compile.js'
import type { ComponentSource } from './component-source.js'
import type { Supplied, Supplier } from './config/supplied.js'
import type { Module } from './modules.js'
import { basename, dirname, isRelative, join, nameIn, wayFrom } from './paths.js'
import type { Project } from './project.js'
import { adapterFrom, followImport, specifierOf } from './specifiers.js'

/** `my-tag`, `MyTag` and `myTag` are one name, and so are `v-focus` and `focus`. */
const fold = (name: string): string => name.replace(/^v-|-/g, '').toLowerCase()

/** The tables grow with the project, so each component gets only the names that its text has. */
function suppliedTo(
  { name, text }: ComponentSource,
  supplied: Supplied,
  project: Project,
): ReactOptions {
  const words = new Set(
    text
      .match(/[\p{ID_Continue}$-]+/gu)
      ?.flatMap((word) => [word, ...word.split('-')])
      .map(fold),
  )
  const sourceOf = ({ from, name: exported, target }: Supplier): ReactImportSource => ({
    from:
      target === undefined ? from : specifierOf(target, name, project).replace(/\.[jt]sx?$/, ''),
    name: exported,
  })
  const used = <Value>(table: Map<string, Value>): [string, Value][] =>
    [...table].filter(([key]) => words.has(fold(key)))
  const registered = (table: Supplied['components']): ReactOptions['components'] =>
    Object.fromEntries(used(table).map(([key, value]) => [key, value === true || sourceOf(value)]))
  return {
    ...supplied.options,
    components: registered(supplied.components),
    directives: registered(supplied.directives),
    autoImports: Object.fromEntries(
      used(supplied.autoImports).map(([key, value]) => [key, sourceOf(value)]),
    ),
  }
}

export function compileComponent(
  { name, imports }: Module,
  component: ComponentSource,
  supplied: Supplied,
  project: Project,
  outDir: string,
): ReactResult {
  // The compiler takes what is listed here for the project's own, and the rest for libraries.
  const specifiers = new Map<string, string>()
  for (const entry of imports) {
    const followed = followImport(entry, name, project, outDir)
    const isOwn = entry.target !== undefined && !entry.target.includes('node_modules/')
    if (isOwn || followed !== entry.specifier) specifiers.set(entry.specifier, followed)
  }
  if (!project.sources.isProject) specifiers.set('vue', adapterFrom(name, project))
  const inProject = nameIn(
    project.sources.pathOf(project.settings.folder),
    project.sources.pathOf(name),
  )
  const compile = (): ReactResult =>
    compileSfcToReact(component.text, {
      ...suppliedTo(component, supplied, project),
      typescript: project.hasTypeScript,
      // The same wherever the project lies, and whichever folder the call is made in.
      scopeId: createHash('sha256').update(inProject).digest('hex').slice(0, 8),
      filename: project.sources.pathOf(name),
      adapter: adapterFrom(name, project),
      styleName: basename(project.outputs.get(name)!.styleStem),
      specifiers: Object.fromEntries(specifiers),
    })
  const result = compile()

  // The URLs of a template from another folder start there.
  const folder = dirname(component.inlined.get('template') ?? name)
  if (folder === dirname(name)) return result
  for (const { specifier } of result.imports) {
    const target = join(folder, specifier)
    if (isRelative(specifier) && !specifiers.has(specifier) && project.files.has(target))
      specifiers.set(specifier, wayFrom(name, target))
  }
  return compile()
}
