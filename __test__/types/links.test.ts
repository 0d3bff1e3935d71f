// Packages that are linked into place, as pnpm and workspaces do it.
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { expectSameAsOfficial } from '../support/index.js'
import { BUNDLER, project, propsOf, setup } from './support.js'

const store = (version: number) => `node_modules/.pnpm/ui@${version}/node_modules`
const installed = (version: number, flag: string) => ({
  [`${store(version)}/ui/package.json`]: '{ "name": "ui", "types": "index.d.ts" }',
  [`${store(version)}/ui/index.d.ts`]: `import type { Flag } from 'core'\nexport interface Props { open?: Flag }`,
  [`${store(version)}/core/index.d.ts`]: `export type Flag = ${flag}`,
})
const use = (specifier: string) => `import type { Props } from '${specifier}'\ndefineProps<Props>()`

/** `ui` finds `core` only from its real place. Each link is given with its target. */
function linked(compilerOptions: object, links: Record<string, string> = {}) {
  const app = project({
    'tsconfig.json': JSON.stringify({ compilerOptions: { ...BUNDLER, ...compilerOptions } }),
    'package.json': JSON.stringify({ imports: { '#ui': 'ui', '#linked': './lib/ui/index.js' } }),
    ...installed(1, 'boolean'),
    ...installed(2, 'string'),
  })
  const link = (name: string, target: string) => {
    const file = path.join(app.root, name)
    fs.mkdirSync(path.dirname(file), { recursive: true })
    fs.rmSync(file, { force: true })
    fs.symlinkSync(target, file)
  }
  for (const [name, target] of Object.entries({
    'node_modules/ui': '.pnpm/ui@1/node_modules/ui',
    ...links,
  }))
    link(name, target)
  return { ...app, link }
}

const LIB = { 'lib/ui': '../node_modules/ui' }

describe('as the official compiler does, a linked package is read from its real place', () => {
  test.each<[string, string, object, Record<string, string>?]>([
    ['by its name', 'ui', {}],
    ['through paths to its folder', 'kit', { paths: { kit: ['./node_modules/ui'] } }],
    ['through paths to its file', 'kit', { paths: { kit: ['./node_modules/ui/index.d.ts'] } }],
    ['through paths with a star', '~/ui/index', { paths: { '~/*': ['./node_modules/*'] } }],
    ['through baseUrl and a link to a link', 'lib/ui', { baseUrl: '.' }, LIB],
    [
      'through a link to its file',
      '@/ui',
      { paths: { '@/*': ['./lib/*'] } },
      { 'lib/ui.d.ts': '../node_modules/ui/index.d.ts' },
    ],
    [
      'through a link that starts in a linked folder',
      '@/ui',
      { paths: { '@/*': ['./a/b/*'] } },
      { ...LIB, 'a/b': '../lib' },
    ],
    ['through rootDirs', './ui', { rootDirs: ['src', 'lib'] }, LIB],
    ['through imports that name it', '#ui', {}],
    ['through imports that lead to a link', '#linked', {}, LIB],
    ['in spite of preserveSymlinks', 'ui', { preserveSymlinks: true }],
  ])('%s', (_, specifier, options, links) => {
    const { root, filename, compile } = linked(options, links)
    const result = compile(use(specifier))
    expect(propsOf(result)).toEqual({ 'open?': 'Boolean' })
    expect(result.warnings).toEqual([])
    expect(result.dependencies).toEqual(
      ['ui', 'core'].map((name) => path.join(root, store(1), name, 'index.d.ts')),
    )
    expectSameAsOfficial(setup(use(specifier)), 'dev', { filename })
  })
})

test('an alias follows a link that is changed', () => {
  const { compile, link } = linked({ paths: { kit: ['./lib/ui'] } }, LIB)
  expect(propsOf(compile(use('kit')))).toEqual({ 'open?': 'Boolean' })
  link('node_modules/ui', '.pnpm/ui@2/node_modules/ui')
  expect(propsOf(compile(use('kit')))).toEqual({ 'open?': 'String' })
})

test('links in a circle lead to no file', () => {
  const { compile } = linked({ paths: { kit: ['./a'] } }, { a: 'b', b: 'a' })
  expect(compile(use('kit')).errors).toMatchObject([
    { message: 'No file is found for the import `kit`.' },
  ])
})

describe('behind a link in a relative import, which Vue does not follow', () => {
  test('the program is the same, and a warning names the prop that is not cast', () => {
    const { filename, compile } = linked({}, LIB)
    expectSameAsOfficial(setup(use('../lib/ui')), 'dev', { filename })
    expect(compile(use('../lib/ui')).warnings).toMatchObject([
      { message: expect.stringContaining('The prop `open` may be a boolean') },
    ])
  })

  test('a type that Vue refuses is found from the real place', () => {
    const result = linked({}, LIB).compile(
      `import type { Props } from '../lib/ui'\ndefineProps<Props & Record<'a', 1>>()`,
    )
    expect(propsOf(result)).toEqual({ 'open?': 'Boolean', a: 'Number' })
    expect(result.warnings).toEqual([])
  })
})

test.each(['kit.zip', '__virtual__/hash/0'])(
  "a real folder called %s is not taken for one of Yarn's",
  (folder) => {
    const { compile } = project({
      [`src/${folder}/p.ts`]: 'export interface Props { open?: boolean }',
    })
    expect(propsOf(compile(use(`./${folder}/p`)))).toEqual({ 'open?': 'Boolean' })
  },
)
