import { expect, test } from 'vitest'
import { stateFingerprint } from '../../bindings/bundler/hot/fingerprint.js'
import { devSession } from './support.js'

const STYLES = ['?vue&type=style&index=0&lang.css', '?vue&type=style&index=1&lang.module.css']
const NOTE = '?vue&type=note&index=0&lang.note'
const CARD = `<script setup>const gap = f(1)</script><template><p>text</p></template>
<style>p { top: 1px }</style><style module>.a { left: 2px }</style><note>first</note>`
const NOTHING = { outdated: [], failed: [], readers: [] }
const sends = (...outdated: string[]) => ({ ...NOTHING, outdated })

test.each<[string, string, string, string[], boolean]>([
  ['space between blocks', '\n', '\n\n', [], true],
  ['the template', 'text', 'word', [''], true],
  ['a comment in the script', 'const', '/* note */ const', [''], true],
  ['a style', '1px', '3px', [STYLES[0]], true],
  ['the script', 'f(1)', 'f(2)', [''], false],
  ['a new v-bind()', '1px', 'v-bind(gap)', ['', STYLES[0]], false],
  ['the scoping of a style', '<style>', '<style scoped>', [''], false],
  ['a CSS module', '2px', '3px', ['', STYLES[1]], false],
  ['a custom block', 'first', 'second', ['', NOTE], false],
])('an edit of %s', async (_, from, to, queries, keepsState) => {
  const { serve, update, compile } = devSession({ 'Card.vue': CARD })
  const before = serve('Card.vue', ...STYLES, NOTE)
  expect(await update('Card.vue', CARD.replace(from, to))).toEqual(
    sends(...queries.map((query) => `Card.vue${query}`)),
  )
  expect(stateFingerprint(compile('Card.vue')) === stateFingerprint(before)).toBe(keepsState)
})

test('a module is sent once, and only if a page has asked for it', async () => {
  const { serve, update } = devSession({ 'Card.vue': CARD, 'Unused.vue': CARD })
  serve('Card.vue', '?other')
  const edited = CARD.replace('text', 'word').replace('1px', '3px')
  expect(await update('Card.vue', edited)).toEqual(sends('Card.vue', 'Card.vue?other'))
  expect(await update('Card.vue', edited)).toEqual(NOTHING)
  expect(await update('Unused.vue', '<template>')).toEqual(NOTHING)
})

test('a type file updates the code of its readers, but not their styles or metadata', async () => {
  const script = '?vue&type=script&setup=true&lang.ts'
  const { serve, update } = devSession(
    {
      'Typed.vue': `<script setup lang="ts">import type { Props } from './props'; defineProps<Props>()</script><style>p { top: 0 }</style>`,
      'Card.vue': CARD,
      'props.ts': 'export interface Props { a: string }',
    },
    { pageMeta: true },
  )
  serve('Typed.vue', script, STYLES[0], '?page')
  serve('Card.vue')
  expect(await update('props.ts', 'export interface Props { b: number }')).toEqual({
    ...sends('Typed.vue', `Typed.vue${script}`),
    readers: ['Typed.vue'],
  })
})

test('an error is reported with its own edit alone, and undoing it sends the module again', async () => {
  const { serve, update } = devSession({ 'Card.vue': CARD, 'Other.vue': CARD })
  serve('Card.vue', STYLES[0])
  serve('Other.vue')
  expect(await update('Card.vue', CARD.replace('</p>', ''))).toEqual({
    ...NOTHING,
    failed: ['Card.vue'],
  })
  expect(await update('Other.vue', CARD.replace('text', 'word'))).toEqual(sends('Other.vue'))
  expect(await update('Card.vue', CARD)).toEqual(sends('Card.vue'))
})

test('a module that two pages got in different forms is sent to both', async () => {
  const { serve, save, update } = devSession({ 'Card.vue': CARD })
  serve('Card.vue')
  save('Card.vue', CARD.replace('text', 'word'))
  serve('Card.vue')
  expect(await update('Card.vue', CARD)).toEqual(sends('Card.vue'))
})

test('a module that a page failed to run joins the next update, whatever that is for', async () => {
  const { store, inRoot, serve, update } = devSession({ 'Card.vue': CARD })
  serve('Card.vue')
  store.noteUnknown(inRoot('Card.vue'), inRoot('Card.vue'))
  expect(await update('helper.js', 'export {}')).toEqual(sends('Card.vue'))
  expect(await update('helper.js', 'export {}')).toEqual(NOTHING)
})
