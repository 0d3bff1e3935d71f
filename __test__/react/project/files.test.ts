// Which files the output has, and how their imports follow.
import { describe, expect, test } from 'vitest'
import { convert, SHELL, SIMPLE } from './support.js'

const TYPED = '<script setup lang="ts">defineProps<{ a?: 1 }>()</script><template><p /></template>'
const UNTYPED = '<script setup>defineProps(["a"])</script><template><p /></template>'

test('a project is mirrored with its settings, and without what is installed or built', async () => {
  const { names, text, notes } = await convert({
    ...SHELL,
    '.env.local': 'VITE_A=1',
    '.postcssrc.json': '{}',
    'public/.well-known/a.txt': '',
    'public/old.js': `import A from './A.vue'; not JavaScript at all`,
    'src/dist/kept.js': '',
    'dist/index.html': '',
    'node_modules/a/A.vue': SIMPLE,
    '.git/HEAD': '',
    'earlier/.vivace-build': '',
    'earlier/App.vue.js': '',
  })
  expect(names).toEqual([
    '.env.local',
    '.postcssrc.json',
    'index.html',
    'package.json',
    'public/.well-known/a.txt',
    'public/old.js',
    'src/App.jsx',
    'src/dist/kept.js',
    'src/main.js',
    'vite.config.js',
  ])
  expect([text('public/old.js').includes('./A.vue'), notes]).toEqual([true, []])
  expect(text('src/vue-adapter/index.ts')).toContain('export')
})

test('a component is .tsx if its script has types, or if it has none in a typed project', async () => {
  const { names } = await convert({ 'A.vue': TYPED, 'B.vue': UNTYPED, 'C.vue': SIMPLE })
  expect(names).toEqual(['A.tsx', 'B.jsx', 'C.tsx'])
})

test('every kind of import follows, and text that only looks like one stays', async () => {
  const before = `import A from "./A.vue" // from './A.vue'
export { default as B } from '@/A.vue'
export type * from './A.vue'
const lazy = () => import(/* webpackChunkName: "a" */ './A.vue')
type T = import('./A.vue').T
vi.mock('./A.vue')
const text = "import A from './A.vue'"
`
  const { text } = await convert({ ...SHELL, 'src/A.vue': TYPED, 'src/index.ts': before })
  expect(text('src/index.ts')).toBe(`import A from "./A" // from './A.vue'
export { default as B } from '@/A'
export type * from './A'
const lazy = () => import(/* webpackChunkName: "a" */ './A')
type T = import('./A').T
vi.mock('./A')
const text = "import A from './A.vue'"
`)
})

test('the inline module of a page follows too', async () => {
  const page = (from: string) =>
    `<!-- <script type="module">import './A.vue'</script> -->\n<script type=module>import A from '${from}'</script>`
  const { text } = await convert({ 'index.html': page('/A.vue'), 'A.vue': SIMPLE })
  expect(text('index.html')).toBe(page('/A'))
})

describe('a name that would clash', () => {
  test.each(['Card.ts', 'card.js', 'Card.tsx', 'Card.json', 'Card.d.ts', 'Card/index.ts'])(
    'with %s gets a suffix',
    async (rival) => {
      const { names, text } = await convert({
        'Card.vue': TYPED,
        [rival]: '{}',
        'main.ts': `import Card from './Card.vue'\nimport * as other from './Card'`,
        'Page.vue': `<script setup lang="ts">import Card from './Card.vue'</script><template><Card /></template>`,
      })
      expect(names).toEqual(['Card.component.tsx', 'Page.tsx', 'main.ts', rival].toSorted())
      expect(text('main.ts')).toContain(`import Card from './Card.component'`)
      expect(text('Page.tsx')).toContain(`import Card from './Card.component'`)
    },
  )

  test.each([
    [
      'an object',
      {
        'vite.config.js': `import path from 'path'\nexport default { resolve: { alias: { ui: path.resolve(__dirname, 'b') } } }`,
      },
    ],
    [
      'a list and a helper',
      {
        'vite.config.ts': `import { fileURLToPath } from 'node:url'\nconst at = (way: string): string => fileURLToPath(new URL(way, import.meta.url) as URL)\nexport default () => ({ resolve: { alias: [{ find: /^ui\\//, replacement: at('./b/') }] } })`,
      },
    ],
    [
      'an extended tsconfig',
      {
        'tsconfig.json': '{ "extends": "./config/base" }',
        'config/base.json': '{ "compilerOptions": { "paths": { "ui/*": ["../b/*"] } } }',
      },
    ],
  ])('is found through an alias in %s', async (_, settings) => {
    const { text, notes } = await convert({
      'package.json': '{}',
      ...settings,
      'a/Card.vue': TYPED,
      'b/Card.vue': TYPED,
      'b/Card.ts': '',
      'main.ts': `import Card from 'ui/Card.vue'`,
    })
    expect(text('main.ts')).toBe(`import Card from 'ui/Card.component'`)
    expect(notes.filter((note) => note.startsWith('main.ts'))).toEqual([])
  })

  test("with a stylesheet leaves the author's alone", async () => {
    const { text } = await convert({
      'App.vue': `<script setup>import './app.css'</script>${SIMPLE}<style>p { top: 0 }</style>`,
      'app.css': 'mine',
    })
    expect([text('app.css'), text('App.component.css').trim()]).toEqual(['mine', 'p { top: 0 }'])
    expect(text('App.jsx').match(/\.\/.*\.css/g)).toEqual(['./app.css', './App.component.css'])
  })
})

test('loose files import the adapter by its path, and get no settings', async () => {
  const { names, text, notes } = await convert(
    {
      ...SHELL,
      'src/ui/deep/A.vue': `<script setup>import { ref, watch } from 'vue'\nconst a = ref(0)\nwatch(a, alert)</script><template>{{ a }}</template>`,
      'src/ui/use.js': `import { ref } from 'vue'\nimport App from '../App.vue'`,
    },
    { paths: ['src/ui'] },
  )
  expect(names).toEqual(['deep/A.jsx', 'use.js'])
  expect(new Set(text('deep/A.jsx').match(/(?<=from ').*(?=')/g))).toEqual(
    new Set(['../vue-adapter']),
  )
  expect(text('use.js')).toContain(`import { ref } from './vue-adapter'`)
  expect(notes).toEqual(['use.js:2:17 "../App.vue" is not among the converted files.'])
})

test("a library's component gets one note, and one behind the project's alias gets none", async () => {
  const { report } = await convert({
    ...SHELL,
    'jsconfig.json': '{ "compilerOptions": { "paths": { "ui/*": ["./src/*"] } } }',
    'src/own.js': 'export default {}',
    'src/App.vue': `<script setup>
import { ElButton } from 'element-plus'
import Odd from 'vue-odd'
import Own from 'ui/own'
</script>
<template><ElButton /><Odd /><Own /></template>`,
  })
  expect(report.notes).toMatchObject([
    { kind: 'library', line: 6, help: expect.stringContaining('Ant Design') },
    { kind: 'library', line: 6, message: expect.stringContaining('vue-odd') },
  ])
})

describe('blocks in other files', () => {
  const files = {
    'A.vue': '<!-- a -->\n<template src="./parts/a.html" />\n<script src="./parts/a.ts"></script>',
    'parts/a.html': '<p>\n<img src="./logo.png">{{ word }}</p>',
    'parts/a.ts': `import { word } from './words'\nexport default { data: () => ({ word, end: '</script>' }) }`,
    'parts/words.ts': `export const word = 'w'`,
    'parts/logo.png': '',
  }

  test('move into the component, whose imports then start from there', async () => {
    const { names, text, findings } = await convert(files)
    expect([names, findings]).toEqual([['A.tsx', 'parts/logo.png', 'parts/words.ts'], []])
    expect(text('A.tsx')).toContain(`import { word } from './parts/words'`)
    expect(text('A.tsx')).toContain(`'./parts/logo.png'`)
  })

  test('have their errors at their own places', async () => {
    const { report } = await convert({ ...files, 'parts/a.html': '<p>\n  <b v-else /></p>' })
    expect(report.errors).toMatchObject([{ filename: 'parts/a.html', line: 2, column: 3 }])
  })

  test('are an error at the block if they are missing', async () => {
    const { report } = await convert({ 'A.vue': '\n<template src="./gone.html" />' })
    const message = 'The file "./gone.html" of its <template> was not found.'
    expect(report.errors).toEqual([{ filename: 'A.vue', line: 2, column: 1, message }])
  })
})

test('Sass stays Sass unless it must be scoped, which uses the settings of the project', async () => {
  const { names, text, findings } = await convert(
    {
      ...SHELL,
      'vite.config.js': `export default { resolve: { alias: { '@': process.cwd() + '/src' } },
        css: { preprocessorOptions: { scss: { additionalData: '@use "@/ink" as *;' } } } }`,
      'src/_ink.scss': '$ink: teal;',
      'src/App.vue': `${SIMPLE}<style lang="scss" scoped>.a { &-b { color: $ink } }</style>`,
      'src/Global.vue': `${SIMPLE}<style lang="scss">p { color: $ink }</style>`,
      'src/Apart.vue': `${SIMPLE}<style scoped src="./Apart.scss" />`,
      'src/Apart.scss': 'p { color: $ink }',
    },
    { packages: true },
  )
  expect(findings).toEqual([])
  expect(text('src/App.css')).toMatch(/^\.a-b\[data-v-\w+\] \{\s+color: teal;/)
  expect(text('src/App.source.scss')).toBe('.a { &-b { color: $ink } }')
  expect(text('src/Global.scss')).toContain('p { color: $ink }')
  expect(text('src/Apart.component.css')).toMatch(/^p\[data-v-\w+\] \{\s+color: teal;/)
  expect(names).toContain('src/Apart.scss')
})

describe('a script', () => {
  const source = `// caf\u00e9\r\nimport A from './A.vue'\r\n`
  const converted = source.replace('.vue', '')

  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${source}`), Buffer.from(converted)],
    ['UTF-16', Buffer.from(`\ufeff${source}`, 'utf16le'), Buffer.from(converted)],
    ['a legacy code page', Buffer.from(source, 'latin1'), Buffer.from(converted, 'latin1')],
  ])('with %s keeps its text', async (_, before, after) => {
    const { bytes } = await convert({ 'A.vue': SIMPLE, 'main.js': before })
    expect(bytes('main.js')).toEqual(after)
  })

  test('that cannot be parsed is copied, with a note', async () => {
    const { text, notes } = await convert({ 'A.vue': SIMPLE, 'main.js': '\nimport A frm' })
    expect(text('main.js')).toBe('\nimport A frm')
    expect(notes).toEqual([expect.stringMatching(/^main.js:2:10 .* cannot be parsed/)])
  })

  test.each([
    [`import { createVuetify } from 'vuetify'`, "1:31 vuetify is written for Vue's own renderer"],
    [`import Icon from 'icons/Icon.vue'`, `1:18 "icons/Icon.vue" is a package's Vue component`],
    [`import Gone from './Gone.vue'`, '1:18 The component "./Gone.vue" was not found'],
    [`createApp({ template: '<p />' })`, "1:13 A `template` option needs Vue's compiler"],
    [`export default () => <p />`, "1:22 This JSX is Vue's"],
  ])('with `%s` gets a note, and a comment', async (code, note) => {
    const manifest = '{ "dependencies": { "icons": "1" } }'
    const { text, notes } = await convert({ ...SHELL, 'package.json': manifest, 'a.jsx': code })
    expect(notes).toEqual([expect.stringContaining(`a.jsx:${note}`)])
    expect(text('a.jsx')).toContain(`// TODO: ${note.replace(/^\S+ /, '')}`)
  })
})
