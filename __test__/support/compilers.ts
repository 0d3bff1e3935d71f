// Both compilers, in each mode.
import os from 'node:os'
import path from 'node:path'
import { expect } from 'vitest'
import { compileSfc, type SfcOptions, type SfcResult } from 'vivace'
import {
  compare,
  describeError,
  type ComparedOutput,
  type Verdict,
} from '../../bindings/verify/compare.js'
import { MODES, type Mode } from '../../bindings/verify/modes.js'
import type {
  OfficialError,
  OfficialOptions,
  OfficialResult,
} from '../../bindings/verify/official.js'
import { loadToolchain, type Toolchain } from '../../bindings/verify/toolchain.js'
import { officialJavaScript } from '../../scripts/official.js'

export { MODES, type Mode }

export const ROOT = path.resolve(import.meta.dirname, '../..')
export const SCOPE_ID = 'data-v-1a2b3c4d'
export const CLIENT_MODES: Mode[] = ['dev', 'prod']
export const SSR_MODES: Mode[] = ['ssr-dev', 'ssr-prod']
export const VAPOR_MODES: Mode[] = ['vapor-dev', 'vapor-prod']
export const ALL_MODES: Mode[] = [...CLIENT_MODES, ...SSR_MODES, ...VAPOR_MODES]

export function optionsFor(mode: Mode, options: SfcOptions = {}): OfficialOptions {
  // Outside the checkout, so that its tsconfig has no say.
  return {
    filename: path.join(os.tmpdir(), 'Component.vue'),
    scopeId: SCOPE_ID,
    ...MODES[mode],
    ...options,
  }
}

export function vuePackage({ vapor, vueVersion }: SfcOptions): string {
  return vapor || vueVersion?.startsWith('3.6') ? 'vue-vapor' : 'vue'
}

const toolchains = new Map<string, Toolchain>()

export function toolchainFor(options: SfcOptions): Toolchain {
  const [vue, production] = [vuePackage(options), options.isProduction ?? false]
  const key = `${vue} ${production}`
  if (!toolchains.has(key))
    toolchains.set(key, loadToolchain({ root: ROOT, production, vue, typescript: 'typescript-5' }))
  return toolchains.get(key)!
}

/** The options with the version of the official compiler that they are compared with. */
function pinned(mode: Mode, options?: SfcOptions): SfcOptions {
  return { ...options, vueVersion: toolchainFor(optionsFor(mode, options)).sfc.version }
}

/** Vivace's result. An error fails the test. */
export function compile(source: string, mode: Mode = 'dev', options?: SfcOptions): SfcResult {
  const result = compileSfc(source, optionsFor(mode, options))
  expect(result.errors.map(String)).toEqual([])
  return result
}

export function official(source: string, mode: Mode = 'dev', options?: SfcOptions): OfficialResult {
  const all = optionsFor(mode, options)
  return officialJavaScript(toolchainFor(all), source, all)
}

/** Wording is each compiler's own, but an error that has a number must keep it, and its line. */
function compareErrors(expected: OfficialError[], { errors }: ComparedOutput): Verdict {
  const numbered = expected.filter((error) => typeof error.code === 'number')
  const isReported = ({ code, loc }: OfficialError) =>
    errors.some(
      (error) => error.code === code && (!loc || error.loc?.start.line === loc.start.line),
    )
  if (!numbered[0] || numbered.some(isReported)) return { kind: 'same' }
  return {
    kind: 'different',
    part: 'errors',
    official: describeError(numbered[0]),
    vivace: describeError(errors[0]!),
  }
}

/**
 * Stricter than `vivace verify`: no difference is known, and two refusals must agree to count as
 * the same.
 */
export function strictVerdict(
  toolchain: Toolchain,
  expected: OfficialResult,
  output: ComparedOutput,
): Verdict {
  const isRefused = expected.kind === 'failed' && output.errors.length > 0
  return isRefused ? compareErrors(expected.errors, output) : compare(toolchain, expected, output)
}

export function verdictFor(source: string, mode: Mode, options?: SfcOptions): Verdict {
  const all = optionsFor(mode, pinned(mode, options))
  return strictVerdict(toolchainFor(all), official(source, mode, options), compileSfc(source, all))
}

/** Both compilers accept the component and make the same program of it. */
export function expectSameAsOfficial(
  source: string,
  modes: Mode | Mode[] = CLIENT_MODES,
  options?: SfcOptions,
): void {
  for (const mode of [modes].flat()) {
    const all = optionsFor(mode, options)
    const verdict = compare(
      toolchainFor(all),
      official(source, mode, options),
      compile(source, mode, pinned(mode, options)),
    )
    expect(verdict, `${mode}: ${source}`).toEqual({ kind: 'same' })
  }
}

/** Both compilers refuse the component, with the same number and line if the error has a number. */
export function expectSameErrorAsOfficial(
  source: string,
  modes: Mode | Mode[] = CLIENT_MODES,
  options?: SfcOptions,
): void {
  for (const mode of [modes].flat()) {
    expect(official(source, mode, options).kind, `${mode}: ${source}`).toBe('failed')
    expect(verdictFor(source, mode, options), `${mode}: ${source}`).toEqual({ kind: 'same' })
  }
}
