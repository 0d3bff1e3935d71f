// The files that a call converts.
import fs from 'node:fs'
import path from 'node:path'
import { globSync } from 'tinyglobby'
import { MARKER } from '../build/out-dir.js'
import { commonFolder, type Input, readInput } from '../files.js'
import { decodeSource } from '../source-file.js'
import { dirname, join, nameIn } from './paths.js'
import { RECORD } from './record.js'

export const isViteConfig = (name: string): boolean => /^vite\.config\.[cm]?[jt]s$/.test(name)

/**
 * Installed packages, history, what tools generate, and our own settings. Other hidden files are
 * settings.
 */
const NOT_IN_PROJECTS = [
  '**/{node_modules,.git,.hg,.svn,.cache,.turbo,.nuxt,.output,.vite,.pnpm-store}',
  '**/{.DS_Store,.eslintcache,vivace.config.json,*.tsbuildinfo,*.timestamp-*.mjs,.*.swp,.#*}',
  '{dist,dist-ssr,coverage,.pnp.*,.yarn/cache,.yarn/unplugged,.yarn/install-state.gz}',
]

const MARKS = [MARKER, RECORD]

export class Sources {
  readonly inputs: Input[]
  readonly root: string
  /** Whether the call names the folder of a whole project, whose settings are converted too. */
  readonly isProject: boolean

  constructor(paths: string[]) {
    this.inputs = paths.map(readInput)
    this.root = commonFolder(this.inputs.map((input) => input.folder))
    const marksProject = (name: string): boolean =>
      name === 'package.json' || name === 'index.html' || isViteConfig(name)
    this.isProject =
      paths.some((argument) => path.resolve(argument) === this.root) &&
      fs.readdirSync(this.root).some(marksProject)
  }

  pathOf(name: string): string {
    return path.join(this.root, name)
  }

  /** The names of the files at this moment, sorted, without the output of any earlier call. */
  list(): string[] {
    const all = this.isProject
      ? globSync('**', { cwd: this.root, dot: true, ignore: NOT_IN_PROJECTS })
      : this.inputs.flatMap((input) => input.files()).map((file) => nameIn(this.root, file))
    const known = new Map([['.', false]])
    const isOutput = (folder: string): boolean => {
      if (!known.has(folder)) {
        const isMarked = MARKS.some((mark) => fs.existsSync(this.pathOf(join(folder, mark))))
        known.set(folder, isMarked || isOutput(dirname(folder)))
      }
      return known.get(folder)!
    }
    const isSource = (name: string): boolean => !MARKS.includes(name) && !isOutput(dirname(name))
    return [...new Set(all)].filter(isSource).toSorted()
  }

  /**
   * A file in a legacy code page is read byte for byte, which is right for its syntax, and
   * `encoding` writes it back unchanged.
   */
  readText(name: string): { text: string; encoding: 'utf8' | 'latin1' } {
    const bytes = fs.readFileSync(this.pathOf(name))
    const { text, errors } = decodeSource(bytes, name)
    return errors.length > 0
      ? { text: bytes.toString('latin1'), encoding: 'latin1' }
      : { text, encoding: 'utf8' }
  }
}
