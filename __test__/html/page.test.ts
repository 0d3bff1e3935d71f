import path from 'node:path'
import vue from '@vitejs/plugin-vue'
import { build } from 'vite'
import { describe, expect, test } from 'vitest'
import { render, using } from './browser.js'
import { ask, component, writeFolder } from './support.js'

const failure = (files) => ask({ entry_path: 'App.vue', files, data: {} })
const styled = (css, attributes = '') =>
  `<template><p /></template>\n<style ${attributes}>${css}</style>`
const SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>'

describe('the document', () => {
  test('a page overrides the head of its layout', () => {
    const { html } = render(
      {
        'App.vue': using(
          ['Layout'],
          `<Layout>text<Teleport to="head"><title>{{ title }}</title><meta name="description" content="page"></Teleport></Layout>`,
        ),
        'Layout.vue': `<template><html lang="de"><head><title>Site</title>
          <meta name="description" content="site"><link rel="icon" href="/i.png"></head>
          <body class="x"><slot /></body></html></template>`,
      },
      { data: { title: '</title>' } },
    )
    expect(html.replace(/<!--.*?-->/g, '')).toBe(
      '<!DOCTYPE html>\n<html lang="de"><head><meta charset="utf-8"><link rel="icon" href="/i.png">' +
        '<title>&lt;/title&gt;</title><meta name="description" content="page"></head>' +
        '<body class="x">text</body></html>',
    )
  })

  test('a layout may begin with a doctype', () => {
    const { html } = render({
      'App.vue': using(['Layout'], '<Layout>Hi</Layout>'),
      'Layout.vue':
        '<template><!DOCTYPE html><html><head><title>Hi</title></head><body><slot /></body></html></template>',
    })
    expect(html).toMatch(/^<!DOCTYPE html>\n<html><head>.*<title>Hi<\/title><\/head>/)
  })

  test('teleports reach the end of their targets', () => {
    const { html } = render(`<template><div id="a"><div>0</div></div><Teleport to="#a">1</Teleport>
      <Teleport to="body">2</Teleport><Teleport to="#new">3</Teleport></template>`)
    expect(html.replace(/<!--.*?-->/g, '')).toContain(
      '<body><div id="a"><div>0</div>1</div>2<div id="new">3</div></body>',
    )
  })

  test('a fragment has its head, styles and teleports beside it', () => {
    const app = `<template><p><Teleport to="head"><title>T</title></Teleport><Teleport to=".x">y</Teleport></p></template>
      <style>p { margin: 0 }</style>`
    expect(render(app, { fragment: true })).toMatchObject({
      html: expect.stringMatching(/^<p>(<!--.*?-->)*<\/p>$/),
      head: '<title>T</title>',
      css: 'p { margin: 0 }\n',
      teleports: { '.x': 'y' },
    })
  })

  test.each([
    ['<Teleport to=".x">y</Teleport>', 'must be `head`, `body` or `#id`, not `.x`'],
    ['<html><body /></html>', 'must put a <head> and then a <body> in it'],
  ])('%s is refused', (template, message) => {
    expect(failure({ 'App.vue': `<template>${template}</template>` }).error).toContain(message)
  })

  test('the nearest vivace.app file sets the app up', () => {
    const setup = (name) =>
      `export default async (app, data) => { app.config.globalProperties.$who = '${name}' + await data.n }`
    const files = {
      'a/b/App.vue': '<template>{{ $who }}</template>',
      'a/vivace.app.js': setup('near'),
      'vivace.app.ts': setup('far'),
    }
    expect(render(files, { entry_path: 'a/b/App.vue', data: { n: 1 }, fragment: true }).html).toBe(
      'near1',
    )
  })
})

describe('styles and images', () => {
  test('sheets come once each, imports first, with their own imports and images', () => {
    const { css } = render(
      {
        'App.vue': `${using(['Child'], '<Child /><Child />', `import './css/a.css'`)}<style scoped src="./own.css" />`,
        'Child.vue': styled('child {}'),
        'own.css': 'own {}',
        'css/a.css': `@import "b.css" layer(x) print; @import url(https://example.test/f.css);\na { b: url(../i.svg#x) url(/abs.png) }`,
        'css/b.css': '@import "a.css"; b {}',
        'i.svg': SVG,
      },
      { fragment: true },
    )
    expect(css.replace(/\s+/g, ' ').replace(/data-v-\w+/, 'id')).toBe(
      '@import url(https://example.test/f.css); child {} @media print { @layer x { b {} } } ' +
        `a { b: url("data:image/svg+xml;base64,${btoa(SVG)}#x") url(/abs.png) } own[id] {} `,
    )
  })

  test('a string in CSS cannot end its element', () => {
    const { html } = render({
      'App.vue': component(`import './a.css'`),
      'a.css': 'a { content: "</STYLE>" }',
    })
    expect(html).toContain('<style>a { content: "<\\/STYLE>" }\n</style>')
  })

  test('`asset_prefix` moves text files out, and binary ones stay data URLs', () => {
    const root = writeFolder({
      'App.vue': '<template><img src="./i.svg"><img src="./i.png"></template><style>p {}</style>',
      'i.svg': SVG,
      'i.png': Buffer.from([137, 0, 255]),
    })
    const { html, assets } = render(null, { root, asset_prefix: '/static' })
    expect(assets[/<link rel="stylesheet" href="(\/static\/.*?)"/.exec(html)[1]]).toBe('p {}\n')
    expect(assets[/<img src="(\/static\/.*?)"/.exec(html)[1]]).toBe(SVG)
    expect(html).toContain('<img src="data:image/png;base64,iQD/">')
  })

  test('CSS modules are those of Vite', async () => {
    const root = writeFolder({
      'App.vue': `${component(`import classes from './a.module.css'`, '<p :data-own="JSON.stringify($style, Object.keys($style).sort())" :class="classes.far" />')}
<style module>
.base, #top { animation: spin 1s }
.title { composes: base; composes: wide from global; top: 0 }
:global(.app) .inner:not(.off) > a[href$=".pdf"] { top: .5px }
@media print { .print { top: 0 } }
@keyframes spin { to { top: 0 } }
</style>`,
      'a.module.css': '\n\n.far { top: 0 }',
    })
    const { output } = await build({
      root,
      configFile: false,
      logLevel: 'silent',
      plugins: [vue()],
      build: {
        write: false,
        cssMinify: false,
        rollupOptions: {
          input: path.join(root, 'App.vue'),
          external: ['vue'],
          preserveEntrySignatures: 'strict',
        },
      },
    })
    const fromVite = output.find(({ fileName }) => fileName.endsWith('.css')).source
    const { html, css } = render(null, { root, fragment: true })
    expect(css.replace(/\s/g, '')).toBe(fromVite.replace(/\s|\/\*.*?\*\//g, ''))
    expect(html).toMatch(/title&quot;:&quot;_title_\w+_3 _base_\w+_2 wide&quot;/)
    expect(html).toContain(`class="${/_far_\w+/.exec(css)[0]}"`)
  })

  test.each([
    [
      { 'App.vue': styled('a { b: $c }', 'lang="scss"') },
      'App.vue:2:1: vivace-html has no preprocessor for `scss`',
    ],
    [
      { 'App.vue': component(`import './a.sass'`), 'a.sass': '' },
      'a.sass: vivace-html has no preprocessor',
    ],
    [{ 'App.vue': styled('\na { b: url(no.png) }') }, 'App.vue:3:8: Cannot import "no.png"'],
    [{ 'App.vue': styled('.a { composes: b }', 'module') }, 'There is no class `b` to compose'],
    [{ 'App.vue': component(`import './a.css'`), 'a.css': 'a {' }, 'a.css:1:'],
    [{ 'App.vue': component(`import './a.md'`), 'a.md': '' }, 'a.md cannot be imported'],
  ])('fault %# is named', (files, message) => {
    expect(failure(files).error).toContain(message)
  })
})
