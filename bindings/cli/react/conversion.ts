// One conversion, in memory: every file of the output, and what there is to say about them.
import fs from 'node:fs'
import type { ReactResult } from '../../react/compile.js'
import { display, isComponent } from '../files.js'
import { type Finding, findingsOf } from '../findings.js'
import { Progress } from '../terminal.js'
import { adapterFiles } from './adapter.js'
import { compileComponent } from './component.js'
import type { ComponentSource } from './component-source.js'
import { isOnlyShims } from './config/declarations.js'
import { convertConfiguration } from './config/index.js'
import { findLibraries } from './config/manifest.js'
import { findSupplied, generatedBy, type Supplied } from './config/supplied.js'
import { isLockFile } from './config/tools.js'
import { type Facts, findFacts } from './facts.js'
import { Globs } from './globs.js'
import { knownLibrary, type Library } from './libraries.js'
import { inlineScripts, type Module } from './modules.js'
import { textCopyOf } from './names.js'
import { asComments, type Note, startOf } from './note.js'
import { isScript, packageOf } from './paths.js'
import type { Project } from './project.js'
import type { OutputFile } from './record.js'
import { asksForText, splitQuery } from './references.js'
import { convertScript, notesOnTemplates, type Surroundings } from './script.js'
import type { SheetCompiler } from './sheets.js'
import { noteOnImport } from './specifiers.js'
import { convertStyles } from './styles.js'
import { Editor } from './syntax/editor.js'
import { Script } from './syntax/script.js'

export class Conversion {
  readonly project: Project
  readonly facts: Facts
  readonly supplied: Supplied
  readonly libraries: Map<string, Library>
  /** By their names in the output. */
  readonly files = new Map<string, OutputFile>()
  /** For the components that were converted. */
  readonly results = new Map<string, ReactResult>()
  /** The sources that have an error. */
  readonly failed = new Set<string>()
  readonly findings: Finding[] = []
  /** By the source that they are about. A template with `src` has its notes in another file. */
  readonly notes = new Map<string, Note[]>()
  /** The paths of other files that went into the output. */
  readonly dependencies = new Set<string>()
  readonly #outDir: string
  readonly #importedPackages = new Set<string>()

  private constructor(project: Project, outDir: string) {
    this.project = project
    this.#outDir = outDir
    this.facts = findFacts(project.modules.values())
    this.supplied = findSupplied(project, this.facts)
    this.libraries = findLibraries(project)
  }

  /** A conversion that is only for a report has no folder, and compiles no styles. */
  static async of(project: Project, outDir?: string, sheets?: SheetCompiler): Promise<Conversion> {
    const conversion = new Conversion(project, outDir ?? project.sources.root)
    sheets?.begin(project)
    await conversion.#run(sheets)
    return conversion
  }

  async #run(sheets: SheetCompiler | undefined): Promise<void> {
    const { project, files } = this
    for (const module of project.modules.values()) {
      const isShim = module.name.endsWith('.d.ts') && module.scripts.some(isOnlyShims)
      if (isShim || generatedBy(module) === 'components') project.drop(module.name)
    }
    for (const name of project.files) if (!project.outputs.has(name)) this.#copy(name, name)
    for (const [name, file] of adapterFiles(project.adapter)) files.set(name, file)

    const modules = [...project.modules.values()]
    const progress = new Progress('Converting', project.outputs.size)
    for (const module of modules) {
      const { name, component } = module
      if (!component) continue
      await this.#attempt(name, () => this.#addComponent(module, component, sheets))
      progress.advance()
    }
    progress.clear()
    for (const module of modules) this.#addTextCopies(module)

    // A pattern can only be followed once all names are known. A component with an error will
    // have its own again.
    const outputs = [...project.outputs.values()].map(({ module }) => module)
    const around: Surroundings = {
      project,
      outDir: this.#outDir,
      outputs: [...new Set([...files.keys(), ...outputs])],
      libraries: [...this.libraries.keys()],
    }
    for (const module of modules) {
      await this.#attempt(module.name, () =>
        module.component ? this.#finishComponent(module, around) : this.#addScripts(module, around),
      )
    }
    if (project.sources.isProject) {
      const configuration = convertConfiguration(around, this.#importedPackages)
      for (const [name, text] of configuration.files) this.#put(name, text, name)
      project.notes.push(...configuration.notes)
    }
    for (const note of project.notes) this.#note(note.filename, [note])
  }

  async #attempt(name: string, step: () => void | Promise<void>): Promise<void> {
    try {
      await step()
    } catch (error) {
      const filename = display(this.project.sources.pathOf(name))
      this.findings.push({ severity: 'error', filename, message: (error as Error).message })
      this.failed.add(name)
      this.results.delete(name)
      for (const [output, { source }] of this.files)
        if (source === name && output !== name) this.files.delete(output)
    }
  }

  #note(source: string, notes: Note[]): void {
    const all = [...(this.notes.get(source) ?? []), ...notes]
    // A library is worth one note in a file, however many of its modules that imports.
    const keys = all.map((note) => (note.kind === 'library' ? note.message : JSON.stringify(note)))
    this.notes.set(
      source,
      all.filter((_, index) => keys.indexOf(keys[index]!) === index),
    )
  }

  #copy(name: string, source: string): void {
    const file = this.project.sources.pathOf(source)
    const module = this.project.modules.get(source)
    this.files.set(name, {
      source,
      read: () => fs.readFileSync(file),
      belongsToTool: isLockFile(name) || (module && generatedBy(module)) !== undefined,
      // A read-only source is no reason for a read-only copy, but a script stays executable.
      mode: (fs.statSync(file, { throwIfNoEntry: false })?.mode ?? 0) | 0o600,
    })
  }

  #put(name: string, content: string | Buffer, source: string): void {
    const present = this.files.get(name)
    if (present && present.source !== source)
      throw new Error(`Its output ${name} would be written over that of ${present.source}.`)
    this.files.set(name, { ...present, source, read: () => content })
  }

  async #addComponent(
    module: Module,
    component: ComponentSource,
    sheets: SheetCompiler | undefined,
  ): Promise<void> {
    const { project } = this
    const { name } = module
    const file = project.sources.pathOf(name)
    const depend = (files: string[]): void => files.forEach((each) => this.dependencies.add(each))
    depend(component.dependencies)
    if (component.errors.length > 0) {
      this.findings.push(...findingsOf(file, component))
      return void this.failed.add(name)
    }
    const result = compileComponent(module, component, this.supplied, project, this.#outDir)
    depend(result.dependencies)
    const [errors, warnings] = [result.errors, result.warnings].map((list) =>
      list.map((diagnostic) => component.locate(diagnostic)),
    )
    this.findings.push(...findingsOf(file, { errors, warnings }))
    if (result.errors.length > 0) return void this.failed.add(name)

    if (sheets) {
      const styles = await convertStyles(component, result, project, sheets)
      depend(styles.dependencies)
      for (const [output, text] of styles.files) this.#put(output, text, name)
      for (const message of styles.warnings)
        this.findings.push({ severity: 'warning', filename: display(file), message })
    }
    this.results.set(name, result)
  }

  #finishComponent({ name, scripts, imports, component }: Module, around: Surroundings): void {
    const { project } = this
    const result = this.results.get(name)
    if (!result) return
    const compilers = result.notes.map((note): Note => {
      const { kind, message, subject = '', help = '' } = note
      const counterpart = kind === 'library' ? knownLibrary(subject)?.counterpart : undefined
      const advice = counterpart ? `${help} React has ${counterpart}.` : help
      return { ...component!.placeOf(note), kind, message, help: advice }
    })
    const noted = new Set(result.notes.map(({ subject }) => subject))
    const own = [
      ...imports
        .filter(
          ({ specifier }) =>
            isComponent(specifier) || !noted.has(packageOf(specifier) ?? specifier),
        )
        .flatMap((entry) => noteOnImport(entry, project) ?? []),
      ...scripts.flatMap(notesOnTemplates),
    ]
    let { code } = result
    if (scripts.some(Globs.occurIn)) {
      // The source has the places for the notes, and the output is what must change.
      const globs = new Globs(project, name)
      for (const script of scripts) {
        for (const [node, problem] of globs.follow(script, new Editor(script.text), around.outputs))
          own.push({ ...script.placeOf(node), ...problem })
      }
      const editor = new Editor(code)
      globs.follow(new Script(code, result.extension, startOf(name)), editor, around.outputs)
      code = editor.toString()
    }
    this.#note(name, [...compilers, ...own])
    this.#put(project.outputs.get(name)!.module, asComments(own) + code, name)
  }

  #addTextCopies({ name, imports, scripts }: Module): void {
    const globs = new Globs(this.project, name)
    const targets = [
      ...imports.map(
        ({ target = '', specifier }) => [target, asksForText(splitQuery(specifier)[1])] as const,
      ),
      ...scripts.flatMap((script) => globs.targetsOf(script)),
    ]
    for (const [target, asText] of targets)
      if (asText && this.project.outputs.has(target)) this.#copy(textCopyOf(target), target)
  }

  #addScripts(module: Module, around: Surroundings): void {
    const { name, scripts } = module
    const converted = scripts.map((script) => convertScript(module, script, around))
    this.#note(
      name,
      converted.flatMap(({ notes }) => notes),
    )
    for (const each of converted.flatMap(({ packages }) => packages))
      this.#importedPackages.add(each)
    if (converted.every(({ text }, index) => text === scripts[index]!.text)) return
    const { text, encoding } = this.project.sources.readText(name)
    const editor = new Editor(text)
    const spans = isScript(name) ? [{ text, offset: 0 }] : inlineScripts(text)
    for (const [index, { text: old, offset }] of spans.entries())
      editor.replace({ start: offset, end: offset + old.length }, converted[index]!.text)
    this.#put(name, Buffer.from(editor.toString(), encoding), name)
  }
}
