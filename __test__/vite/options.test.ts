import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import pluginVue from '@vitejs/plugin-vue'
import type { Plugin } from 'vite'
import * as stockCompiler from 'vue/compiler-sfc'
import vivace, { type Options, parseVueRequest } from 'vivace/vite'
import { describe, expect, test } from 'vitest'
import { browserTest } from '../support/browser.js'
import { build, open, serve, STAGES, styleOf, textOf } from '../support/vite.js'
import { testBlocks, testHotUpdates } from './core.js'

const SCOPED = '<template><x-a>a   b</x-a></template><style scoped>x-a { top: 0 }</style>'
const hash = (text: string) => createHash('sha256').update(text).digest('hex').slice(0, 8)
const fallbacks = (logs: string[]) => logs.filter((line) => line.includes('vue/compiler-sfc'))

async function transform(options: Options, name = 'App.vue') {
  const { get, logs } = await serve({ [name]: SCOPED }, { options })
  return { code: await get(`/${name}?import`), logs }
}

test('the id is a hash of the path, and in a build of the source too', async () => {
  expect((await transform({})).code).toContain(`data-v-${hash('App.vue')}`)
  expect((await build({ 'App.vue': SCOPED })).css).toContain(`data-v-${hash(`App.vue${SCOPED}`)}`)
  expect((await transform({ root: 'sub' }, 'sub/A.vue')).code).toContain(`data-v-${hash('A.vue')}`)
  expect(
    (
      await transform({
        features: {
          componentIdGenerator: (path, _source, _production, short) => `x${short(path)}`,
        },
      })
    ).code,
  ).toContain(`data-v-x${hash('App.vue')}`)
})

test('ssr, isProduction and sourceMap overrule Vite', async () => {
  const { code } = await transform({})
  for (const mark of ['_sfc_render', '__hmrId', '__file', 'sourceMappingURL'])
    expect(code).toContain(mark)
  expect((await transform({ ssr: true })).code).toContain('_sfc_ssrRender')
  expect((await transform({ isProduction: true })).code).not.toMatch(/__hmrId|__file/)
  const { server } = await serve({ 'App.vue': SCOPED }, { options: { sourceMap: false } })
  expect((await server.transformRequest('/App.vue'))?.map?.mappings).toBe('')
})

test('prodDevtools keeps the file’s name and the render function apart in a build', async () => {
  const files = { 'App.vue': '<script setup>const a = f()</script><template>{{ a }}</template>' }
  const config = { build: { minify: false, rolldownOptions: { external: ['vue'] } } }
  expect((await build(files, { config })).js).not.toMatch(/__file|_sfc_render/)
  expect(
    (await build(files, { config, options: { features: { prodDevtools: true } } })).js,
  ).toMatch(/render: _sfc_render,\s+__file: "App.vue"/)
})

test('include and exclude choose the files, and raw requests are left alone', async () => {
  expect((await transform({ include: ['**/*.view', /\.vue$/] }, 'A.view')).code).toContain(
    '_sfc_main',
  )
  expect((await transform({ exclude: /App/ })).code).not.toContain('_sfc_main')
  const { get } = await serve({ 'App.vue': SCOPED })
  expect(await get('/App.vue?import&raw')).toContain(`export default ${JSON.stringify(SCOPED)}`)
  expect(await get('/App.vue?macro=true')).toContain('_sfc_main')
})

test('compiler options and a function for isCustomElement stay native', async () => {
  const compilerOptions = {
    whitespace: 'preserve' as const,
    isCustomElement: (tag: string) => tag === 'x-a',
    nodeTransforms: [],
  }
  const { code, logs } = await transform({
    compiler: stockCompiler,
    template: { compilerOptions },
    script: { babelParserPlugins: ['decorators-legacy'] },
  })
  expect(code).toContain('_createElementBlock("x-a", null, "a   b")')
  expect(fallbacks(logs)).toEqual([])
})

test('asset tags may stand beside the other fields of transformAssetUrls', async () => {
  const files = { 'App.vue': '<template><x-pic file="./a.png" /></template>' }
  const { get } = await serve(files, {
    options: { template: { transformAssetUrls: { 'x-pic': ['file'], base: '/cdn/' } as never } },
  })
  expect(await get('/App.vue')).toContain('"/cdn/a.png"')
})

test.each<[object, boolean[]]>([
  [{ video: ['src'], img: 'src' }, [true, false]],
  [{ tags: { use: 'xlink:href', img: null } }, [false, true]],
  [{ img: 'alt', unknown: 1 }, [true, true]],
  [{ base: false, includeAbsolute: 0, tags: { img: ['src'] } }, [true, false]],
])(
  'transformAssetUrls as %j imports what plugin-vue imports',
  async (transformAssetUrls, expected) => {
    const files = {
      'App.vue': '<template><img src="./a.png"><svg><use href="./b.png" /></svg></template>',
      'a.png': 'a',
      'b.png': 'b',
    }
    const options = { template: { transformAssetUrls } }
    for (const plugins of [undefined, () => [pluginVue(options)]]) {
      const { js } = await build(files, { options, plugins })
      expect(['./a.png', './b.png'].map((url) => !js.includes(url))).toEqual(expected)
    }
  },
)

test.each([
  {
    template: null,
    script: null,
    style: null,
    features: null,
    compiler: null,
    include: null,
    exclude: null,
  },
  { script: { babelParserPlugins: false }, sourceMap: 'inline', isProduction: '' },
  { template: false, script: false, style: false, features: false },
  {
    template: { compilerOptions: false, transformAssetUrls: null },
    script: { globalTypeFiles: null },
  },
  {
    template: {
      compilerOptions: { isCustomElement: null, whitespace: null, comments: 0, hoistStatic: null },
    },
  },
  {
    features: {
      prodDevtools: '',
      optionsAPI: 'true',
      customElement: null,
      componentIdGenerator: () => 7,
    },
  },
])('the loose options %j compile natively', async (options) => {
  const { code, logs } = await transform(options as never)
  expect(code).toContain('_sfc_render')
  expect(logs.filter((line) => !line.includes('pre-compiled'))).toEqual([])
})

test.each<[string, () => Plugin[]]>([
  [
    'with excludes',
    () => [vivace({ exclude: /widgets/ }), vivace({ include: /widgets.*vue$/, exclude: /App/ })],
  ],
  [
    'with includes alone',
    () => [vivace({ include: /App\.vue$/ }), vivace({ include: /Box\.vue$/ })],
  ],
  [
    'beside plugin-vue',
    () => [vivace({ include: /Box\.vue$/ }), pluginVue({ exclude: /widgets/ })],
  ],
])('two instances %s scope each style once', async (_, plugins) => {
  const files = {
    'App.vue': `<script setup>import Box from './widgets/Box.vue'</script><template><Box /></template><style scoped>p { top: 0 }</style>`,
    'widgets/Box.vue':
      '<template src="./box.html" /><style scoped>b { top: 1px }</style><style scoped src="./box.css" />',
    'widgets/box.html': '<b>boxed</b>',
    'widgets/box.css': 'i { top: 2px }',
  }
  const { css, js } = await build(files, { plugins })
  expect(css.replace(/data-v-\w+/g, 'id').trim()).toBe('b[id]{top:1px}i[id]{top:2px}p[id]{top:0}')
  expect(js).toContain('boxed')
})

test('another plugin may change the options as late as buildStart', async () => {
  const { get } = await serve(
    { 'App.vue': SCOPED },
    {
      plugins: (vue) => [
        vue,
        {
          name: 'late',
          buildStart: () =>
            void (vue.api.options.template = { compilerOptions: { whitespace: 'preserve' } }),
        },
      ],
    },
  )
  expect(await get('/App.vue')).toContain('"a   b"')
})

test('the plugin has the name and the api of the one that it replaces', async () => {
  const { server } = await serve(
    {},
    {
      options: { features: { optionsAPI: false } },
      config: { define: { __VUE_PROD_DEVTOOLS__: 'true' } },
    },
  )
  const { api } = server.config.plugins.find((plugin) => plugin.name === 'vite:vue')!
  expect(api.options.compiler.parse).toBe(stockCompiler.parse)
  expect(() => (api.include = /x/)).toThrow('"include" cannot be changed')
  expect(server.config.define).toMatchObject({
    __VUE_OPTIONS_API__: false,
    __VUE_PROD_DEVTOOLS__: true,
    __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: false,
  })
  expect(parseVueRequest('/A.vue?vue&type=style&index=1&scoped=a')).toEqual({
    filename: '/A.vue',
    query: { vue: true, type: 'style', index: 1, scoped: true },
  })
})

test('no option is silently ignored', async () => {
  expect(() => vivace({ precompile: 'no' as never })).toThrow('"precompile" must be true or false')
  expect(() => vivace({ features: { vapor: 1 as never } })).toThrow('"features.vapor"')
  expect((await transform({ precompiel: false } as never)).logs).toContain(
    '[vivace] the option "precompiel" is unknown, and has no effect',
  )
  await expect(serve({}, { options: { vapor: true } })).rejects.toThrow(
    'Vapor mode needs Vue 3.6, but this project has Vue 3.5.',
  )
})

describe('what cannot run natively goes to the project’s compiler', () => {
  const rename = (node: any) =>
    void (node.tag === 'x-a' && Object.assign(node, { tag: 'h2', tagType: 0 }))
  const options = { template: { compilerOptions: { nodeTransforms: [rename] } } }

  test('with one line that says why', async () => {
    const { get, logs } = await serve({ 'App.vue': SCOPED, 'B.vue': SCOPED }, { options })
    for (const name of ['/App.vue', '/B.vue'])
      expect(await get(name)).toContain('_createElementBlock("h2"')
    expect(fallbacks(logs)).toEqual([
      expect.stringContaining('"template.compilerOptions.nodeTransforms"'),
    ])
  })

  test('a transform that a package added is named with its package', async () => {
    const files = {
      'App.vue': SCOPED,
      'node_modules/@acme/shout/index.js': `module.exports = (api) => {
        api.options.template = { compilerOptions: { nodeTransforms: [function shoutText() {}] } } }`,
    }
    const plugins = (vue: Plugin, root: string) => [
      vue,
      { name: 'shout', configResolved: () => createRequire(`${root}/`)('@acme/shout')(vue.api) },
    ]
    expect(fallbacks((await build(files, { plugins })).logs)).toEqual([
      expect.stringMatching(
        /@acme\/shout added the node transform shoutText .* switch that feature of @acme\/shout off/,
      ),
    ])
  })

  test.each([
    SCOPED,
    '<template><p /></template><style>p { top: 0 }</style>',
    '<template><p /></template><style src="./look.css" />',
  ])('a PostCSS plugin under style, which may be asynchronous, runs on %s', async (source) => {
    const later = {
      postcssPlugin: 'later',
      Once: async (root: any) => root.append('.added { top: 0 }'),
    }
    const { css } = await build(
      { 'App.vue': source, 'look.css': 'p { top: 0 }' },
      { options: { style: { postcssPlugins: [later] } } },
    )
    expect(css).toContain('.added')
  })

  test('a template language other than Pug', async () => {
    const shout = {
      render: (text: string, _: unknown, done: Function) =>
        done(null, `<p>${text.toUpperCase()}</p>`),
    }
    const files = { 'App.vue': '<template lang="shout">quiet</template>' }
    const { js, logs } = await build(files, {
      options: { template: { preprocessCustomRequire: () => shout } },
    })
    expect(js).toContain('QUIET')
    expect(fallbacks(logs)).toEqual([expect.stringContaining('a template is in shout')])
  })

  test('a custom compiler is called', async () => {
    const compiler = {
      ...stockCompiler,
      parse: (source: string, more?: object) =>
        stockCompiler.parse(source.replace('a   b', 'custom'), more),
    }
    expect((await transform({ compiler })).code).toContain('"custom"')
  })

  testBlocks({ options })
  // Vue reads imported types through TypeScript's old API, or through this.
  const files = {
    fileExists: fs.existsSync,
    readFile: (file: string) => fs.readFileSync(file, 'utf8'),
  }
  testHotUpdates({ options: { ...options, script: { fs: files } } })
})

browserTest.for(STAGES)(
  '%s: a .ce.vue file is a custom element with its styles inside',
  async (stage, { page }) => {
    await open(page, stage, {
      'index.html':
        '<my-tag size="2"></my-tag><b>outside</b><script type="module" src="/main.js"></script>',
      'main.js':
        "import { defineCustomElement } from 'vue'; import Tag from './Tag.ce.vue'; customElements.define('my-tag', defineCustomElement(Tag))",
      'Tag.ce.vue':
        '<script setup lang="ts">defineProps<{ size: number }>()</script><template><b>{{ size + 1 }}</b></template><style>b { top: 1px }</style>',
    })
    await textOf(page, 'my-tag b').toBe('3')
    await styleOf(page, 'my-tag b', 'top').toBe('1px')
    await styleOf(page, 'body > b', 'top').toBe('auto')
  },
)
