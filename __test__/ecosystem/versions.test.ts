import { describe, expect, test } from 'vitest'
import { serve } from '../support/vite.js'
import { testBlocks, testCore } from '../vite/core.js'
import { testTypeScript } from '../vite/typescript.js'
import { from, officialPluginFor } from './support.js'

for (const major of [5, 6, 7]) {
  const vite = await import(`vite-${major}`)
  const official = await officialPluginFor(major)
  describe(`Vite ${vite.version}`, () => {
    testCore({ vite, from })
    testTypeScript({ vite, from }, official)
  })
}

describe('Vue 3.5.0', () => testCore({ from, vue: 'vue-oldest' }))

describe('Vue 3.4', () => {
  const setup = { from, vue: 'vue-3.4' }
  test('compiles with its own compiler, and says so', async () => {
    expect((await serve({}, setup)).logs.join()).toContain('because Vue 3.4.38 is older than 3.5')
  })
  testBlocks(setup)
})
