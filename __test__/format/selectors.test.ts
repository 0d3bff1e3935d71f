// Class lists whose order a selector can see.
import fs from 'node:fs'
import path from 'node:path'
import { formatSfc } from 'vivace'
import { describe, expect, test } from 'vitest'
import { browserTest } from '../support/browser.js'
import { vivace } from '../support/cli.js'
import { temporaryFolder } from '../support/index.js'

const template = (...lists: string[]) =>
  `<template>${lists.map((list) => `<p class="${list}" />`).join('')}</template>`
const [UNTIDY, GUARDED, SORTED] = [
  template('two wide grid', 'z y'),
  template('two wide grid', 'y z'),
  template('grid two wide', 'y z'),
]
const RULE = '[class*="two wide"] { top: 0 }'

test.each([
  '[class^="two"]',
  '[class^=tw]',
  "[class$='id']",
  '[class|=two]',
  '[class="two wide grid"]',
  '[class*="two wide"]',
  '[class*="o w"]',
  '[class*=" grid"]',
  '[class*="grid cell"]',
  '[ CLASS /* a */ ^= "TWO" i ]',
  '[*|class^=two]',
  '[class*=two\\ wide]',
  '[class*="two\\20 wide"]',
  'a:not([class^="\\74wo"])',
  '[class^="#{$size}o"]',
  '[class*="@{size} wide"]',
  '[class^="t{rest}"]',
])('%s keeps the lists that it could see, and no others', (selector) => {
  const style = `<style lang="scss">${selector} { top: 0 }</style>`
  const expected = selector.includes('@{') ? UNTIDY : GUARDED
  expect(formatSfc(UNTIDY + style).code).toBe(expected + style)
  expect(formatSfc(UNTIDY, { stylesheets: [selector] }).code).toBe(expected)
  expect(
    vivace(temporaryFolder({ 'a.scss': `${selector} { top: 0 }` }), ['fmt', '-'], { input: UNTIDY })
      .stdout,
  ).toBe(expected)
})

test.each([
  '.two.wide',
  '[class]',
  '[class~="two"]',
  '[class*="two"]',
  '[class^="wo"]',
  '[class^="TWO"]',
  '[class="two wide"]',
  '[class^=""]',
  '[data-class^="two"]',
  '[classes^="two"]',
])('%s sees no order there', (selector) =>
  expect(formatSfc(UNTIDY, { stylesheets: [selector] }).code).toBe(SORTED),
)

test('a value that only a preprocessor knows could see any list', () => {
  expect(formatSfc(UNTIDY, { stylesheets: ['[class^=$name]'] }).code).toBe(UNTIDY)
})

test.each(['[/*', '[class^="{'])('%s without an end, many times over, is no hang', (start) => {
  expect(
    formatSfc(template('b a'), { stylesheets: [`.a { ${start.repeat(20_000)}`] }).errors,
  ).toEqual([])
})

test('a selector in a script counts', () => {
  const script = '<script setup>document.querySelector("[class^=\\"two\\"]")</script>'
  expect(formatSfc(UNTIDY + script).code).toBe(GUARDED + script)
})

browserTest(
  'in Chromium, each selector matches a list as it did before, whatever is added around it',
  async ({ page }) => {
    const names = ['two', 'wide', 'grid', 'two-up']
    const lists = names.flatMap((a) =>
      names.flatMap((b) => [`${a} ${b}`, ...names.map((c) => `${a} ${b} ${c}`)]),
    )
    const values = ['two', 'id', 'two wide', 'e g', ' grid', 'wide ', 'cell two', 'wide cell']
    const cases = ['=', '^=', '$=', '*=', '|=', '~='].flatMap((operator) =>
      values.flatMap((value) => {
        const selector = `[class${operator}"${value}"]`
        const { code } = formatSfc(template(...lists), { stylesheets: [selector] })
        return Array.from(code.matchAll(/"(.*?)"/g), ([, after], index) => ({
          selector,
          before: lists[index]!,
          after: after!,
        }))
      }),
    )
    const changed = cases.filter(({ before, after }) => before !== after)
    const broken = await page.evaluate((all) => {
      const matches = (selector: string, list: string) =>
        [list, `cell ${list}`, `${list} cell`]
          .map((className) =>
            Object.assign(document.createElement('p'), { className }).matches(selector),
          )
          .join()
      return all.filter(
        ({ selector, before, after }) => matches(selector, before) !== matches(selector, after),
      )
    }, changed)
    expect(broken).toEqual([])
    expect(changed.length).toBeGreaterThan(500)
  },
)

describe('the command', () => {
  function formatted(files: Record<string, string | Uint8Array>): string {
    const root = temporaryFolder({ 'app/package.json': '{}', 'app/src/A.vue': UNTIDY, ...files })
    expect(vivace(path.join(root, 'app/src'), ['fmt', 'A.vue']).status).toBe(0)
    return fs.readFileSync(path.join(root, 'app/src/A.vue'), 'utf8')
  }

  test.each<[string, Record<string, string | Uint8Array>]>([
    ['a sheet elsewhere in the package', { 'app/styles/_grid.less': RULE }],
    ['another component', { 'app/App.vue': `<style>${RULE}</style>` }],
    ['a page', { 'app/index.html': `<style>${RULE}</style>` }],
    ['a theme of VitePress', { 'app/docs/.vitepress/theme/a.css': RULE }],
    ['a minified sheet', { 'app/a.css': `[class^=a]{top:0}[class$="]"]{top:0}${RULE}` }],
    ['a sheet in UTF-16', { 'app/a.css': Buffer.from(`\ufeff${RULE}`, 'utf16le') }],
    ['a sheet in Latin-1', { 'app/a.css': Buffer.from(`/* é */${RULE}`, 'latin1') }],
    [
      'another package of the workspace',
      { 'package.json': '{ "workspaces": ["*"] }', 'theme/a.css': RULE },
    ],
    [
      'a package around a nested package.json',
      { '.git/HEAD': '', 'app/src/package.json': '{}', 'app/a.css': RULE },
    ],
    [
      'a library that a script imports',
      {
        'app/main.ts': "import 'ui/all.css'",
        'node_modules/ui/all.css': '@import url(grid.css);',
        'node_modules/ui/grid.css': `@import "all.css"; ${RULE}`,
      },
    ],
    [
      'a library that exports its styles',
      {
        'app/main.ts': "import 'ui/styles'",
        'node_modules/ui/package.json': '{ "exports": { "./styles": "./a.css" } }',
        'node_modules/ui/a.css': RULE,
      },
    ],
    [
      'a partial of a library',
      { 'app/a.scss': '@use "~ui/grid";', 'app/node_modules/ui/_grid.scss': RULE },
    ],
    [
      "a library in Nuxt's config",
      {
        'app/nuxt.config.ts': "export default { css: ['ui/a.css'] }",
        'app/node_modules/ui/a.css': RULE,
      },
    ],
  ])('reads %s', (_, files) => expect(formatted(files)).toBe(GUARDED))

  test('reads the folder that it is given, if nothing marks a project', () => {
    const root = temporaryFolder({ 'src/A.vue': UNTIDY, 'styles/a.css': RULE })
    vivace(temporaryFolder(), ['fmt', root])
    expect(fs.readFileSync(path.join(root, 'src/A.vue'), 'utf8')).toBe(GUARDED)
  })

  test.each(['app/node_modules/unused/a.css', 'app/dist/a.css', 'other/a.css'])(
    'does not read %s',
    (file) => {
      expect(formatted({ [file]: RULE })).toBe(SORTED)
    },
  )
})
