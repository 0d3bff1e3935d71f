// Sums up the verdicts on each file in each mode. `--format json` prints this, and the text says
// the same in short.
import type { Verdict } from './compare.js'
import type { Outcome } from './component.js'
import type { Difference } from './difference.js'
import type { KnownDifference } from './explanations/explanation.js'
import type { Mode } from './modes.js'

export interface FileOutcomes {
  file: string
  outcomes: (Outcome & { mode: Mode })[]
}

export interface Counts {
  same: number
  known: number
  different: number
  refused: number
  notCompared: number
}

/** A file, and the modes in which something holds for it. */
export interface Case {
  file: string
  modes: Mode[]
  detail?: string
}

export interface Summary {
  /** `unknown` if nothing was compared. */
  verdict: 'yes' | 'no' | 'unknown'
  /** Each component counts once, by the worst of its modes. */
  counts: Counts
  modes: ({ mode: Mode; counts: Counts } & Pick<Outcome, 'time'>)[]
  differences: (Case & Difference & { part: 'module' | 'style' | 'errors' })[]
  known: (Pick<KnownDifference, 'id' | 'kind' | 'release' | 'summary'> & { files: Case[] })[]
  refused: Case[]
  notCompared: { reason: string; files: Case[] }[]
}

type Kind = Verdict['kind']
type VerdictOf<K extends Kind> = Extract<Verdict, { kind: K }>

/** A case, with the verdict in the first of its modes. */
type Judged<K extends Kind> = Case & { verdict: VerdictOf<K> }

const WORST_FIRST: Kind[] = ['different', 'refused', 'skipped', 'known', 'same']

function countKinds(kinds: Kind[]): Counts {
  const [different = 0, refused = 0, notCompared = 0, known = 0, same = 0] = WORST_FIRST.map(
    (kind) => kinds.filter((other) => other === kind).length,
  )
  return { same, known, different, refused, notCompared }
}

const isOfKind = <K extends Kind>(verdict: Verdict, kind: K): verdict is VerdictOf<K> =>
  verdict.kind === kind

/**
 * The files under each key that `keysOf` finds in their verdicts of one kind. The largest group
 * comes first.
 */
function group<K extends Kind, Key>(
  results: FileOutcomes[],
  kind: K,
  keysOf: (verdict: VerdictOf<K>) => Key[],
): [Key, Judged<K>[]][] {
  const groups = new Map<Key, Judged<K>[]>()
  for (const { file, outcomes } of results) {
    for (const { mode, verdict } of outcomes) {
      if (!isOfKind(verdict, kind)) continue
      for (const key of keysOf(verdict)) {
        const files = groups.get(key) ?? []
        if (files.at(-1)?.file !== file) files.push({ file, modes: [], verdict })
        files.at(-1)!.modes.push(mode)
        groups.set(key, files)
      }
    }
  }
  return [...groups].toSorted(([, a], [, b]) => b.length - a.length)
}

function summarizeMode(results: FileOutcomes[], mode: Mode): Summary['modes'][number] {
  const outcomes = results.flatMap((result) =>
    result.outcomes.filter((outcome) => outcome.mode === mode),
  )
  const total = (engine: keyof Outcome['time']): number =>
    outcomes.reduce((sum, { time }) => sum + time[engine], 0)
  const counts = countKinds(outcomes.map(({ verdict }) => verdict.kind))
  return { mode, counts, time: { official: total('official'), vivace: total('vivace') } }
}

export function summarize(results: FileOutcomes[], allModes: Mode[]): Summary {
  const worst = ({ outcomes }: FileOutcomes): Kind =>
    WORST_FIRST.find((kind) => outcomes.some(({ verdict }) => verdict.kind === kind))!
  const counts = countKinds(results.map(worst))
  const perMode = allModes.map((mode) => summarizeMode(results, mode))
  const hasCompared = perMode.some((each) => each.counts.same + each.counts.known > 0)
  const filesWith = <K extends Kind>(kind: K): Judged<K>[] =>
    group(results, kind, () => [kind]).flatMap(([, files]) => files)
  return {
    verdict: counts.different > 0 ? 'no' : hasCompared ? 'yes' : 'unknown',
    counts,
    modes: perMode,
    differences: filesWith('different').map(
      ({ file, modes, verdict: { part, official, vivace } }) => ({
        file,
        modes,
        part,
        official,
        vivace,
      }),
    ),
    known: group(results, 'known', ({ differences }) => differences.map(({ id }) => id)).map(
      ([id, files]) => {
        const { kind, release, summary } = files[0]!.verdict.differences.find(
          (difference) => difference.id === id,
        )!
        return {
          id,
          kind,
          release,
          summary,
          files: files.map(({ file, modes }) => ({ file, modes })),
        }
      },
    ),
    refused: filesWith('refused').map(({ file, modes, verdict }) => ({
      file,
      modes,
      detail: verdict.error,
    })),
    notCompared: group(results, 'skipped', (verdict) => [verdict.reason]).map(
      ([reason, files]) => ({
        reason,
        files: files.map(({ file, modes, verdict }) => ({ file, modes, detail: verdict.detail })),
      }),
    ),
  }
}
