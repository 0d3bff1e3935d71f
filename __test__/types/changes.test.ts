import fs from 'node:fs'
import path from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { compileSfcBatch } from 'vivace'
import { expect, test } from 'vitest'
import { type Files, project, propsOf, setup } from './support.js'

const type = (name: string) => `export interface P { ${name}: 1 }`
const paths = (target: string) => JSON.stringify({ compilerOptions: { paths: { '~': [target] } } })
const BOTH = { 'old/p.ts': type('old'), 'new/p.ts': type('new') }

function relink(target: string, link: string) {
  fs.rmSync(link, { force: true })
  fs.symlinkSync(target, link)
}

function write(file: string, text: string) {
  fs.mkdirSync(path.dirname(file), { recursive: true })
  fs.writeFileSync(file, text)
}

type At = (file: string) => string
interface Change {
  specifier: string
  files: Files
  before?: (at: At) => void
  change: (at: At) => void
}

/** Each turns the prop `old` into `new`. */
const CHANGES: Record<string, Change> = {
  'an edit of the same size and time': {
    specifier: './p',
    files: { 'src/p.ts': type('old') },
    before: (at) => fs.utimesSync(at('src/p.ts'), 1, 1),
    change: (at) => (write(at('src/p.ts'), type('new')), fs.utimesSync(at('src/p.ts'), 1, 1)),
  },
  'an edit behind a star': {
    specifier: '.',
    files: { 'src/index.ts': `export * from './p'`, 'src/p.ts': type('old') },
    change: (at) => write(at('src/p.ts'), type('new')),
  },
  'an edit through another hard link': {
    specifier: './p',
    files: { 'src/p.ts': type('old'), 'far/keep': '' },
    before: (at) => fs.linkSync(at('src/p.ts'), at('far/p.ts')),
    change: (at) => write(at('far/p.ts'), type('new')),
  },
  'a file that is replaced': {
    specifier: '../old/p',
    files: BOTH,
    change: (at) => fs.renameSync(at('new/p.ts'), at('old/p.ts')),
  },
  'a folder that is replaced': {
    specifier: '../lib/deep/p',
    files: { 'lib/deep/p.ts': type('old'), 'next/deep/p.ts': type('new') },
    change: (at) => (fs.renameSync(at('lib'), at('gone')), fs.renameSync(at('next'), at('lib'))),
  },
  'a new file that comes first': {
    specifier: './p',
    files: { 'src/p/index.ts': type('old') },
    change: (at) => write(at('src/p.ts'), type('new')),
  },
  'a deleted file': {
    specifier: './p',
    files: { 'src/p.ts': type('old'), 'src/p.d.ts': type('new') },
    change: (at) => fs.rmSync(at('src/p.ts')),
  },
  'a link that points elsewhere': {
    specifier: '../lib/p',
    files: BOTH,
    before: (at) => relink('old', at('lib')),
    change: (at) => relink('new', at('lib')),
  },
  'a link behind a link': {
    specifier: '../lib/p',
    files: { ...BOTH, 'far/keep': '' },
    before: (at) => (relink('../old', at('far/step')), relink('far/step', at('lib'))),
    change: (at) => relink('../new', at('far/step')),
  },
  'a linked package that points elsewhere': {
    specifier: 'kit/p',
    files: { ...BOTH, 'node_modules/keep': '' },
    before: (at) => relink('../old', at('node_modules/kit')),
    change: (at) => relink('../new', at('node_modules/kit')),
  },
  'a nearer package': {
    specifier: 'kit',
    files: { 'node_modules/kit/index.d.ts': type('old') },
    change: (at) => write(at('src/node_modules/kit/index.d.ts'), type('new')),
  },
  'an edited package.json': {
    specifier: '#p',
    files: { ...BOTH, 'package.json': '{ "imports": { "#p": "./old/p.ts" } }' },
    change: (at) => write(at('package.json'), '{ "imports": { "#p": "./new/p.ts" } }'),
  },
  'an edited base of the tsconfig': {
    specifier: '~',
    files: { ...BOTH, 'tsconfig.json': '{ "extends": "./base" }', 'base.json': paths('./old/p') },
    change: (at) => write(at('base.json'), paths('./new/p')),
  },
  'a nearer tsconfig': {
    specifier: '~',
    files: { ...BOTH, 'tsconfig.json': paths('./old/p') },
    change: (at) => write(at('src/tsconfig.json'), paths('../new/p')),
  },
}

// The cache compares the text of a file that has just changed, and only the stamp of an older one.
// After many calls it asks Linux to report changes, so that case comes last.
test.each([
  ['just written', 0, 1],
  ['written a while ago', 2100, 1],
  ['that many calls have used', 0, 120],
])('the next call sees changes to files %s', { timeout: 30_000 }, async (_, age, calls) => {
  const cases = Object.entries(CHANGES).map(([name, { specifier, files, before, change }]) => {
    const { root, compile } = project(files)
    const at = (file: string) => path.join(root, file)
    before?.(at)
    return {
      name,
      change: () => change(at),
      run: () => compile(`import type { P } from '${specifier}'\ndefineProps<P>()`),
    }
  })
  await setTimeout(age)
  for (const { name, change, run } of cases) {
    for (let call = 1; call < calls; call++) run()
    expect(propsOf(run()), name).toEqual({ old: 'Number' })
    change()
    expect.soft(propsOf(run()), name).toEqual({ new: 'Number' })
  }
})

test('a file that was missing is found once it is written', () => {
  const { root, compile } = project({})
  const code = `import type { P } from './p'\ndefineProps<P>()`
  expect(compile(code).errors).toHaveLength(1)
  write(path.join(root, 'src/p.ts'), type('new'))
  expect(propsOf(compile(code))).toEqual({ new: 'Number' })
})

test('every thread of the next batch sees a change', async () => {
  const { root } = project({ 'p.ts': type('old') })
  const source = setup(`import type { P } from './p'\ndefineProps<P>()`)
  const files = Array.from({ length: 60 }, (_, index) => ({
    filename: path.join(root, `C${index}.vue`),
    source,
  }))
  const names = async () =>
    new Set(
      (await compileSfcBatch(files, { threads: 4 })).flatMap((result) =>
        Object.keys(propsOf(result)),
      ),
    )
  expect(await names()).toEqual(new Set(['old']))
  write(path.join(root, 'p.ts'), type('new'))
  expect(await names()).toEqual(new Set(['new']))
})
