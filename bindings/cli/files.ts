// Finding the files that a call names, and writing files safely.
import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { globSync, isDynamicPattern } from 'tinyglobby'
import { UsageError } from './command.js'

/** One argument of a call. */
export interface Input {
  /**
   * The folder that was named, the folder of a file, or the part of a glob before its first
   * wildcard.
   */
  folder: string
  /** The absolute paths of what it stands for at this moment. */
  files(): string[]
}

const NEVER = ['**/node_modules/**']
const NOT_IN_FOLDERS = [...NEVER, 'dist/**']

export function readInput(argument: string): Input {
  // Names such as `pages/[id].vue` look like globs, so what exists comes first.
  const stat = fs.existsSync(argument) ? fs.statSync(argument) : undefined
  const absolute = path.resolve(argument)
  const search = (cwd: string, pattern: string, ignore: string[]) => (): string[] =>
    globSync(pattern, { cwd, ignore, expandDirectories: false }).map((file) =>
      path.resolve(cwd, file),
    )
  if (stat?.isDirectory())
    return { folder: absolute, files: search(absolute, '**', NOT_IN_FOLDERS) }
  if (stat) return { folder: path.dirname(absolute), files: () => [absolute].filter(fs.existsSync) }

  const segments = argument.split(path.sep === '\\' ? /[\\/]/ : '/')
  const wild = segments.findIndex((segment) => isDynamicPattern(segment))
  if (wild < 0) throw new UsageError(`${argument} does not exist.`)
  const folder = path.resolve([...segments.slice(0, wild), '.'].join('/'))
  return { folder, files: search(folder, segments.slice(wild).join('/'), NEVER) }
}

/** As the user would write it: from the working folder, with forward slashes. */
export function display(file: string): string {
  return path.relative('', file).split(path.sep).join('/') || '.'
}

export function isComponent(file: string): boolean {
  return file.endsWith('.vue')
}

/**
 * The components in the files, folders and globs of a call, sorted and as `display` spells them.
 */
export function findComponents(paths: string[]): string[] {
  const found = (paths.length > 0 ? paths : ['.']).flatMap((argument) => {
    const components = readInput(argument).files().filter(isComponent)
    if (components.length === 0)
      throw new UsageError(`Found no .vue file in ${argument === '.' ? 'this folder' : argument}.`)
    return components.map(display)
  })
  return [...new Set(found)].toSorted()
}

/** Whether `file` is `folder` or lies below it. */
export function isWithin(folder: string, file: string): boolean {
  const relative = path.relative(folder, file)
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative)
}

/** The deepest folder that holds all of `folders`. */
export function commonFolder(folders: string[]): string {
  let common = folders[0]!
  while (common !== path.dirname(common) && !folders.every((folder) => isWithin(common, folder)))
    common = path.dirname(common)
  return common
}

/**
 * Whoever reads `file` sees all of its old content or all of the new. A link in its place is
 * replaced, not followed. `mode` is for a new file.
 */
export function writeAtomically(file: string, content: string | Uint8Array, mode?: number): void {
  const draft = path.join(path.dirname(file), `.vivace-${randomBytes(6).toString('hex')}.tmp`)
  const old = fs.lstatSync(file, { throwIfNoEntry: false })
  try {
    fs.writeFileSync(draft, content, { flag: 'wx', mode })
    if (old?.isFile()) fs.chmodSync(draft, old.mode)
    fs.renameSync(draft, file)
  } catch (error) {
    fs.rmSync(draft, { force: true })
    throw error
  }
}
