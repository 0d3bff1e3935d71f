// `SEED=7 RUNS=20000 npx vitest run __test__/property` searches further than CI does.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { ALL_MODES, CLIENT_MODES, type Mode, official, verdictFor } from '../support/index.js'
import { component, styledComponent } from './components.js'

const seed = Number(process.env.SEED ?? 1)
const numRuns = Number(process.env.RUNS ?? 400)

function expectAgreement(components: fc.Arbitrary<string>, mode: Mode) {
  let compiled = 0
  const agrees = (source: string) => {
    const verdict = verdictFor(source, mode)
    if (verdict.kind === 'different')
      expect.fail(`The ${verdict.part} differs:\n- ${verdict.official}\n+ ${verdict.vivace}`)
    if (verdict.kind === 'same' && official(source, mode).kind === 'compiled') compiled++
  }
  fc.assert(fc.property(components, agrees), { seed, numRuns, includeErrorInReport: true })
  // Agreeing on errors alone would prove little.
  expect(compiled).toBeGreaterThan(numRuns * 0.7)
}

test.each(ALL_MODES)('generated templates compile to the official program in %s', (mode) => {
  expectAgreement(component, mode)
})

test.each(CLIENT_MODES)(
  'generated CSS is scoped as the official compiler scopes it in %s',
  (mode) => {
    expectAgreement(styledComponent, mode)
  },
)
