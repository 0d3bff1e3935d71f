// Did the two compilers make the same program of a component?
import type { SfcResult } from '../types.js'
import type { Difference } from './difference.js'
import { moduleDifference } from './modules.js'
import type { OfficialError, OfficialResult } from './official.js'
import { type Program, readProgram } from './program.js'
import { styleDifference } from './styles.js'
import type { Toolchain } from './toolchain.js'

export type Verdict =
  | { kind: 'same' }
  | ({ kind: 'different'; part: 'module' | 'style' | 'errors' } & Difference)
  /** There is nothing to compare with. */
  | { kind: 'skipped'; reason: string }

export type Output = Pick<SfcResult, 'code' | 'errors'> & { styles: { code: string }[] }

function summary(error: OfficialError): string {
  const code = typeof error.code === 'number' ? `error ${error.code}` : 'error'
  return `${code}${error.loc ? ` on line ${error.loc.start.line}` : ''}: ${error.message.trim().split('\n')[0]}`
}

/** Wording is each compiler's own, but an error that has a number must keep it, and its line. */
function compareErrors(official: OfficialError[], { errors }: Output): Verdict {
  if (!errors[0]) return { kind: 'skipped', reason: `only Vivace compiles it; Vue gives ${summary(official[0]!)}` }
  const numbered = official.filter((error) => typeof error.code === 'number')
  const isReported = ({ code, loc }: OfficialError): boolean =>
    errors.some((error) => error.code === code && (!loc || error.loc?.start.line === loc.start.line))
  if (!numbered[0] || numbered.some(isReported)) return { kind: 'same' }
  return { kind: 'different', part: 'errors', official: summary(numbered[0]), vivace: summary(errors[0]) }
}

export function compare(toolchain: Toolchain, official: OfficialResult, vivace: Output): Verdict {
  if (official.kind === 'skipped') return official
  if (official.kind === 'failed') return compareErrors(official.errors, vivace)
  let expected: Program
  try {
    expected = readProgram(toolchain, official.code)
  } catch (error) {
    return { kind: 'skipped', reason: `Vue's output does not parse: ${(error as Error).message}` }
  }
  if (vivace.errors[0])
    return { kind: 'different', part: 'errors', official: 'no error', vivace: summary(vivace.errors[0]) }

  let part: 'module' | 'style' = 'module'
  try {
    const vapor = /\b__vapor\b|\b_?defineVaporComponent\b/.test(official.code)
    let difference = moduleDifference(expected, readProgram(toolchain, vivace.code), vapor)
    for (const [index, css] of official.styles.entries()) {
      if (difference || css === undefined) continue
      part = 'style'
      difference = styleDifference(toolchain, css, vivace.styles[index]?.code ?? '')
    }
    return difference ? { kind: 'different', part, ...difference } : { kind: 'same' }
  } catch (error) {
    if (error instanceof RangeError) return { kind: 'skipped', reason: 'it is nested too deeply to compare' }
    return { kind: 'different', part, official: 'valid', vivace: String(error) }
  }
}
