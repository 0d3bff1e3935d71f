// The differences that do not fail `vivace verify`.
import { hasChange, releaseChanges } from '../../releases.js'
import type { KnownDifference } from './explanation.js'
import { RELEASE_EXPLANATIONS } from './releases/index.js'
import { OWN_REPAIRS } from './repairs.js'
import { VAPOR_REPAIRS } from './vapor.js'

/**
 * Those that can show when this release of Vue is installed. A change that it already has excuses
 * nothing.
 */
export function knownDifferences(version: string): KnownDifference[] {
  const later = releaseChanges().flatMap(({ kind, ...change }) =>
    kind === 'behaviour' || hasChange(version, change.id)
      ? []
      : [{ ...change, kind, ...RELEASE_EXPLANATIONS[change.id] }],
  )
  const own = version.startsWith('3.5.') ? OWN_REPAIRS : [...OWN_REPAIRS, ...VAPOR_REPAIRS]
  return [...later, ...own.map((repair) => ({ ...repair, kind: 'repair' as const }))]
}
