import fs from 'node:fs'
import path from 'node:path'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import * as vite from 'vite'
import vivace from 'vivace/vite'
import { expect, onTestFinished, test } from 'vitest'
import { build, createApp, eventually } from '../support/vite.js'
import { APP } from './core.js'

const styled = (name: string) =>
  `<script setup>const a = 1</script><template><p>${name}-text</p></template><style scoped>.${name}-rule { top: 0 }</style>`

test('styles are extracted, go through PostCSS, and split with their chunks', async () => {
  const postcss = {
    plugins: [
      {
        postcssPlugin: 'flip',
        Declaration: { top: (declaration: any) => void (declaration.prop = 'bottom') },
      },
    ],
  }
  const files = {
    'main.js': "import A from './A.vue'; console.log(A, import('./B.vue'))",
    'A.vue': styled('a'),
    'B.vue': styled('b'),
  }
  const { output } = await build(files, { config: { css: { postcss } } })
  const sheets = output.flatMap((file) =>
    file.type === 'asset' && file.fileName.endsWith('.css')
      ? [
          String(file.source)
            .replace(/-v-\w+/, '')
            .trim(),
        ]
      : [],
  )
  expect(sheets.sort()).toEqual(['.a-rule[data]{bottom:0}', '.b-rule[data]{bottom:0}'])
})

test('an unused component is dropped with its scoped styles', async () => {
  const { js, css } = await build({
    'main.js': "import { A } from './all.js'; console.log(A)",
    'all.js': "export { default as A } from './A.vue'; export { default as B } from './B.vue'",
    'A.vue': styled('kept'),
    'B.vue': styled('dropped'),
  })
  expect((js + css).match(/(kept|dropped)-\w+/g)).toEqual(['kept-text', 'kept-rule'])
})

test('a broken file fails a build only if it is imported, and then with its place', async () => {
  const broken = '<template>\n  <p v-else /><i v-for="x" />\n</template>'
  expect((await build({ ...APP, 'Unused.vue': broken })).js).toContain('count')
  await expect(build({ 'App.vue': broken })).rejects.toThrow(/App\.vue:2:3[^]*App\.vue:2:18/)
})

test('a component in a dependency compiles on demand', async () => {
  const { js, logs } = await build({
    'main.js': "import A from 'kit/A.vue'; console.log(A)",
    'node_modules/kit/A.vue': styled('kit'),
    'node_modules/kit/package.json': '{}',
  })
  expect(js).toContain('kit-text')
  expect(logs.join()).toContain('pre-compiled 0 files')
})

test('a component that another plugin makes up has working blocks', async () => {
  const madeUp = {
    name: 'made-up',
    resolveId: (id: string) => (id === 'made-up' ? '/nowhere/A.vue' : undefined),
    load: (id: string) => (id === '/nowhere/A.vue' ? styled('virtual') : undefined),
  }
  const { css } = await build(
    { 'main.js': "import A from 'made-up'; console.log(A)" },
    { plugins: (vue) => [madeUp, vue] },
  )
  expect(css).toContain('.virtual-rule[data-v-')
})

test('another plugin can import the script of any component', async () => {
  const { js } = await build({
    'main.js': "import A from './A.vue?vue&type=script&lang.js'; console.log(A)",
    'A.vue': "<script>export default { name: 'only-script' }</script><template><p /></template>",
  })
  expect(js).toContain('only-script')
})

test('a TypeScript component is one module, and its map leads back to the file', async () => {
  const { output, root } = await build(APP, {
    config: { build: { sourcemap: true, minify: false, rolldownOptions: { external: ['vue'] } } },
  })
  const chunk = output[0] as vite.Rollup.OutputChunk
  expect(chunk.moduleIds.filter((id) => id.includes('Badge'))).toEqual([`${root}/Badge.vue`])
  const lines = chunk.code.slice(0, chunk.code.indexOf('ref(0)')).split('\n')
  const original = originalPositionFor(new TraceMap(chunk.map as never), {
    line: lines.length,
    column: lines.at(-1)!.length,
  })
  expect(original).toMatchObject({ source: '../../App.vue', line: 5, column: 14 })
})

test('a watching build follows edits of components and of their types', async () => {
  const root = createApp(APP)
  const build = {
    watch: {},
    minify: false,
    rolldownOptions: {
      external: ['vue'],
      output: { entryFileNames: 'out.js', assetFileNames: 'out[extname]' },
    },
  }
  const plugins = [vivace({ precompile: true, isProduction: true })]
  const watcher = (await vite.build({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins,
    build,
  })) as vite.Rollup.RollupWatcher
  onTestFinished(() => watcher.close())
  const read = (name: string) => fs.readFileSync(path.join(root, name), 'utf8')
  const rebuilt = () =>
    new Promise((resolve) =>
      watcher.on('event', (event) => void (event.code === 'END' && resolve(event))),
    )
  await rebuilt()

  fs.writeFileSync(path.join(root, 'props.ts'), 'export interface Props { renamed: string }')
  await eventually(() => read('dist/out.js')).toContain('renamed:')
  fs.writeFileSync(path.join(root, 'App.vue'), APP['App.vue'].replace('>count', '>total'))
  await eventually(() => read('dist/out.js')).toContain('total')
  // The id is a hash of the source, so the style must be scoped anew although its text is the same.
  await eventually(() => read('dist/out.css')).toContain(/data-v-\w+/.exec(read('dist/out.js'))![0])
})
