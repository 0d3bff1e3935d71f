// Writes a conversion into its folder. People go on to work there, so a record of what was written
// tells their edits from earlier output.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { isObject } from '../../validate.js'
import type { OutDir } from '../build/out-dir.js'
import { UsageError } from '../command.js'
import { display } from '../files.js'
import type { Finding } from '../findings.js'
import { basename, dirname, isScript, withoutExtension } from './paths.js'

export const RECORD = '.vivace-react.json'
const FORMAT = 1

export interface OutputFile {
  /** The file that it is made from, if any. */
  source?: string
  read(): string | Buffer
  /** Whether a tool is meant to change it, as `npm install` does a lock file. That is no news. */
  belongsToTool?: boolean
  mode?: number
}

interface Entry {
  hash: string
  source?: string
}

/** Git may change line endings on checkout, which is no edit. */
function hashOf(content: string | Buffer): string {
  const bytes = Buffer.from(content)
  const hash = createHash('sha256')
  if (bytes.includes(0)) hash.update(bytes)
  else hash.update(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1')
  return hash.digest('hex').slice(0, 32)
}

function readRecord(outDir: OutDir, force: boolean): Map<string, Entry> {
  const file = path.join(outDir.path, RECORD)
  if (!fs.existsSync(file)) return new Map()
  try {
    const { format, files } = JSON.parse(new TextDecoder().decode(fs.readFileSync(file)))
    if (format !== FORMAT || !isObject(files) || !Object.values(files).every(isObject))
      throw new Error(`it is not of format ${FORMAT}`)
    return new Map(Object.entries(files as Record<string, Entry>))
  } catch (error) {
    if (force) return new Map()
    throw new UsageError(
      `${display(file)} cannot be read: ${(error as Error).message}. Restore it, or delete it to have every file that differs kept as edited.`,
    )
  }
}

/** The hash of what stands under `name`. A link is always someone's own. */
function presentHash(outDir: OutDir, name: string): string | undefined {
  const file = path.join(outDir.path, name)
  const stat = fs.lstatSync(file, { throwIfNoEntry: false })
  return stat && (stat.isFile() ? hashOf(fs.readFileSync(file)) : 'no file')
}

function removeWithEmptyFolders(outDir: OutDir, name: string): void {
  outDir.remove(name)
  for (let folder = dirname(name); folder !== '.'; folder = dirname(folder)) {
    const absolute = path.join(outDir.path, folder)
    if (!fs.existsSync(absolute) || fs.readdirSync(absolute).length > 0) return
    fs.rmdirSync(absolute)
  }
}

/** The sources in `failed` keep their last good output. */
export function writeOutput(
  outDir: OutDir,
  files: Map<string, OutputFile>,
  failed: Set<string>,
  force: boolean,
): Finding[] {
  const record = readRecord(outDir, force)
  const findings: Finding[] = []
  const report = (severity: Finding['severity'], name: string, message: string, help?: string) =>
    findings.push({ severity, filename: display(path.join(outDir.path, name)), message, help })
  const mayChange = (name: string, present: string | undefined): boolean =>
    force || present === undefined || present === record.get(name)?.hash

  /** Someone who renames `X.jsx` to `X.tsx` would lose to a new `X.jsx`, which is found first. */
  function successorOf(name: string): string | undefined {
    if (!isScript(name)) return undefined
    return ['.ts', '.tsx', '.js', '.jsx']
      .map((extension) => withoutExtension(name) + extension)
      .find((other) => !files.has(other) && fs.existsSync(path.join(outDir.path, other)))
  }

  function prune(name: string): void {
    if (mayChange(name, presentHash(outDir, name))) {
      removeWithEmptyFolders(outDir, name)
      record.delete(name)
      return
    }
    const message = 'It has been edited, and is kept, though its source is gone.'
    report('warning', name, message, 'Delete it if it is no longer needed.')
  }

  function write(name: string, { source, read, belongsToTool, mode }: OutputFile): void {
    const content = read()
    const [hash, present] = [hashOf(content), presentHash(outDir, name)]
    const successor = present === undefined && !force ? successorOf(name) : undefined
    if (successor) {
      const message = `It is kept in place of ${basename(name)}, which is not written.`
      report('warning', successor, message, 'Pass --force to write that too.')
    } else if (present === hash || mayChange(name, present)) {
      outDir.write(name, content, mode)
      record.set(name, { hash, source })
    } else if (!belongsToTool) {
      const message =
        record.get(name)?.hash === hash
          ? 'It has been edited, and is kept.'
          : 'It has been edited, and is kept, so it lacks what has changed in the sources.'
      report('warning', name, message, 'Pass --force to write over it.')
    }
  }

  function attempt(name: string, step: () => void): void {
    try {
      step()
    } catch (error) {
      report('error', name, (error as Error).message)
    }
  }

  // Old files go first: after a rename from `a` to `A`, both are one file on some systems.
  for (const [name, { source = '' }] of record)
    if (!files.has(name) && !failed.has(source)) attempt(name, () => prune(name))
  for (const [name, file] of files) attempt(name, () => write(name, file))

  const entries = [...record].toSorted(([a], [b]) => (a < b ? -1 : 1))
  const lines = entries.map(([name, entry]) => `${JSON.stringify(name)}: ${JSON.stringify(entry)}`)
  outDir.write(RECORD, `{"format": ${FORMAT}, "files": {\n${lines.join(',\n')}\n}}\n`)
  return findings
}
