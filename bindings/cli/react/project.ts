// All that is read from the sources before anything is converted.
import { isComponent } from '../files.js'
import { Settings } from './config/settings.js'
import { holdsCode, type Module, readModule, unparsed } from './modules.js'
import { nameOutputs, type OutputNames } from './names.js'
import type { Note } from './note.js'
import { basename, isTypeScript, join } from './paths.js'
import { Resolver } from './resolver.js'
import type { Sources } from './sources.js'
import { ParseError } from './syntax/script.js'

export class Project {
  readonly sources: Sources
  /** The files that have a counterpart in the output. */
  readonly files: Set<string>
  /** Those that have none, because only Vue needed them. */
  readonly dropped = new Set<string>()
  readonly settings: Settings
  readonly resolver: Resolver
  readonly modules = new Map<string, Module>()
  /** By the name of each component. */
  readonly outputs: Map<string, OutputNames>
  readonly hasTypeScript: boolean
  /** The name of the folder that the adapter is copied to. */
  readonly adapter: string
  readonly notes: Note[] = []

  constructor(sources: Sources, names: string[]) {
    this.sources = sources
    this.files = new Set(names)
    this.settings = new Settings(sources, names, this.notes)
    const { aliases, viteRoot, packages } = this.settings
    const { root } = sources
    this.resolver = new Resolver({ root, viteRoot, files: this.files, aliases, packages })
    for (const name of names) if (holdsCode(name) && !this.isStatic(name)) this.#read(name)
    this.#dropInlined()

    const components = [...this.modules.values()].flatMap(({ component }) => component ?? [])
    const others = [...this.files].filter((name) => !isComponent(name))
    const isTyped = ({ lang }: { lang: string }): boolean => lang.startsWith('ts')
    this.hasTypeScript =
      components.some(({ scripts }) => scripts.some(isTyped)) ||
      others.some((name) => isTypeScript(name) && !/\.(d|config)\.\w+$/.test(name))
    const extensions = components.map(({ name, scripts }): [string, string] => [
      name,
      (scripts.length > 0 ? scripts.some(isTyped) : this.hasTypeScript) ? 'tsx' : 'jsx',
    ])
    this.outputs = nameOutputs(new Map(extensions), others)
    this.adapter = this.#placeAdapter(names)
  }

  /** Vite serves these as they are, and the others are a package manager's own. */
  isStatic(name: string): boolean {
    const folders = [this.settings.publicDir, '.yarn']
    return this.sources.isProject && folders.some((folder) => name.startsWith(`${folder}/`))
  }

  drop(name: string): void {
    this.files.delete(name)
    this.modules.delete(name)
    this.dropped.add(name)
  }

  #read(name: string): void {
    try {
      this.modules.set(name, readModule(name, this.sources, this.resolver))
    } catch (error) {
      // Any other error comes again when the file is copied, and is reported then.
      if (error instanceof ParseError) this.notes.push(unparsed(error))
    }
  }

  /** A template or script that `src` brings in has moved into its component. */
  #dropInlined(): void {
    const modules = [...this.modules.values()]
    const imported = new Set(modules.flatMap(({ imports }) => imports.map(({ target }) => target)))
    for (const name of modules.flatMap(({ component }) => [
      ...(component?.inlined.values() ?? []),
    ])) {
      if (!imported.has(name) && !isComponent(name)) this.drop(name)
    }
  }

  #placeAdapter(names: string[]): string {
    const has = (folder: string): boolean =>
      names.some((name) => name.toLowerCase().startsWith(`${folder.toLowerCase()}/`))
    const source = join(this.settings.viteRoot, 'src')
    const parent = this.sources.isProject && has(source) ? source : this.settings.viteRoot
    const taken = new Set(names.map((name) => basename(name).toLowerCase().split('.')[0]))
    let folder = 'vue-adapter'
    for (let number = 2; taken.has(folder) || has(join(parent, folder)); number++)
      folder = `vue-adapter-${number}`
    return join(parent, folder)
  }
}
