import { compileSfc } from 'vivace'
import { expect } from 'vitest'
import { compare } from '../../bindings/verify/compare.js'
import { knownDifferences } from '../../bindings/verify/explanations/index.js'
import { compileOfficial } from '../../bindings/verify/official.js'
import type { Toolchain } from '../../bindings/verify/toolchain.js'
import { EXAMPLES } from '../../scripts/releases/examples.js'
import { unpackExample } from '../../scripts/releases/outputs.js'
import { CLIENT_MODES, MODES, type Mode, SSR_MODES, temporaryFolder } from '../support/index.js'

export const EXAMPLE_MODES = [...CLIENT_MODES, ...SSR_MODES]

/** Both compilers on the example of a change, for the release of `toolchain`. */
export function runExample(id: string, mode: Mode, toolchain: Toolchain) {
  const { source, options } = unpackExample(id, EXAMPLES[id]!, temporaryFolder())
  const all = { ...MODES[mode], ...options, vueVersion: toolchain.sfc.version }
  const official = compileOfficial(toolchain, source, all)
  // Each example with a `v-bind()` in CSS shows this change of form too, whichever change it is
  // about.
  const names = knownDifferences(all.vueVersion).filter(
    (change) => change.id === 'css-var-name-prefix',
  )
  const verdict = compare(toolchain, official, compileSfc(source, all), names)
  return { official, verdict: verdict.kind === 'known' ? { kind: 'same' } : verdict }
}

/** Both make the same program of the example in each mode, or both refuse it. */
export function expectAlike(id: string, toolchainOf: (mode: Mode) => Toolchain) {
  for (const mode of EXAMPLE_MODES) {
    const { official, verdict } = runExample(id, mode, toolchainOf(mode))
    expect(verdict, mode).toMatchObject({ kind: official.kind === 'failed' ? 'refused' : 'same' })
  }
}
