import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { componentsOf, PACKAGES } from '../../scripts/corpus.js'
import { ALL_MODES, CLIENT_MODES, SSR_MODES, VAPOR_MODES, verdictFor } from '../support/index.js'

describe.each(PACKAGES)('the components of %s', (spec) => {
  const all = componentsOf(spec)
  const withSetup = all.filter(({ source }) => /<script[^>]* setup/.test(source))

  test.each(withSetup.length > 0 ? ALL_MODES : [...CLIENT_MODES, ...SSR_MODES])(
    'compile to the official program in %s',
    (mode) => {
      const components = VAPOR_MODES.includes(mode) ? withSetup : all
      expect(components).not.toEqual([])
      const verdicts = components.map(({ filename, source }) => ({
        file: path.relative('', filename),
        ...verdictFor(source, mode, { filename }),
      }))
      expect(verdicts.filter(({ kind }) => kind === 'different').slice(0, 10)).toEqual([])
      // The official compiler cannot resolve the types that some take from packages which are not
      // installed.
      expect(verdicts.filter(({ kind }) => kind === 'skipped').length).toBeLessThanOrEqual(
        components.length / 5,
      )
    },
  )
})
