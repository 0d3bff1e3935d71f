// The table of changes, against the tracked releases. The ecosystem suite has older ones.
import { compileSfc, compileStyle } from 'vivace'
import { describe, expect, test } from 'vitest'
import { hasChange, releaseChanges, trackedVersions } from '../../bindings/releases.js'
import { groupChanges } from '../../scripts/releases/changes.js'
import { EXAMPLES } from '../../scripts/releases/examples.js'
import { MODES, toolchainFor } from '../support/index.js'
import { expectAlike } from './support.js'

test('each change has an example', () => {
  expect(Object.keys(EXAMPLES)).toEqual(releaseChanges().map(({ id }) => id))
})

describe.each(['3.5', '3.6'] as const)('the tracked %s', (vueVersion) => {
  test('is the one that the tests install', () => {
    expect(toolchainFor({ vueVersion }).sfc.version).toBe(trackedVersions()[vueVersion])
  })

  const followed = releaseChanges().filter(
    ({ id, kind }) => kind === 'behaviour' || hasChange(vueVersion, id),
  )
  test.each(followed.map(({ id }) => id))('compiles %s alike', (id) => {
    expectAlike(id, (mode) => toolchainFor({ ...MODES[mode], vueVersion }))
  })
})

test.each([
  ['3.5.39', false],
  ['3.5.40', true],
  ['3.5.40+build.1', true],
  ['3.5', true],
  ['3.5.0-rc.1', false],
  ['3.6.0-alpha.7', false],
  ['3.6.0-beta.17', false],
  ['3.6.0-rc.1', true],
  ['3.6.0-rc.10', true],
  ['3.6.0-nightly', true],
  ['3.6', true],
])('%s takes the key of a slot apart: %s', (vueVersion, expected) => {
  expect(hasChange(vueVersion, 'slot-key-argument')).toBe(expected)
  const { code } = compileSfc('<template><slot v-if="a"/></template>', { vueVersion })
  expect(code).toContain(expected ? 'undefined, 0)' : '{ key: 0 })')
})

test('a change that the table lacks is a mistake', () => {
  expect(() => hasChange('3.5', 'slot-key')).toThrow('"slot-key"')
})

test.each(['3.5.21', '3.5.22'])(
  'under %s a style that is not told the version names its variable as the component does',
  (vueVersion) => {
    const [css, options] = ['p { top: v-bind("f(1)") }', { scopeId: 'x', isProduction: true }]
    expect(compileStyle(css, options).code).toContain('var(--v784a7c5c)')
    const { code } = compileSfc(`<script setup>let f</script><style lang="scss">${css}</style>`, {
      ...options,
      vueVersion,
    })
    expect(code).toContain('"v784a7c5c"')
  },
)

test('the search groups outputs that changed alike, and shows the shortest', () => {
  const outputs = (...texts: string[]) =>
    new Map(texts.map((text, index) => [`file${index}`, text]))
  const groups = groupChanges(
    outputs('same', 'head\n_text("long")', '_text("a")', 'type: null'),
    outputs('same', 'head\n_text("long", -1)', '_text("a", -1)', 'type: Boolean'),
  )
  expect(groups).toMatchObject([
    {
      signature: '+-1',
      names: ['file1', 'file2'],
      example: { removed: ['_text("a")'], added: ['_text("a", -1)'] },
    },
    { signature: '-null +Boolean', names: ['file3'] },
  ])
})
