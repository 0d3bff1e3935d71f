// The one place where a build touches the disk, so that it cannot write anywhere else.
import fs from 'node:fs'
import path from 'node:path'
import { UsageError } from '../command.js'
import { display, type Input, isComponent, isWithin, readInput, writeAtomically } from '../files.js'

/**
 * Marks an output folder that lies among the sources, where nothing else could tell it from one of
 * them.
 */
export const MARKER = '.vivace-build'

/** `file` with its links followed, as far as it exists. */
function realPath(file: string): string {
  const parent = path.dirname(file)
  return fs.existsSync(file) || parent === file
    ? fs.realpathSync(file)
    : path.join(realPath(parent), path.basename(file))
}

export class OutDir {
  readonly path: string

  /** Refuses a folder in which a source could be overwritten. */
  constructor(folder: string, inputs: Input[], command = 'build') {
    this.path = realPath(path.resolve(folder))
    const exists = fs.existsSync(this.path)
    if (exists && !fs.statSync(this.path).isDirectory())
      throw new UsageError(`--out-dir ${folder} is not a folder.`)
    const sources = inputs.map((input) => realPath(input.folder))
    if (sources.some((source) => isWithin(this.path, source))) {
      throw new UsageError(`--out-dir ${folder} holds the sources. Name a folder of its own.`)
    }
    const amongSources = sources.some((source) => isWithin(source, this.path))
    const foreign =
      exists && !fs.existsSync(path.join(this.path, MARKER)) ? readInput(this.path).files() : []
    if (foreign.some((file) => amongSources || isComponent(file))) {
      throw new UsageError(
        `--out-dir ${folder} has files that may be sources. Name an empty or a new folder.`,
      )
    }
    if (amongSources)
      this.write(MARKER, `The files in this folder are written by \`vivace ${command}\`.\n`)
  }

  contains(file: string): boolean {
    return isWithin(this.path, realPath(file))
  }

  #place(name: string): string {
    const file = path.join(this.path, name)
    if (!this.contains(path.dirname(file)))
      throw new Error(`${display(file)} leads outside the output folder.`)
    return file
  }

  /**
   * Leaves a file that already has this content alone, so that a bundler watching it stays quiet.
   */
  write(name: string, content: string | Buffer, mode?: number): void {
    const file = this.#place(name)
    const isFile = fs.lstatSync(file, { throwIfNoEntry: false })?.isFile()
    if (isFile && fs.readFileSync(file).equals(Buffer.from(content))) return
    fs.mkdirSync(path.dirname(file), { recursive: true })
    writeAtomically(file, content, mode)
  }

  remove(name: string): void {
    fs.rmSync(this.#place(name), { force: true })
  }
}
