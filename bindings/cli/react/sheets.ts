// Compiles styles with the project's own Vite. Sass is slow, so `--watch` keeps what is unchanged.
import fs from 'node:fs'
import path from 'node:path'
import type { SfcStyle } from '../../types.js'
import { type Configure, Preprocessor } from '../build/preprocess.js'
import { compileSheet, type Sheet } from '../build/styles.js'
import type { Project } from './project.js'

/**
 * Sass may rest on `additionalData`, on aliases and on functions, so here the configuration must
 * really be loaded. Its plugins are made but not started.
 */
function preprocessorOf({ sources, settings }: Project): Preprocessor {
  const root = sources.pathOf(settings.folder)
  const configure: Configure = async (vite) => {
    if (!settings.viteConfig) return { root }
    const file = sources.pathOf(settings.viteConfig.filename)
    const { config } = await vite
      .loadConfigFromFile({ command: 'build', mode: 'production' }, file, root, 'silent')
      .then((loaded) => loaded!)
      .catch(({ message }: Error) => {
        throw new Error(
          `Its styles need the Vite configuration, which does not load. Are the project's packages installed? ${message}`,
        )
      })
    const { preprocessorOptions, modules } = config.css ?? {}
    return {
      root: path.resolve(root, config.root ?? '.'),
      resolve: config.resolve,
      css: { preprocessorOptions, modules },
    }
  }
  return new Preprocessor(root, configure)
}

/** A configuration takes the working folder for the project's, as in `path.resolve('src')`. */
async function inFolder<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const before = process.cwd()
  process.chdir(folder)
  try {
    return await work()
  } finally {
    process.chdir(before)
  }
}

const stampOf = ({ dependencies = [] }: Sheet): string =>
  Array.from(dependencies, (file) => fs.statSync(file, { throwIfNoEntry: false })?.ctimeMs).join()

export class SheetCompiler {
  /** By all that a sheet is made from, but for the files that it imports. */
  #current = new Map<string, { sheet: Sheet; stamp: string }>()
  #previous = this.#current
  #preprocessor!: Preprocessor
  #folder!: string
  #configuration: string | undefined

  /** Starts a conversion. What the one before it did not use is forgotten. */
  begin(project: Project): void {
    const configuration = project.settings.viteConfig?.text
    this.#previous = configuration === this.#configuration ? this.#current : new Map()
    this.#current = new Map()
    this.#configuration = configuration
    this.#folder = project.sources.pathOf(project.settings.folder)
    this.#preprocessor = preprocessorOf(project)
  }

  async compile(file: string, style: SfcStyle, source: string, scopeId: string): Promise<Sheet> {
    const key = JSON.stringify([file, style, source, scopeId])
    const known = this.#previous.get(key)
    const sheet =
      known && known.stamp === stampOf(known.sheet)
        ? known.sheet
        : await inFolder(this.#folder, () =>
            compileSheet(file, style, source, { scopeId }, this.#preprocessor),
          )
    this.#current.set(key, { sheet, stamp: stampOf(sheet) })
    return sheet
  }
}
