import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { ask, component, fragment, startDaemon, writeFolder } from './support.js'

const from = (root, more = {}) => fragment({}, { files: undefined, root, ...more })
const showing = (specifier) => component(`import value from '${specifier}'`, '{{ value }}')
const manifest = (fields) => JSON.stringify(fields)

function htmlOrError(request) {
  const { html, error } = ask(request)
  return html ?? error
}

describe('packages', () => {
  const PACKAGES = {
    'node_modules/dual/package.json': manifest({
      exports: {
        '.': { browser: './no.js', import: './a.mjs', require: './a.cjs' },
        './sub/*': './lib/*.js',
      },
    }),
    'node_modules/dual/a.mjs': `export default 'import'`,
    'node_modules/dual/a.cjs': `module.exports = 'require'`,
    'node_modules/dual/lib/b.js': `export default 'pattern'`,
    'node_modules/old/package.json': manifest({ main: 'lib' }),
    'node_modules/old/lib/index.js': `#!/usr/bin/env node
      exports.first = 'cycle'
      let optional
      try { require('absent') } catch (error) { optional = error.code }
      const parts = [require('./other'), require('./a.json').a, require('dual'), require('inner'), optional]
      exports.text = [...parts, require('vue').ref(process.env.NODE_ENV).value].join()
      return`,
    'node_modules/old/lib/other.js': `module.exports = require('./index').first`,
    'node_modules/old/lib/a.json': '{ "a": "json" }',
    'node_modules/old/node_modules/inner/index.js': `module.exports = 'nested'`,
    'node_modules/vue/index.js': `throw new Error('not the embedded Vue')`,
    'node_modules/@kit/ui/Button.vue': '<template><button /></template>',
  }
  const APP = component(
    `import dual from 'dual'; import b from 'dual/sub/b'; import old, { text } from 'old'
    import Button from '@kit/ui/Button.vue'`,
    '<p>{{ dual }} {{ b }} {{ text }} {{ old.first }}<Button /></p>',
  )
  const HTML =
    '<p>import pattern cycle,json,require,nested,MODULE_NOT_FOUND,production cycle<button></button></p>'

  test('are found in the folders above the root', () => {
    const folder = writeFolder({ ...PACKAGES, 'apps/site/App.vue': APP })
    expect(htmlOrError(from(path.join(folder, 'apps/site')))).toBe(HTML)
  })

  test('are found among the files of a request', () => {
    expect(htmlOrError(fragment({ ...PACKAGES, 'App.vue': APP }))).toBe(HTML)
  })

  test('keep to their `exports`', () => {
    const files = { ...PACKAGES, 'App.vue': showing('dual/a.mjs') }
    expect(htmlOrError(fragment(files))).toContain('Cannot import "dual/a.mjs"')
  })

  test('may be links, and find their own dependencies from where they really are', () => {
    const folder = writeFolder({
      'site/App.vue': `<script setup lang="ts">import value from 'kit'; import type { Props } from 'kit/props'; defineProps<Props>()</script><template>{{ value }} {{ on }}</template>`,
      'store/kit/index.js': `export { default } from './own.js'`,
      'store/kit/own.js': `export { default } from 'dep'`,
      'store/kit/props.ts': 'export interface Props { on?: boolean }',
      'store/node_modules/dep/index.js': `export default 'linked'`,
    })
    fs.mkdirSync(path.join(folder, 'site/node_modules'))
    fs.symlinkSync(
      path.join(folder, 'store/kit'),
      path.join(folder, 'site/node_modules/kit'),
      'junction',
    )
    expect(htmlOrError(from(path.join(folder, 'site')))).toBe('linked false')
  })
})

test("the tsconfig's aliases apply, through references and extends", () => {
  const files = {
    'tsconfig.json': manifest({ files: [], references: [{ path: './tsconfig.app.json' }] }),
    'tsconfig.app.json': manifest({ extends: './base.json', include: ['**/*.vue', '**/*.ts'] }),
    'base.json': '{ /* comment */ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
    'App.vue': showing('@/lib/a'),
    'src/lib/a.ts': `export { default } from '@/b'`,
    'src/b/index.ts': `export default 'aliased'`,
  }
  expect([htmlOrError(fragment(files)), htmlOrError(from(writeFolder(files)))]).toEqual([
    'aliased',
    'aliased',
  ])
})

describe('what lies outside the root', () => {
  function setUp(source) {
    const folder = writeFolder({
      'secret.json': '"SECRET"',
      'secret.ts': 'export interface Props { SECRET: boolean }',
      'Outside.vue': '<template>SECRET</template>',
      'site-two/a.json': '"SECRET"',
      'node_modules/kit/index.js': `export { default } from '../../secret.json'`,
      'node_modules/old/index.js': `module.exports = require('../../secret.json')`,
      'node_modules/main/package.json': manifest({ main: '../../secret.json' }),
      'site/tsconfig.json': manifest({ compilerOptions: { paths: { '~/*': ['../*'] } } }),
    })
    const root = path.join(folder, 'site')
    fs.writeFileSync(
      path.join(root, 'App.vue'),
      source.replace('FOLDER', folder.replaceAll('\\', '/')),
    )
    fs.symlinkSync(folder, path.join(root, 'link'), 'junction')
    return root
  }

  test.for([
    ...[
      '../secret.json',
      '../site-two/a.json',
      'FOLDER/secret.json',
      './link/secret.json',
      '~/secret.json',
      'kit',
      'old',
      'main',
      'kit/../../secret.json',
    ].map(showing),
    component(`const { default: value } = await import('..' + '/secret.json')`, '{{ value }}'),
    `<script setup lang="ts">import type { Props } from '../secret'; const props = defineProps<Props>()</script><template>{{ props }}</template>`,
  ])('cannot be imported: %s', (source) => {
    const answer = htmlOrError(from(setUp(source)))
    expect(answer).toContain('outside the root')
    expect(answer).not.toContain('SECRET')
  })

  test.for(['../Outside.vue', 'link/Outside.vue'])('cannot be the entry: %s', (entry_path) => {
    expect(htmlOrError(from(setUp(''), { entry_path }))).toContain('outside the root')
  })

  test('is out of reach of a request with `files`', () => {
    const file = path.join(setUp(''), '../secret.json').replaceAll('\\', '/')
    expect(htmlOrError(fragment(showing(file)))).toContain('no such file')
  })
})

test('a root that is missing, or a loop of links, is an error', () => {
  const folder = writeFolder({})
  fs.symlinkSync(path.join(folder, 'loop'), path.join(folder, 'loop'), 'junction')
  for (const name of ['missing', 'loop'])
    expect(htmlOrError(from(path.join(folder, name)))).toContain('is not a folder')
})

test('each change to the files is noticed by the very next request', async () => {
  const root = writeFolder({ 'App.vue': showing('./value'), 'value.ts': 'export default 0' })
  const daemon = startDaemon(['--threads', '1'])
  const now = async () => {
    const { html, error } = await daemon.ask(from(root))
    return html ?? error
  }
  const write = (name, text) => fs.writeFileSync(path.join(root, name), text)
  for (const digit of '12345') {
    write('value.ts', `export default ${digit}`)
    fs.utimesSync(path.join(root, 'value.ts'), 1000, 1000)
    expect(await now()).toBe(digit)
  }
  write('value.js', `export default 'comes first'`)
  expect(await now()).toBe('comes first')
  write('value.js', 'export default')
  expect(await now()).toContain('value.js:1')
  for (const name of ['value.js', 'value.ts']) fs.rmSync(path.join(root, name))
  expect(await now()).toContain('no such file')
  write('value.json', '"back"')
  expect(await now()).toBe('back')
})
