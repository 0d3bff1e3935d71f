// Did the two compilers make the same program of a component?
import type { SfcResult } from '../types.js'
import type { Difference } from './difference.js'
import type { KnownDifference } from './explanations/explanation.js'
import { compareModules } from './modules.js'
import type { OfficialError, OfficialResult } from './official.js'
import { type ModuleSource, type Program, readProgram } from './program.js'
import { styleDifference } from './styles.js'
import type { Toolchain } from './toolchain.js'

export type Verdict =
  | { kind: 'same' }
  /** The same, but for these. */
  | { kind: 'known'; differences: KnownDifference[] }
  | ({ kind: 'different'; part: 'module' | 'style' | 'errors' } & Difference)
  /** Neither compiler accepts the component. `error` is Vue's. */
  | { kind: 'refused'; error: string }
  /**
   * There is nothing to compare with. Many files may share a `reason`, while `detail` is about this
   * one.
   */
  | { kind: 'skipped'; reason: string; detail?: string }

export type ComparedOutput = ModuleSource &
  Pick<SfcResult, 'errors'> & { styles: { code: string }[] }

export function describeError(error: OfficialError): string {
  const code = typeof error.code === 'number' ? `error ${error.code}` : 'error'
  return `${code}${error.loc?.start ? ` on line ${error.loc.start.line}` : ''}: ${error.message.trim().split('\n')[0]}`
}

/** Without `known`, the verdict is strict. */
export function compare(
  toolchain: Toolchain,
  official: OfficialResult,
  vivace: ComparedOutput,
  known: readonly KnownDifference[] = [],
): Verdict {
  if (official.kind === 'skipped') return official
  if (official.kind === 'failed') {
    const error = describeError(official.errors[0]!)
    if (vivace.errors[0]) return { kind: 'refused', error }
    return { kind: 'skipped', reason: 'only Vivace compiles it', detail: `Vue gives ${error}` }
  }
  let expected: Program
  try {
    expected = readProgram(toolchain, official)
  } catch (error) {
    return {
      kind: 'skipped',
      reason: "Vue's output is not a valid module",
      detail: (error as Error).message,
    }
  }
  if (vivace.errors[0])
    return {
      kind: 'different',
      part: 'errors',
      official: 'no error',
      vivace: describeError(vivace.errors[0]),
    }

  let part: 'module' | 'style' = 'module'
  try {
    const found = compareModules(toolchain, expected, readProgram(toolchain, vivace), known)
    if (!Array.isArray(found)) return { kind: 'different', part, ...found }
    part = 'style'
    for (const [index, css] of official.styles.entries()) {
      if (css === undefined) continue
      const ours = vivace.styles[index]?.code ?? ''
      const restyled = known.reduce((sheet, change) => {
        const changed = change.restyle?.(sheet, ours) ?? sheet
        if (changed !== sheet && !found.includes(change)) found.push(change)
        return changed
      }, css)
      const difference = styleDifference(toolchain, restyled, ours)
      if (difference) return { kind: 'different', part, ...difference }
    }
    return found.length > 0 ? { kind: 'known', differences: found } : { kind: 'same' }
  } catch (error) {
    if (error instanceof RangeError)
      return { kind: 'skipped', reason: 'it is nested too deeply to compare' }
    return { kind: 'different', part, official: 'valid', vivace: String(error) }
  }
}
