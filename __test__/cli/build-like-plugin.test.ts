// Each kind of block, bundled from the output of `vivace build` and through the plugin, and then
// run.
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { browserTest } from '../support/browser.js'
import { vivace } from '../support/cli.js'
import { temporaryFolder } from '../support/index.js'
import { buildIn, createApp, type Files, preview } from '../support/vite.js'

const CLASS = `<script>export default class { static __vccOpts = { data: () => ({ text: 'class' }) } }</script>`
const NAMED = '<template><p :class="$style.a">text</p></template>'
const PLAIN = '<template><p>text</p></template>'
const INK = 'color: rgb(1, 2, 3)'

/** Each must show a `<p>` in that ink. */
const COMPONENTS: Files = {
  'ClassModule.vue': `${CLASS}<template><p :class="$style.a">{{ text }}</p></template><style module>.a { ${INK} }</style>`,
  'ClassScoped.vue': `${CLASS}${PLAIN}<style scoped>p { ${INK} }</style>`,
  'NamedModules.vue': `<script setup>import { useCssModule } from 'vue'; const own = useCssModule('own')</script>
    <template><p :class="[own.a, $style.b]" /></template><style module="own" lang="scss">.a { ${INK} }</style><style module>.b { top: 1px }</style>`,
  'ScopedModule.vue': `<template><p :class="$style.a" class="open" /></template>
    <style scoped module>.b { top: 1px } .a { composes: b } :global(.open) { ${INK} }</style>`,
  'ScopedImport.vue': `${PLAIN}<style scoped>@import './styles/p.css';</style>`,
  'ScopedSource.vue': `${PLAIN}<style scoped src="./styles/p.css" />`,
  'SassSource.vue': `${PLAIN}<style scoped lang="scss" src="./styles/p.scss" />`,
  'ModuleSource.vue': `${NAMED}<style module src="./styles/a.css" />`,
  'GlobalSource.vue':
    '<template><p class="global" /></template><style src="./styles/global.css" />',
  'Bound.vue': `<script setup lang="ts">const ink: string = 'rgb(1, 2, 3)'</script>${PLAIN}<style scoped lang="scss">p { color: v-bind(ink) }</style>`,
  'TwoScripts.vue': `<script>export default { inheritAttrs: false }</script><script setup>const a = 1</script><template><p style="${INK}">{{ a }}</p></template>`,
  'Blocks.vue': `<script>export default { notes: [] }</script><template><p style="${INK}">{{ $options.notes }}</p></template>
    <note lang="ts">export default (main: any) => main.notes.push('typed')</note>
    <note>export default (main) => main.notes.push('plain')</note>
    <note src="./note.js" lang="js" />`,
  'Element.ce.vue': `<script setup lang="ts">defineProps<{ count?: number }>()</script><template><p>{{ typeof count }}</p></template>
    <style>@import './styles/ink.css';</style><style lang="scss">p { top: 1px }</style>`,
}
const FILES: Files = {
  ...COMPONENTS,
  'styles/p.css': `p { ${INK}; background: url(dot.svg) }`,
  'styles/p.scss': `$ink: rgb(1, 2, 3); p { color: $ink; background: url(./dot.svg) }`,
  'styles/ink.css': `p { ${INK} }`,
  'styles/a.css': `.a { ${INK} }`,
  'styles/global.css': `.global { ${INK} }`,
  'styles/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  'note.js': "export default (main) => main.notes.push('source')",
  'index.html': '<p>outside</p><script type="module" src="./main.js"></script>',
  'main.js': `import { createApp, defineCustomElement } from 'vue'
    ${Object.keys(COMPONENTS)
      .map((name, index) => `import C${index} from './${name}'`)
      .join('\n')}
    const describe = (p) => ({ text: p.textContent, ...Object.fromEntries(['color', 'top', 'backgroundImage'].map((name) => [name, getComputedStyle(p)[name]])) })
    function show(name, component) {
      const host = document.body.appendChild(document.createElement('div'))
      if (name.endsWith('.ce.vue')) {
        customElements.define('an-element', defineCustomElement(component))
        host.innerHTML = '<an-element count="1"></an-element>'
      } else createApp(component).mount(host)
      const p = (host.firstChild.shadowRoot ?? host).querySelector('p')
      return { name, options: Object.keys(component.__vccOpts ?? component).sort(), ...describe(p) }
    }
    window.outside = describe(document.querySelector('p'))
    window.shown = [${Object.keys(COMPONENTS).map((name, index) => `show('${name}', C${index})`)}]`,
}

browserTest('the output behaves as the plugin makes each component behave', async ({ page }) => {
  const root = createApp(
    Object.fromEntries(Object.entries(FILES).map(([name, content]) => [`src/${name}`, content])),
  )
  expect(vivace(root, ['build', 'src', '--out-dir=out', '--production']).stdout).toContain(
    '0 errors, 0 warnings',
  )
  async function run(folder: string, setup: Parameters<typeof buildIn>[1]) {
    await buildIn(path.join(root, folder), setup)
    await page.goto(await preview(path.join(root, folder)))
    return page.evaluate<{ outside: object; shown: { color: string }[] }>('({ outside, shown })')
  }
  const built = await run('out', { plugins: () => [] })
  expect(built).toEqual(await run('src', {}))
  expect(built.shown.map(({ color }) => color)).toEqual(
    Object.keys(COMPONENTS).map(() => 'rgb(1, 2, 3)'),
  )
  expect(built.outside).toMatchObject({ color: 'rgb(0, 0, 0)' })
})

function build(source: string, files: Files = {}) {
  const cwd = temporaryFolder({ 'src/A.vue': source, ...files })
  const { status, stdout } = vivace(cwd, ['build', 'src', '--out-dir=out'])
  return { status, stdout, module: () => fs.readFileSync(path.join(cwd, 'out/A.vue.js'), 'utf8') }
}

test('in development a component knows its file', () => {
  expect(build(PLAIN).module()).toContain('.__file = "src/A.vue"')
})

test.each([
  ['<i18n>{ "en": {} }</i18n>', '<i18n> block is left out'],
  ['<docs>Write `export default {}` here.</docs>', '<docs> block is left out'],
  ['<style scoped>@import "./a.css";</style>', 'only if `vite` is installed'],
])('%s gets a warning', (block, message) => {
  expect(build(PLAIN + block)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(message),
  })
})

test('it compiles for the installed Vue', () => {
  const under = (version: string) =>
    build('<template vapor><p /></template>', {
      'node_modules/vue/package.json': JSON.stringify({ version }),
    })
  expect(under('3.5.13').module()).toContain('_createElementBlock(')
  expect(under('3.6.0').module()).toContain('_template(')
})
