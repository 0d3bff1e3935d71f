import vueJsx from '@vitejs/plugin-vue-jsx'
import { expect, test } from 'vitest'
import { browserTest } from '../support/browser.js'
import {
  build,
  open,
  openForEditing,
  serve,
  type Setup,
  STAGES,
  styleOf,
  textOf,
} from '../support/vite.js'
import { from } from './support.js'

const setup: Setup = { from, plugins: (vue) => [vue, vueJsx()] }
const FILES = {
  'App.vue': `<script setup lang="ts">
import { ref } from 'vue'
import Jsx from './Jsx.vue'
const n = ref(0), gap = '3px'
</script>
<template lang="pug">
  main
    button(:class="$style.wide" @click="n++") count {{ n as number }}
    Jsx
</template>
<style lang="scss" scoped>
@use './sizes';
main { button { top: sizes.$small * 2; right: v-bind(gap) } :deep(i) { top: 4px } }
</style>
<style lang="less" module>
@left: 5px;
.wide { left: @left }
</style>`,
  '_sizes.scss': '$small: 1px;',
  'Jsx.vue': `<script setup lang="tsx">
import { ref } from 'vue'
const n = ref(0)
const Word = (props: { text: string }) => <i>{props.text}</i>
</script>
<template><p @click="n++"><Word text="jsx" /> at {{ n }}</p></template>`,
}

browserTest.for(STAGES)('%s: Pug, Sass, Less and TSX', async (stage, { page }) => {
  const { logs } = await open(page, stage, FILES, setup)
  await page.click('button')
  await textOf(page, 'button').toBe('count 1')
  await textOf(page, 'p').toBe('jsx at 0')
  for (const [side, value] of Object.entries({ top: '2px', right: '3px', left: '5px' }))
    await styleOf(page, 'button', side).toBe(value)
  await styleOf(page, 'i', 'top').toBe('4px')
  expect(logs.join()).not.toContain('compiler-sfc')
})

test('an error in Pug has its line in the file', async () => {
  await expect(
    build(
      {
        'App.vue': '<script>export default {}</script>\n\n<template lang="pug">\np(a="</template>',
      },
      setup,
    ),
  ).rejects.toThrow(/App\.vue:4:\d/)
})

const asPug = (template: string) => ({
  'App.vue': `<script setup lang="ts">\nimport { Item, first } from './items'\nconst item: Item = { id: 1 }\n</script>\n${template}`,
  'items.ts': 'export interface Item { id: number }\nexport const first = 7',
})

test('Pug builds to the same program as its HTML', async () => {
  const options = {
    features: { componentIdGenerator: 'filepath' as const },
    template: { compilerOptions: { isCustomElement: (tag: string) => tag === 'x-a' } },
  }
  const pug = await build(
    asPug('<template lang="pug">\nx-a(:id="first") {{ item.id }}\n</template>'),
    { from, options },
  )
  const html = await build(asPug('<template><x-a :id="first">{{ item.id }}</x-a></template>'), {
    from,
    options,
  })
  expect(pug.js).toBe(html.js)
})

test('an error in the HTML of Pug points to the block, and shows that HTML', async () => {
  await expect(
    build(asPug('<template lang="pug">\np(v-else) a\n</template>'), { from }),
  ).rejects.toThrow(/App\.vue:5:\d+[^]*<p v-else>a<\/p>/)
})

browserTest(
  'Pug may sit beside an import of a type, and updates with the files that it includes',
  async ({ page }) => {
    const files = {
      ...asPug('<template lang="pug">\ninclude ./part.pug\n</template>'),
      'part.pug': 'p one {{ first }}',
    }
    const { edit } = await openForEditing(page, files, { from })
    await textOf(page, 'p').toBe('one 7')
    await edit('part.pug', 'one', 'two')
    await textOf(page, 'p').toBe('two 7')
  },
)

browserTest(
  'an include of Pug may be broken at first, or belong to a template in src',
  async ({ page, problems }) => {
    const { url, edit } = await serve(
      {
        'App.vue': `<script setup>import Card from './Card.vue'</script><template lang="pug">\ninclude ./part.pug\nCard\n</template>`,
        'part.pug': 'p(a="',
        'Card.vue': '<template lang="pug" src="./card.pug" />',
        'card.pug': 'include ./word.pug',
        'word.pug': 'b one',
      },
      { from },
    )
    await page.goto(url)
    await textOf(page, 'vite-error-overlay .message').toContain('part.pug')
    await edit('part.pug', '(a="', ' mended')
    await textOf(page, '#app p').toBe('mended')
    await page.waitForLoadState('networkidle')
    await edit('word.pug', 'one', 'two')
    await textOf(page, '#app b').toBe('two')
    expect(problems.splice(0).filter((problem) => !problem.includes('500'))).toEqual([])
  },
)

browserTest('they update in place', async ({ page }) => {
  const { edit } = await openForEditing(page, FILES, setup)
  await page.click('button')
  await edit('App.vue', ') count', ') total')
  await textOf(page, 'button').toBe('total 1')
  await edit('_sizes.scss', '1px', '4px')
  await styleOf(page, 'button', 'top').toBe('8px')

  await page.click('p')
  await edit('Jsx.vue', ' at ', ' on ')
  await textOf(page, 'p').toBe('jsx on 1')
  await edit('Jsx.vue', '</i>', '!</i>')
  await textOf(page, 'p').toBe('jsx! on 0')
  await textOf(page, 'button').toBe('total 1')
})
