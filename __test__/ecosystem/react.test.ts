// `vivace react` on an app that rests on other languages and on the plugins for auto-imports.
import fs from 'node:fs'
import path from 'node:path'
import { expect } from 'vitest'
import { contents, SHELL, workspace } from '../react/project/support.js'
import { browserTest } from '../support/browser.js'
import { vivace } from '../support/cli.js'
import { ROOT } from '../support/index.js'
import { from, run } from './support.js'

const APP = {
  ...SHELL,
  'vite.config.js': `import vue from '@vitejs/plugin-vue'
import jsx from '@vitejs/plugin-vue-jsx'
import i18n from '@intlify/unplugin-vue-i18n/vite'
import AutoImport from 'unplugin-auto-import/vite'
import Components from 'unplugin-vue-components/vite'

export default {
  plugins: [
    vue(),
    jsx(),
    i18n({ include: import.meta.dirname + '/src/locales/**' }),
    AutoImport({ imports: ['vue'], dirs: ['src/shared'], vueTemplate: true, dts: true }),
    Components({ dts: true }),
  ],
}`,
  'src/locales/en.json': '{ "add": "Add {count}" }',
  'src/main.js': `import { createI18n } from 'vue-i18n'
import messages from '@intlify/unplugin-vue-i18n/messages'
import App from './App.vue'

createApp(App).use(createI18n({ legacy: false, locale: 'en', messages })).mount('#app')`,
  'src/shared/total.js': `export const total = ref(0)\nexport const add = () => total.value++\nexport const twice = (number) => number * 2`,
  'src/Label.jsx': `export default defineComponent({
  props: ['text'],
  setup: (props) => () => <><b class="label">{props.text}</b></>,
})`,
  'src/App.vue': `<script setup>
import Label from './Label'
const doubled = computed(() => twice(total.value))
</script>
<template lang="pug">
main
  AddButton
  Label(:text="doubled")
  p.sum(:class="$style.big") {{ total }} {{ twice(total) }}
</template>
<style lang="less" scoped>
@ink: teal;
main { .sum { color: @ink } }
</style>
<style lang="scss" module scoped>
.base { font-style: italic }
.big { composes: base; font-size: 3 * 10px }
</style>`,
  'src/components/AddButton.vue': `<template><button @click="add()">{{ $t('add', { count: 1 }) }}</button></template>`,
}

browserTest(
  'Pug, Less, JSX, compiled messages and auto-imports behave as before',
  async ({ browser, skip }) => {
    if (!browser) skip()
    const cwd = workspace(APP, { packages: true, from })
    for (const name of ['react', 'react-dom', '@vitejs/plugin-react']) {
      const link = path.join(cwd, 'out/node_modules', name)
      fs.mkdirSync(path.dirname(link), { recursive: true })
      fs.symlinkSync(path.join(ROOT, 'node_modules', name), link, 'junction')
    }
    // As in any project that has been run once, the plugins have written their declarations.
    await run(`${cwd}/app`, '../node_modules/vite/bin/vite.js', ['build'])
    const before = contents(`${cwd}/app`)
    const { status, stdout, stderr } = vivace(cwd, [
      'react',
      'app',
      '--out-dir=out',
      '--verify',
      '--steps=3',
    ])
    expect(stdout, stderr).toContain(
      'were the same after loading and 3 steps with seed 1, in 4 states',
    )
    expect(stdout.match(/^.*: note: /gm)).toEqual(['app/src/Label.jsx:3:27: note: '])
    expect([status, contents(`${cwd}/app`)]).toEqual([0, before])
  },
)
