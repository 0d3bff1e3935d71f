import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { expectSameAsOfficial } from '../support/index.js'
import { BUNDLER, type Files, project, propsOf, setup } from './support.js'

const P = 'export interface P { found: boolean }'
const config = (compilerOptions: object, rest: object = {}) =>
  JSON.stringify({ compilerOptions: { ...BUNDLER, ...compilerOptions }, ...rest })
const use = (specifier: string) => `import type { P } from '${specifier}'\ndefineProps<P>()`
const pkg = (json: object, files: Files, name = 'kit'): Files =>
  Object.fromEntries(
    Object.entries({ 'package.json': JSON.stringify({ name, ...json }), ...files }).map(
      ([file, text]) => [`node_modules/${name}/${file}`, text],
    ),
  )

describe('as the official compiler does, a type is found', () => {
  test.each<[string, string, Files]>([
    ['without its extension', './p', { 'src/p.ts': P, 'src/p.d.ts': '' }],
    ['by the name of its JavaScript', './p.js', { 'src/p.d.ts': P, 'src/p.js': '' }],
    ['in a module of its own kind', './p.mjs', { 'src/p.d.mts': P, 'src/p.ts': '' }],
    ['in a folder', '..', { 'index.tsx': `${P}\nconst a = <b />` }],
    [
      "by a folder's package.json",
      './p',
      { 'src/p/package.json': '{ "types": "t.d.ts" }', 'src/p/t.d.ts': P },
    ],
    [
      'in a component',
      './P.vue',
      {
        'src/P.vue': `<template><p /></template><script lang="ts">export interface P { found: B }</script>${setup('type B = boolean')}`,
      },
    ],
    [
      "in a component's declaration file",
      './P.vue',
      { 'src/P.vue': '<template><p /></template>', 'src/P.d.vue.ts': P },
    ],
    [
      'through re-exports',
      './a',
      {
        'src/a.ts': `export * from './b'`,
        'src/b.ts': `export { default as P } from './c'`,
        'src/c.ts': 'export default interface Q { found: boolean }',
      },
    ],
    [
      'through an import that is exported',
      './a',
      { 'src/a.ts': `import type { P } from './b'\nexport type { P }`, 'src/b.ts': P },
    ],
    [
      'in the last of two stars',
      './a',
      {
        'src/a.ts': `export * from './b'\nexport * from './c'`,
        'src/b.ts': 'export type P = {}',
        'src/c.ts': P,
      },
    ],
    [
      'through paths',
      '@/p',
      {
        'tsconfig.json': config({ paths: { '*': ['./none'], '@/*': ['./none/*', './lib/*'] } }),
        'lib/p.ts': P,
      },
    ],
    [
      'in a component through paths',
      '@/P.vue',
      {
        'tsconfig.json': config({ paths: { '@/*': ['./lib/*'] } }),
        'lib/P.vue': `<script lang="ts">${P}</script>`,
      },
    ],
    [
      'with a suffix, through paths',
      '@/p',
      {
        'tsconfig.json': config({ moduleSuffixes: ['.web', ''], paths: { '@/*': ['./*'] } }),
        'p.web.ts': P,
        'p.ts': '',
      },
    ],
    [
      'with a suffix, in a folder',
      './p',
      { 'tsconfig.json': config({ moduleSuffixes: ['.ios', '.web'] }), 'src/p/index.web.ts': P },
    ],
    [
      'without a suffix first, by a relative path',
      './p',
      {
        'tsconfig.json': config({ moduleSuffixes: ['.web', ''] }),
        'src/p.web.ts': '',
        'src/p.ts': P,
      },
    ],
    ['in declarations with a stray semicolon', './p', { 'src/p.d.ts': `${P};` }],
    [
      'beside what only a checker objects to',
      './p',
      { 'src/p.ts': `${P}\ndeclare namespace N { declare const f: (a?: 1, b: 2) => void }` },
    ],
    ['through baseUrl', 'p', { 'tsconfig.json': config({ baseUrl: 'lib' }), 'lib/p.ts': P }],
    [
      'through inherited paths',
      '~',
      {
        'tsconfig.json': '{ "extends": ["./a/base", "./b.json"] }',
        'b.json': '{}',
        'a/base.json': config({ paths: { '~': ['./p'] } }),
        'a/p.ts': P,
      },
    ],
    [
      "through a package's tsconfig",
      '~',
      {
        'tsconfig.json': '{ "extends": "kit" }',
        ...pkg({}, { 'tsconfig.json': config({ paths: { '~': ['${configDir}/p'] } }) }),
        'p.ts': P,
      },
    ],
    [
      'through a referenced project',
      '~',
      {
        'tsconfig.json':
          '{ "files": [], "references": [{ "path": "./app.json" }, { "path": "./tools" }] }',
        'app.json': config({ paths: { '~': ['./p'] } }, { include: ['src/**/*.vue'] }),
        'tools/tsconfig.json': config({ paths: { '~': ['./none'] } }),
        'p.ts': P,
      },
    ],
    ["by a package's types", 'kit', pkg({ types: 'lib/t.d.ts' }, { 'lib/t.d.ts': P })],
    [
      'in @types',
      'kit',
      { ...pkg({}, { 'index.js': '' }), ...pkg({}, { 'index.d.ts': P }, '@types/kit') },
    ],
    [
      "by a package's exports",
      'kit/a',
      {
        'tsconfig.json': config({}),
        ...pkg(
          { exports: { './*': { require: './none.js', import: './lib/*.mjs' } } },
          { 'lib/a.d.mts': P, 'lib/a.mjs': '' },
        ),
      },
    ],
    [
      'by exports of declarations alone',
      'kit',
      {
        'tsconfig.json': config({}),
        ...pkg({ exports: { types: './t.d.ts', default: './none.js' } }, { 't.d.ts': P }),
      },
    ],
    [
      'by exports whose JavaScript is not built',
      'kit',
      { 'tsconfig.json': config({}), ...pkg({ exports: './t.js' }, { 't.d.ts': P }) },
    ],
    [
      'by a types condition after the JavaScript',
      'kit',
      {
        'tsconfig.json': config({}),
        ...pkg({ exports: { import: './m.mjs', types: './t.d.ts' } }, { 'm.mjs': '', 't.d.ts': P }),
      },
    ],
    [
      'in @types beside exports',
      'kit',
      {
        'tsconfig.json': config({}),
        ...pkg({ exports: './m.js' }, { 'm.js': '' }),
        ...pkg({}, { 'index.d.ts': P }, '@types/kit'),
      },
    ],
    [
      'by a condition with a version',
      'kit',
      {
        'tsconfig.json': config({}),
        ...pkg({ exports: { 'types@<4': './old.d.ts', 'types@>=5': './t.d.ts' } }, { 't.d.ts': P }),
      },
    ],
    [
      'past typesVersions for older releases',
      'kit',
      pkg(
        { types: 't.d.ts', typesVersions: { '<4': { '*': ['old/*'] } } },
        { 't.d.ts': P, 'old/t.d.ts': '' },
      ),
    ],
    [
      'in a package behind imports',
      '#p',
      {
        'tsconfig.json': config({}),
        'package.json': '{ "imports": { "#p": "kit" } }',
        ...pkg({ main: 'm.js', types: 't.d.ts' }, { 'm.js': '', 't.d.ts': P }),
      },
    ],
    [
      'by a fallback in imports',
      '#p',
      {
        'tsconfig.json': config({}),
        'package.json': '{ "imports": { "#*": ["./lib/*", "./lib/*.ts", "./lib/*/index.ts"] } }',
        'lib/p/index.ts': P,
      },
    ],
    [
      'by the first fallback whose condition holds',
      'kit',
      {
        'tsconfig.json': config({}),
        ...pkg(
          {
            exports: { '.': [{ deno: './deno.d.ts' }, './gone.d.ts', { 'types@>=5': './p.d.ts' }] },
          },
          { 'deno.d.ts': '', 'p.d.ts': P },
        ),
      },
    ],
    [
      'by a fallback in exports',
      'kit/p',
      {
        'tsconfig.json': config({}),
        ...pkg(
          { exports: { './*': { types: ['./*.d.ts', './*/index.d.ts'] } } },
          { 'p/index.d.ts': P },
        ),
      },
    ],
    ['in a folder named with a slash', './p/', { 'src/p.ts': '', 'src/p/index.ts': P }],
    [
      'through rootDirs',
      './p',
      { 'tsconfig.json': config({ rootDirs: ['src', 'made'] }), 'made/p.ts': P },
    ],
    [
      'through typeRoots',
      'p',
      { 'tsconfig.json': config({ typeRoots: ['./types'] }), 'types/p/index.d.ts': P },
    ],
    [
      'by a custom condition',
      'kit',
      {
        'tsconfig.json': config({ customConditions: ['source'] }),
        ...pkg({ exports: { source: './p.ts', types: './t.d.ts' } }, { 'p.ts': P, 't.d.ts': '' }),
      },
    ],
    [
      'by the imports of package.json',
      '#lib/p',
      {
        'tsconfig.json': config({}),
        'package.json': '{ "imports": { "#lib/*": "./lib/*.js" } }',
        'lib/p.ts': P,
      },
    ],
    [
      'in a path with spaces and signs',
      '@/p',
      { 'tsconfig.json': config({ paths: { '@/*': ['./é #1 [x]/*'] } }), 'é #1 [x]/p.ts': P },
    ],
  ])('%s', (_, specifier, files) => {
    const { filename, compile } = project(files)
    expect(propsOf(compile(use(specifier)))).toEqual({ found: 'Boolean' })
    expectSameAsOfficial(setup(use(specifier)), 'dev', { filename })
  })
})

describe('where the official compiler fails, a type is found', () => {
  test.each<[string, string, Files]>([
    [
      'by exports without a tsconfig',
      'kit',
      pkg({ exports: { types: './t.d.ts' } }, { 't.d.ts': P }),
    ],
    [
      'by imports without a tsconfig',
      '#p',
      { 'package.json': '{ "imports": { "#*": { "types": "./lib/*.ts" } } }', 'lib/p.ts': P },
    ],
    [
      'in a project that includes a folder',
      '~',
      {
        'tsconfig.json': '{ "files": [], "references": [{ "path": "./app.json" }] }',
        'app.json': config({ paths: { '~': ['./p'] } }, { include: ['src'] }),
        'p.ts': P,
      },
    ],
    [
      'by imports without extensions',
      '#/p',
      {
        'tsconfig.json': config({}),
        'package.json': '{ "imports": { "#/*": "./lib/*" } }',
        'lib/p.ts': P,
      },
    ],
    [
      'in a component behind imports',
      '#P.vue',
      {
        'tsconfig.json': config({}),
        'package.json': '{ "imports": { "#*": "./lib/*" } }',
        'lib/P.vue': setup(P),
      },
    ],
    [
      'in a component whose plain script comes last',
      './P.vue',
      { 'src/P.vue': `${setup('const a = 1')}<script lang="ts">${P}</script>` },
    ],
    [
      'among stars that go round',
      './a',
      { 'src/a.ts': `export * from './b'`, 'src/b.ts': `export * from './a'\n${P}` },
    ],
    ['beside a star that leads nowhere', './a', { 'src/a.ts': `export * from './none'\n${P}` }],
  ])('%s', (_, specifier, files) => {
    expect(propsOf(project(files).compile(use(specifier)))).toEqual({ found: 'Boolean' })
  })
})

describe('the type of one prop is lost or found as in the official compiler', () => {
  const T = 'export type T = boolean'
  test.each<[string, Files, string?]>([
    ['a missing file', {}],
    ['a file with a syntax error', { 'src/t.ts': `${T}\nconst = 1` }],
    ['a star that leads nowhere', { 'src/t.ts': `${T}\nexport * from './none'` }],
    [
      'a star of JavaScript',
      { 'src/t.ts': `${T}\nexport * from './plain.js'`, 'src/plain.js': '' },
    ],
    [
      'a star after the same name',
      { 'src/t.ts': `${T}\nexport * from './u'`, 'src/u.ts': 'export type T = string' },
    ],
    [
      'a star before the same name',
      { 'src/t.ts': `export * from './u'\n${T}`, 'src/u.ts': 'export type T = string' },
    ],
    [
      'an import exported under another name',
      { 'src/t.ts': `import type { T as U } from './u'\nexport type { U as T }`, 'src/u.ts': T },
    ],
    [
      'an import exported behind a star',
      {
        'src/t.ts': `export * from './u'`,
        'src/u.ts': `import type { T } from './v'\nexport type { T }`,
        'src/v.ts': T,
      },
    ],
    [
      'a component whose plain script comes last',
      { 'src/T.vue': `${setup(T)}<script lang="ts">export default {}</script>` },
      './T.vue',
    ],
    [
      'a component that imports a name twice',
      {
        'src/T.vue': `<script lang="ts">import { h } from 'vue'\n${T}</script>${setup(`import { h } from 'vue'`)}`,
      },
      './T.vue',
    ],
    ['a type that is not exported', { 'src/t.ts': 'type T = boolean\nexport {}' }],
    ['exports without a tsconfig', pkg({ exports: { types: './t.d.ts' } }, { 't.d.ts': T }), 'kit'],
    [
      'types beside exports without a tsconfig',
      pkg(
        { types: 'old.d.ts', exports: './t.js' },
        { 'old.d.ts': T, 't.d.ts': 'export type T = 1' },
      ),
      'kit',
    ],
    [
      'a package under classic resolution',
      {
        'tsconfig.json': '{ "compilerOptions": { "module": "esnext" } }',
        ...pkg({}, { 'index.d.ts': T }),
      },
      'kit',
    ],
    [
      'a package under Node 16',
      {
        'tsconfig.json': '{ "compilerOptions": { "module": "nodenext" } }',
        ...pkg(
          { exports: { import: './i.d.ts', require: './r.d.ts' } },
          { 'i.d.ts': T, 'r.d.ts': 'export type T = 1' },
        ),
      },
      'kit',
    ],
  ])('%s', (_, files, specifier = './t') => {
    const code = `import type { T } from '${specifier}'\nimport type * as all from '${specifier}'\ndefineProps<{ a: T; b: all.T; c: import('${specifier}').T }>()`
    expectSameAsOfficial(setup(code), 'dev', { filename: project(files).filename })
  })
})

test("a type is found in a package's component", () => {
  const { compile } = project(pkg({}, { 'P.vue': `<script lang="ts">${P}</script>` }))
  expect(propsOf(compile(use('kit/P.vue')))).toEqual({ found: 'Boolean' })
})

test("Vue's own types are read from its package", () => {
  const { filename } = project({ 'tsconfig.json': config({}) }, { packages: true })
  const code = `import type { Component, CSSProperties, HTMLAttributes, MaybeRef, Ref, StyleValue, TransitionProps, VNode } from 'vue'
    defineProps<TransitionProps & { a: Component; b: CSSProperties; c: HTMLAttributes['class']; d: MaybeRef<1>; e: Ref<1>; f: StyleValue; g: VNode }>()`
  expectSameAsOfficial(setup(code), ['dev', 'vapor-dev'], { filename })
})

describe('global type files', () => {
  const files = {
    'ambient.d.ts':
      'declare interface A { a: Plain; b: B }\ndeclare type B = boolean\ntype Plain = string',
    'module.d.ts': `import type { T } from './t'\ntype Local = 1\ndeclare global { type C = T; type D = Local; export type { T as E } from './t' }`,
    't.ts': 'export type T = Date',
  }
  const globals = (root: string) => ({
    globalTypeFiles: ['ambient.d.ts', 'module.d.ts'].map((file) => path.join(root, file)),
  })

  test('are read as the official compiler reads them', () => {
    const { root, filename } = project(files)
    expectSameAsOfficial(setup('defineProps<A & { c: C; d: D; e: E; f: Local }>()'), 'dev', {
      filename,
      ...globals(root),
    })
  })

  test('need no `declare`', () => {
    const { root, compile } = project(files)
    expect(propsOf(compile(`defineProps<Record<'a', Plain | D | E>>()`, globals(root)))).toEqual({
      a: 'String|Number|Date',
    })
  })
})

test('the dependencies are the files that the types came through', () => {
  const { root, compile } = project({
    'src/index.ts': `export * from './other'\nexport * from './p'`,
    'src/p.ts': `import type { T } from './t'\nimport type { U } from './unused'\nexport interface P { t: T }`,
    'src/t.ts': 'export type T = 1',
    'src/other.ts': 'export {}',
    'src/unused.ts': 'export type U = 1',
  })
  expect(compile(use('.')).dependencies).toEqual(
    ['index', 'p', 't'].map((name) => path.join(root, `src/${name}.ts`)),
  )
})

describe('files as people save them', () => {
  const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le')
  const tsconfig =
    '// Aliases\r\n{ "compilerOptions": { /* "x": 1, */ "paths": { "~": ["./p",], }, }, }'
  test.each<[string, (text: string) => string | Uint8Array]>([
    ['comments, trailing commas and CRLF', (text) => text],
    ['a byte-order mark', (text) => `\uFEFF${text}`],
    ['UTF-16', utf16],
    ['big-endian UTF-16', (text) => utf16(text).swap16()],
  ])('%s', (_, save) => {
    const { compile } = project({
      'tsconfig.json': save(tsconfig),
      'p.ts': save('export interface P {\r\n  größe: 1\r\n}'),
    })
    expect(propsOf(compile(use('~')))).toEqual({ größe: 'Number' })
  })
})

describe('the tsconfig', () => {
  const keepsImport = (files: Files) =>
    project(files)
      .compile(`import { unused } from './a'`, { isProduction: true })
      .code.includes('unused')
  const verbatim = config({ verbatimModuleSyntax: true })

  test('that is nearest decides', () => {
    expect(keepsImport({ 'tsconfig.json': verbatim })).toBe(true)
    expect(keepsImport({ 'tsconfig.json': verbatim, 'src/tsconfig.json': '' })).toBe(false)
  })

  test('passes its switches on to those that extend it, also beside a base that is missing', () => {
    expect(
      keepsImport({
        'tsconfig.json': '{ "extends": ["./none", "./base"] }',
        'base.json': verbatim,
      }),
    ).toBe(true)
  })

  test('of the referenced project that holds the component decides', () => {
    const solution = {
      'tsconfig.json': '{ "files": [], "references": [{ "path": "./app.json" }] }',
    }
    expect(
      keepsImport({
        ...solution,
        'app.json': config({ verbatimModuleSyntax: true }, { include: ['src'] }),
      }),
    ).toBe(true)
    expect(
      keepsImport({
        ...solution,
        'app.json': config({ verbatimModuleSyntax: true }, { exclude: ['src'] }),
      }),
    ).toBe(false)
  })
})
