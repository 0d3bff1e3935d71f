import { execFileSync, spawn } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { globSync } from 'tinyglobby'
import { build, preview } from 'vite'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { browserTest } from '../support/browser.js'
import { EXECUTABLE, PLAIN_ENV, vivace } from '../support/cli.js'
import { temporaryFolder } from '../support/index.js'

const APP = {
  'src/index.html': '<div id="app"></div><script type="module" src="./main.ts"></script>',
  'src/main.ts': `import { createApp } from 'vue'; import App from './App.vue'; createApp(App).mount('#app')`,
  'src/App.vue': `<script setup lang="ts">import Tag from './parts/Tag.vue'</script>
    <template><h1 :class="$style.title">Title</h1><Tag label="new" /><img src="./dot.svg"></template>
    <style module>.title { color: rgb(1, 2, 3) }</style>
    <style scoped lang="scss">$ink: rgb(4, 5, 6); h1 { background: $ink } b { color: $ink }</style>`,
  'src/parts/Tag.vue': `<script setup lang="ts">import type { Props } from './props'; defineProps<Props>(); const size = '7px'</script>
    <template><i><b>{{ label }}</b></i></template><style scoped>b { margin: v-bind(size) }</style>`,
  'src/parts/props.ts': 'export interface Props { label: string }',
  'src/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
}
const SIMPLE = '<template><p>{{ text }}</p></template><style>p { top: 0 }</style>'

const listing = (folder: string) => globSync('**', { cwd: folder, dot: true }).toSorted()
const read = (...parts: string[]) => fs.readFileSync(path.join(...parts), 'utf8')

browserTest('a bundler with no Vue plugin makes a working app of the output', async ({ page }) => {
  const cwd = temporaryFolder(APP, { packages: true })
  expect(vivace(cwd, ['build', 'src', '--out-dir', 'out', '--production'])).toMatchObject({
    status: 0,
    stderr: '',
  })
  const config = {
    root: path.join(cwd, 'out'),
    configFile: false,
    logLevel: 'silent',
    preview: { host: '127.0.0.1', port: 0 },
  } as const
  await build(config)
  const server = await preview(config)
  onTestFinished(() => server.close())
  await page.goto(server.resolvedUrls!.local[0]!)
  const seen = await page.evaluate(() => {
    const style = (selector: string) => getComputedStyle(document.querySelector(selector)!)
    return [
      document.body.innerText,
      style('h1').color,
      style('h1').backgroundColor,
      style('b').color,
      style('b').margin,
      style('img').width,
    ]
  })
  expect(seen).toEqual(['Title\nnew', 'rgb(1, 2, 3)', 'rgb(4, 5, 6)', 'rgb(0, 0, 0)', '7px', '9px'])
})

test('the tree is mirrored, with maps that lead back to the sources', () => {
  const cwd = temporaryFolder({
    'src/a/B #1.vue': SIMPLE,
    'src/J.vue': '<script lang="jsx">export default () => <p /></script>',
    'src/x.txt': 'x',
  })
  expect(vivace(cwd, ['build', 'src', '--out-dir=out']).stdout).toMatch(
    /^Built 2 components into out in .*: 0 errors, 0 warnings\.\n$/,
  )
  expect(listing(`${cwd}/out`)).toEqual([
    'J.vue.jsx',
    'J.vue.jsx.map',
    ...['css', 'css.map', 'js', 'js.map'].map((end) => `a/B #1.vue.${end}`),
    'x.txt',
  ])
  expect(read(cwd, 'out/a/B #1.vue.js')).toMatch(
    /\n\/\/# sourceMappingURL=B%20%231\.vue\.js\.map\n$/,
  )
  expect(JSON.parse(read(cwd, 'out/a/B #1.vue.js.map'))).toMatchObject({
    sources: ['../../src/a/B #1.vue'],
    sourcesContent: [SIMPLE],
  })

  vivace(cwd, ['build', 'src/**/B*.vue', '--out-dir=bare', '--no-source-map'])
  expect(listing(`${cwd}/bare`)).toEqual(['a/B #1.vue.css', 'a/B #1.vue.js'])
})

test('--ssr output renders on the server, and --vapor output has no virtual DOM', () => {
  const render = `import { createSSRApp } from 'vue'; import { renderToString } from 'vue/server-renderer'; import A from './out/A.vue.js'
    console.log(await renderToString(createSSRApp(A)))`
  const cwd = temporaryFolder(
    {
      'src/A.vue': '<template><p>{{ 1 + 1 }}</p></template>',
      'render.js': render,
      'package.json': '{"type":"module"}',
    },
    { packages: true },
  )
  vivace(cwd, ['build', 'src', '--out-dir=out', '--ssr'])
  expect(read(cwd, 'out/A.vue.js')).toContain('_sfc_ssrRender')
  expect(execFileSync(process.execPath, ['render.js'], { cwd, encoding: 'utf8' })).toBe(
    '<p>2</p>\n',
  )
  vivace(cwd, ['build', 'src', '--out-dir=out', '--vapor'])
  expect(read(cwd, 'out/A.vue.js')).toContain('_template(')
})

test.each([
  ['an error', '<template><p v-else /></template>', 'error 30'],
  ['a Pug template', '<template lang="pug">p</template>', 'need the Vite plugin'],
  [
    'Sass and no Vite',
    '<template><p /></template><style lang="scss">a { top: 0 }</style>',
    'needs `vite`',
  ],
])('a component with %s gets no output, and the others do', (_, source, message) => {
  const cwd = temporaryFolder({
    'src/Bad.vue': source,
    'src/Good.vue': '<template><p /></template>',
  })
  expect(vivace(cwd, ['build', 'src', '--out-dir=out'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(message),
  })
  expect(listing(`${cwd}/out`)).toEqual(['Good.vue.js', 'Good.vue.js.map'])
})

describe('nothing is written', () => {
  test.each(['.', 'src', 'src/utils', 'other', 'link'])(
    'over the sources in --out-dir %s',
    (outDir) => {
      const cwd = temporaryFolder({
        'src/A.vue': SIMPLE,
        'src/index.ts': 'a',
        'src/utils/index.ts': 'b',
        'other/B.vue': SIMPLE,
      })
      fs.symlinkSync(`${cwd}/src`, `${cwd}/link`, 'junction')
      const before = listing(cwd)
      expect(vivace(cwd, ['build', 'src', '--out-dir', outDir])).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('sources'),
      })
      expect(listing(cwd)).toEqual(before)
    },
  )

  test('outside the folder for sources above the working folder', () => {
    const cwd = temporaryFolder({ 'app/src/A.vue': SIMPLE, 'shared/B.vue': SIMPLE })
    vivace(`${cwd}/app`, ['build', 'src', '../shared', '--out-dir=out'])
    expect(listing(cwd).filter((file) => file.endsWith('.js'))).toEqual([
      'app/out/app/src/A.vue.js',
      'app/out/shared/B.vue.js',
    ])
  })

  test('through a link in the folder', () => {
    const cwd = temporaryFolder({
      'src/A.vue': SIMPLE,
      'src/sub/B.vue': SIMPLE,
      'out/keep': '',
      'elsewhere/file': 'mine',
    })
    fs.symlinkSync(`${cwd}/elsewhere`, `${cwd}/out/sub`, 'junction')
    fs.symlinkSync(`${cwd}/elsewhere/file`, `${cwd}/out/A.vue.js`)
    expect(vivace(cwd, ['build', 'src', '--out-dir=out'])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('leads outside'),
    })
    expect([listing(`${cwd}/elsewhere`), read(cwd, 'elsewhere/file')]).toEqual([['file'], 'mine'])
  })

  test('over the output of another source', () => {
    const cwd = temporaryFolder({ 'src/A.vue': SIMPLE, 'src/A.vue.js': 'other' })
    expect(vivace(cwd, ['build', 'src', '--out-dir=out'])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('over the output of src/A.vue'),
    })
    expect(read(cwd, 'out/A.vue.js')).toContain('_sfc_main')
  })

  test.runIf(process.platform === 'linux')('by halves when the disk refuses', () => {
    const cwd = temporaryFolder({
      'src/A.vue': `<template>${'<p :a="b" />'.repeat(2000)}</template>`,
      'out/A.vue.js': 'old',
    })
    const limited = `trap '' XFSZ; ulimit -f 8; "$0" "$1" build src --out-dir=out --no-source-map || true`
    expect(
      execFileSync('sh', ['-c', limited, process.execPath, EXECUTABLE], { cwd, encoding: 'utf8' }),
    ).toContain('EFBIG')
    expect([listing(`${cwd}/out`), read(cwd, 'out/A.vue.js')]).toEqual([['A.vue.js'], 'old'])
  })
})

test('an output folder among the sources is not read back as a source', () => {
  const cwd = temporaryFolder({ 'A.vue': '<template><p /></template>' })
  for (const _ of [1, 2])
    expect(vivace(cwd, ['build', '.', '--out-dir=out', '--no-source-map']).status).toBe(0)
  expect(listing(`${cwd}/out`)).toEqual(['.vivace-build', 'A.vue.js'])
})

test('--watch follows edits, errors, imported types, and new and deleted files', async () => {
  const component = (text: string) =>
    `<script setup lang="ts">import type { Props } from '../props'; defineProps<Props>()</script><template>${text}</template>`
  const cwd = temporaryFolder({
    'src/A.vue': component('first'),
    'props.ts': 'export interface Props { one: 1 }',
  })
  const child = spawn(process.execPath, [EXECUTABLE, 'build', 'src', '--out-dir=out', '--watch'], {
    cwd,
    env: PLAIN_ENV,
  })
  onTestFinished(() => void child.kill())
  let printed = ''
  child.stdout.on('data', (text) => (printed += text))
  const eventually = (check: () => void) => vi.waitFor(check, { timeout: 60_000 })
  const outputHas = (text: string) =>
    eventually(() => expect(read(cwd, 'out/A.vue.js')).toContain(text))

  await outputHas('first')
  fs.writeFileSync(`${cwd}/src/A.vue`, component('<p v-else />'))
  await eventually(() => expect(printed).toContain('error 30'))
  await outputHas('first')
  fs.writeFileSync(`${cwd}/src/A.vue`, component('second'))
  await outputHas('second')
  fs.writeFileSync(`${cwd}/props.ts`, 'export interface Props { another: 1 }')
  await outputHas('another')
  fs.renameSync(`${cwd}/src/A.vue`, `${cwd}/src/B.vue`)
  await eventually(() => expect(listing(`${cwd}/out`)).toEqual(['B.vue.js', 'B.vue.js.map']))
})
