// The Vite configuration, package.json and tsconfigs of the output.
import { describe, expect, test } from 'vitest'
import { convert, SHELL, SIMPLE } from './support.js'

const TYPED = '<script setup lang="ts">defineProps<{ a?: 1 }>()</script><template><p /></template>'

describe('the Vite configuration', () => {
  async function converted(config: string, name = 'vite.config.js') {
    const { 'vite.config.js': _, ...rest } = SHELL
    const { text } = await convert({ ...rest, [name]: config })
    return text(name).replace(/\/\/ The app and its[^]*?\n\};?(?=\r?\n)/, 'ADAPTER')
  }

  test('keeps its form, its comments and its other plugins', async () => {
    const before = `import { defineConfig } from 'vite';
import vue from '@vitejs/plugin-vue';
import jsx from '@vitejs/plugin-vue-jsx';
import devTools from 'vite-plugin-vue-devtools';
import Components from 'unplugin-vue-components/vite';
import { AResolver } from 'unplugin-vue-components/resolvers';
import other from 'other'; // stays

const options = { include: /vue/ };
export default defineConfig(({ mode }) => ({
  plugins: [
    // vue() comes first
    vue(options),
    jsx(),
    mode === 'development' && devTools(),
    Components({ resolvers: [AResolver()] }),
    other({ name: 'vue()' }),
  ],
  resolve: { alias: { vue: 'vue/dist/vue.esm-bundler.js', '@': '/src' }, extensions: ['.js', '.vue'] },
  optimizeDeps: { include: ['other', 'vue'] },
}));
`
    const after = await converted(before)
    expect(after.match(/^.. TODO: \w+ \w+/gm)).toEqual([
      '// TODO: The alias',
      '// TODO: The resolvers',
    ])
    expect(after.slice(after.indexOf('import {'))).toBe(`import { defineConfig } from 'vite';
import react from '@vitejs/plugin-react';
import { fileURLToPath } from 'node:url';
import other from 'other'; // stays

ADAPTER

export default defineConfig(({ mode }) => ({
  plugins: [
    // vue() comes first
    react(),
    vueAdapter,
    other({ name: 'vue()' }),
  ],
  resolve: { alias: { '@': '/src' }, extensions: ['.js', '.vue', '.ts', '.tsx', '.jsx'] },
  optimizeDeps: { include: ['other'] },
}));
`)
  })

  test.each([
    ['const list = [vue()]', 'const list = [react(), vueAdapter]'],
    ['list.push(vue())', 'list.push([react(), vueAdapter])'],
    ['const list = [tools(), vue(), vue({}), tools()]', 'const list = [react(), vueAdapter]'],
    ['const list = [vue(), a ? tools() : b]', 'const list = [react(), vueAdapter, a ? [] : b]'],
    ['const react = 1, list = [vue()]', 'const react = 1, list = [react2(), vueAdapter]'],
  ])('with `%s`', async (before, after) => {
    const imports = `import vue from 'vivace/vite'\nimport tools from 'vite-plugin-vue-devtools'\n`
    const text = await converted(`${imports}${before}\n`)
    expect(text.split('ADAPTER\n')[1]).toBe(`${after}\n`)
    expect(text).not.toMatch(/vivace|devtools/)
  })

  test('in CommonJS stays CommonJS, with its line endings', async () => {
    const before = `const vue = require('@vitejs/plugin-vue')\r\nmodule.exports = { plugins: [vue()] }\r\n`
    expect(await converted(before, 'vite.config.cjs')).toBe(
      `const react = require('@vitejs/plugin-react').default\r\n\r\nADAPTER\r\nmodule.exports = { plugins: [react(), vueAdapter] }\r\n`,
    )
  })

  test('may have its plugins in another file', async () => {
    const { text, notes } = await convert({
      ...SHELL,
      'vite.config.js': `import plugins from './build/plugins'\nexport default { plugins }`,
      'build/plugins.js': `import vue from '@vitejs/plugin-vue'\nexport default [vue()]`,
    })
    expect(text('build/plugins.js')).toContain(`new URL('../src/vue-adapter/index.ts'`)
    expect(notes).toEqual([])
  })

  test('gets a note if it has no Vue plugin, or one that only serves Vue', async () => {
    const config = `import pages from 'vite-plugin-pages'\nexport default { plugins: [pages()] }`
    expect((await convert({ ...SHELL, 'vite.config.js': config })).notes).toEqual([
      expect.stringContaining('vite.config.js:1:1 No call of the Vue plugin was found'),
      'vite.config.js:2:28 The plugin vite-plugin-pages is set up for Vue.',
    ])
  })

  test("gives the compiler the Vue plugin's options", async () => {
    const config = (
      test: string,
    ) => `import vue from '@vitejs/plugin-vue'\nimport { imported } from 'a'
const prefix = 'x-'
export default { plugins: [vue({ template: { compilerOptions: { isCustomElement: ${test} } } })] }`
    const files = { ...SHELL, 'src/App.vue': '<template><x-y /></template>' }
    const own = await convert({
      ...files,
      'vite.config.js': config('(tag) => tag.startsWith(prefix)'),
    })
    expect([own.notes, own.text('src/App.jsx').includes('<x-y')]).toEqual([[], true])
    const foreign = await convert({ ...files, 'vite.config.js': config('(tag) => imported(tag)') })
    expect(foreign.notes).toContainEqual(
      expect.stringMatching(/^vite.config.js:4:82 .*isCustomElement/),
    )
  })
})

describe('package.json', () => {
  const converted = async (manifest: object, more = {}) => {
    const { text, notes } = await convert({
      ...SHELL,
      ...more,
      'package.json': JSON.stringify(manifest, null, '\t'),
    })
    return { manifest: JSON.parse(text('package.json')), text: text('package.json'), notes }
  }

  test('has React for Vue, in order and with its own indentation', async () => {
    const { text } = await converted({
      dependencies: { axios: '1', vue: '3', zod: '4' },
      devDependencies: { '@vitejs/plugin-vue': '6', vite: '^8.1.0', vivace: '1', 'vue-tsc': '3' },
      scripts: { build: 'vue-tsc -b && vite build', 'vue-tsc': 'npm run check:vue-tsc' },
    })
    const expected = {
      dependencies: {
        '@vue/reactivity': '^3.5.0',
        '@vue/shared': '^3.5.0',
        axios: '1',
        react: '^19.0.0',
        'react-dom': '^19.0.0',
        zod: '4',
      },
      devDependencies: {
        '@types/react': '^19.0.0',
        '@types/react-dom': '^19.0.0',
        '@vitejs/plugin-react': '^5.2.0',
        vite: '^8.1.0',
      },
      scripts: { build: 'tsc -b && vite build', 'vue-tsc': 'npm run check:vue-tsc' },
    }
    expect(text).toBe(JSON.stringify(expected, null, '\t'))
  })

  test.each([
    ['^5.4.0', '^4.3.0'],
    ['~7.1.0', '^5.2.0'],
    ['latest', '^5.2.0'],
  ])('has a React plugin that suits Vite %s', async (vite, plugin) => {
    const { manifest } = await converted({ devDependencies: { vite } })
    expect(manifest.devDependencies['@vitejs/plugin-react']).toBe(plugin)
  })

  test('keeps a package that is still imported', async () => {
    const config = `import Components from 'unplugin-vue-components/vite'
import { A } from 'unplugin-vue-components/resolvers'
import tools from 'vite-plugin-vue-devtools'
export default { plugins: [tools(), Components({ resolvers: [A()] }), other({ resolvers: [A()] })] }`
    const devDependencies = { 'unplugin-vue-components': '1', 'vite-plugin-vue-devtools': '1' }
    const { manifest } = await converted({ devDependencies }, { 'vite.config.js': config })
    expect(Object.keys(manifest.devDependencies).filter((name) => name.includes('vue'))).toEqual([
      'unplugin-vue-components',
    ])
  })

  test('agrees with its overrides', async () => {
    const overrides = { '@vue/shared': 'beta', vue: '$vue' }
    const { manifest } = await converted({ dependencies: { vue: 'beta' }, overrides })
    expect(manifest.overrides).toEqual({ '@vue/shared': 'beta' })
    expect(manifest.dependencies['@vue/shared']).toBe('beta')
  })

  test('no longer calls Vivace', async () => {
    const scripts = {
      a: 'vivace check && vite build',
      b: 'eslint . && npx vivace lint; echo "x && vivace"',
      c: 'vivace fmt',
    }
    const { manifest, notes } = await converted({ scripts })
    expect(manifest.scripts).toEqual({ a: 'vite build', b: 'eslint . ; echo "x && vivace"', c: '' })
    expect(notes).toHaveLength(3)
  })

  test('finds a package beside the sources, and tells of one from a workspace', async () => {
    const dependencies = { a: 'file:../a', b: 'file:./b', c: 'workspace:*' }
    const { manifest, notes } = await converted({ dependencies })
    expect(manifest.dependencies).toMatchObject({ ...dependencies, a: 'file:../../a' })
    expect(notes).toEqual([expect.stringMatching(/^package.json:5:8 The version of c/)])
  })

  test('that is broken is copied, with a note', async () => {
    const { text, notes } = await convert({ ...SHELL, 'package.json': '{\n"a" 1 }' })
    expect(text('package.json')).toBe('{\n"a" 1 }')
    expect(notes).toEqual([expect.stringMatching(/^package.json:2:5 .* cannot be parsed/)])
  })
})

describe('a tsconfig', () => {
  test('is converted if it takes in components, and keeps its comments', async () => {
    const others = {
      'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
      'tsconfig.node.json': '{ "include": ["vite.config.*"] }',
    }
    const { text } = await convert({
      ...SHELL,
      ...others,
      'src/App.vue': TYPED,
      'tsconfig.base.json':
        '{ "files": [], "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
      'tsconfig.app.json': `{
  "extends": ["@vue/tsconfig", "../shared.json", "./tsconfig.base.json"],
  "include": ["src/**/*.ts", "src/**/*.vue"], // what is checked
  "vueCompilerOptions": { "strictTemplates": true },
  "compilerOptions": {
    /* old */
    "lib": ["ES2020", "DOM"],
    "types": ["vite/client", "vivace/client"],
    "jsx": "preserve" // for Vue
  },
}`,
    })
    expect(text('tsconfig.app.json')).toBe(`{
  "extends": ["@vue/tsconfig", "../../shared.json", "./tsconfig.base.json"],
  "include": ["src/**/*.ts", "src/**/*.tsx"], // what is checked
  "compilerOptions": {
    /* old */
    "lib": ["ES2022", "DOM"],
    "types": ["vite/client"],
    "jsx": "react-jsx", // for Vue
    "jsxImportSource": "react",
    "paths": {
      "@/*": ["./src/*"],
      "vue": ["./src/vue-adapter/index.ts"],
      "#adapter": ["./src/vue-adapter/index.ts"]
    }
  },
}`)
    for (const [name, before] of Object.entries(others)) expect(text(name)).toBe(before)
  })

  test('has paths from its baseUrl, and allows the components that have no types', async () => {
    const { text } = await convert({
      ...SHELL,
      'src/B.vue': '<script>export default {}</script><template><p /></template>',
      'tsconfig.json': '{ "compilerOptions": { "baseUrl": "src" } }',
    })
    expect(JSON.parse(text('tsconfig.json')).compilerOptions).toMatchObject({
      allowJs: true,
      paths: { vue: ['./vue-adapter/index.ts'] },
    })
  })
})

test('declarations of .vue files go, and the rest of their files stays', async () => {
  const shim = `declare module '*.vue' {\n  import type { Component } from 'vue'\n  export default {} as Component\n}\n`
  const { names, text } = await convert({
    ...SHELL,
    'src/shims-vue.d.ts': `/* eslint-disable */\n${shim}`,
    'env.d.ts': `/// <reference types="vite/client" />\n/// <reference types="vivace/client" />\n${shim}`,
  })
  expect(names).not.toContain('src/shims-vue.d.ts')
  expect(text('env.d.ts')).toBe('/// <reference types="vite/client" />\n')
})

test('Tailwind goes on reading the components', async () => {
  const config = (patterns: string) => `export default { content: [${patterns}] }`
  const before = config(`'./a/**/*.vue', "./b/*.{vue,js,tsx}"`)
  const { text } = await convert({ ...SHELL, 'tailwind.config.js': before })
  expect(text('tailwind.config.js')).toBe(config(`'./a/**/*.{jsx,tsx}', "./b/*.{jsx,tsx,js}"`))
})

test("Tailwind's own list of sources gets a note", async () => {
  const { notes } = await convert({
    ...SHELL,
    'package.json': '{ "dependencies": { "tailwindcss": "4" } }',
    'src/main.css': '@import "tailwindcss" source(none);\n@source "./**/*.{vue,ts}";',
  })
  expect(notes).toEqual([expect.stringContaining('src/main.css:2:1 This `@source`')])
})

test('components that unplugin-vue-components supplied are imported', async () => {
  const { names, text, notes } = await convert({
    ...SHELL,
    'vite.config.js': `import vue from '@vitejs/plugin-vue'\nimport Components from 'unplugin-vue-components/vite'
export default { plugins: [vue(), Components({ dirs: ['src/ui'], directoryAsNamespace: true })] }`,
    'components.d.ts': `// Generated by unplugin-vue-components
declare module 'vue' { interface GlobalComponents { Listed: typeof import('./src/Other.vue')['default'] } }`,
    'src/Other.vue': SIMPLE,
    'src/Other.js': '',
    'src/ui/form/text-field.vue': SIMPLE,
    'src/App.vue': '<template><form-text-field /><Listed /></template>',
  })
  expect(text('src/App.jsx')).toContain(`import FormTextField from './ui/form/text-field'`)
  expect(text('src/App.jsx')).toContain(`import Listed from './Other.component'`)
  expect([notes, names.includes('components.d.ts')]).toEqual([[], false])
})
