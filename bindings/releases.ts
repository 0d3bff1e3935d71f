// Versions of Vue, and the table of what changed between them. The table itself is in
// crates/syntax/src/release.
import { native } from './native.js'

export interface ReleaseChange {
  /** A stable name in kebab case. */
  id: string
  /** The first release of 3.5 that has it. */
  release: string
  /**
   * Vivace follows the installed release in behaviour, and may give an older one a repair or a
   * newer form.
   */
  kind: 'behaviour' | 'repair' | 'form'
  /** What holds from that release on, as Markdown without a full stop. */
  summary: string
}

interface Table {
  tracked: Record<'3.5' | '3.6', string>
  changes: ReleaseChange[]
  /** The ids of the changes that the version has. */
  included: string[]
}

const VERSION = /^3\.(\d+)(?:\.0-(alpha|beta|rc)\.(\d{1,4})\b|\.(\d+))?/
const STAGES: Record<string, number> = { alpha: 1, beta: 2, rc: 3 }
/** What a version without a patch number stands for. */
const NEWEST = 9999

let lastPacked = { version: '', bits: 0 }

/** A valid `vueVersion` as the upper bits of a job's mode. */
export function packVersion(version: string): number {
  if (version !== lastPacked.version) {
    const [, minor, stage = '', prerelease, patch] = VERSION.exec(version) ?? []
    const number = Number(prerelease ?? patch ?? NEWEST)
    lastPacked = {
      version,
      bits: (Number(minor) << 8) | ((STAGES[stage] ?? 0) << 15) | (number << 17),
    }
  }
  return lastPacked.bits
}

const tables = new Map<string, Table>()

function tableFor(version: string): Table {
  if (!tables.has(version)) tables.set(version, JSON.parse(native.releases(packVersion(version))))
  return tables.get(version)!
}

/** Every change to the official compiler's output since 3.5.0, oldest first. */
export function releaseChanges(): ReleaseChange[] {
  return tableFor('3.5').changes
}

/** The newest release of each minor version whose output has been compared. */
export function trackedVersions(): Table['tracked'] {
  return tableFor('3.5').tracked
}

/** Whether the official compiler of `version`, which may be a prerelease of 3.6, has the change. */
export function hasChange(version: string, id: string): boolean {
  const { changes, included } = tableFor(version)
  if (!changes.some((change) => change.id === id))
    throw new Error(`No change of Vue is called "${id}".`)
  return included.includes(id)
}
