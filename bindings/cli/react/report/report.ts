// What there is in an app, and what is left to do. `--format json` prints this as it is.
import path from 'node:path'
import { isError } from '../../findings.js'
import { pascalCase } from '../config/supplied.js'
import type { Conversion } from '../conversion.js'
import type { Facts } from '../facts.js'
import { Globs } from '../globs.js'
import type { Library } from '../libraries.js'
import type { Module } from '../modules.js'
import type { Note, FilePosition } from '../note.js'
import { nameIn, packageOf } from '../paths.js'
import { type Batch, findBatches } from './batches.js'

export interface ComponentReport {
  filename: string
  /** The name of its module in the output. */
  output: string
  /** `null` if it has an error. */
  form: 'plain' | 'reactive' | null
  /** Against the plain form. */
  reasons: (FilePosition & { rule: string; message: string })[]
  /** How many of the notes are its. */
  notes: number
}

export interface Report extends Facts {
  /** The folder of the adapter in the output. */
  adapter: string
  components: ComponentReport[]
  errors: (FilePosition & { message: string })[]
  notes: Note[]
  /** `files` is how many import it. */
  libraries: (Library & { name: string; files: number })[]
  batches: Batch[]
}

/** The files that a module uses when it runs, by an import or by a tag. */
function usedBy({ name, imports, scripts }: Module, conversion: Conversion): string[] {
  const { project, supplied, facts, results } = conversion
  const globs = new Globs(project, name)
  const tags = (results.get(name)?.components ?? []).map((usage) => pascalCase(usage.name))
  const isBound = (tag: string): boolean => scripts.some((script) => script.imports().has(tag))
  const byTag = tags
    .filter((tag) => !isBound(tag))
    .map((tag) => {
      const supplier = supplied.components.get(tag)
      if (supplier !== true) return supplier?.target
      return facts.globalComponents.find((global) => pascalCase(global.name) === tag)?.component
    })
  return [
    ...imports.map(({ target, isTypeOnly }) => (isTypeOnly ? undefined : target)),
    ...scripts.flatMap((script) => globs.targetsOf(script).map(([target]) => target)),
    ...byTag,
  ].filter((target) => target !== undefined)
}

const byPlace = (a: FilePosition, b: FilePosition): number =>
  a.filename === b.filename
    ? a.line - b.line || a.column - b.column
    : a.filename < b.filename
      ? -1
      : 1

export function reportOn(conversion: Conversion): Report {
  const { project, results, notes, findings, facts } = conversion
  const modules = [...project.modules.values()]
  const components = Array.from(project.outputs, ([filename, { module }]): ComponentReport => {
    const result = results.get(filename)
    const source = project.modules.get(filename)?.component
    return {
      filename,
      output: module,
      form: result?.form ?? null,
      reasons: (result?.reasons ?? []).map((reason) => ({
        ...source!.placeOf(reason),
        rule: reason.rule,
        message: reason.message,
      })),
      notes: notes.get(filename)?.length ?? 0,
    }
  })
  const errors = findings.filter(isError).map(({ filename, loc, message }) => ({
    filename: nameIn(project.sources.root, path.resolve(filename)),
    line: loc?.start.line ?? 1,
    column: loc?.start.column ?? 1,
    message,
  }))
  const libraries = Array.from(conversion.libraries, ([name, library]) => {
    const importers = modules.filter(({ imports }) =>
      imports.some(({ specifier }) => packageOf(specifier) === name),
    )
    return { name, ...library, files: importers.length }
  })
  const graph = new Map(modules.map((module) => [module.name, usedBy(module, conversion)]))
  return {
    adapter: project.adapter,
    components,
    errors,
    notes: [...notes.values()].flat().toSorted(byPlace),
    ...facts,
    libraries,
    batches: findBatches(graph, (name) => project.outputs.has(name)),
  }
}
