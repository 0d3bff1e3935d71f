// `vivace verify` with the releases and tools that teams have installed.
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { releaseChanges } from '../../bindings/releases.js'
import { RELEASE_EXPLANATIONS } from '../../bindings/verify/explanations/releases/index.js'
import { loadToolchain, type Toolchain } from '../../bindings/verify/toolchain.js'
import { EXAMPLES } from '../../scripts/releases/examples.js'
import { vivace } from '../support/cli.js'
import { CLIENT_MODES, type Mode, ROOT, SSR_MODES, temporaryFolder } from '../support/index.js'
import { judging } from '../verify/support.js'
import { from } from './support.js'

const toolchains = new Map<string, Toolchain>()

function judgingIn(mode: Mode, source: string, options?: object, vue = 'vue-oldest') {
  const production = mode.endsWith('prod')
  const key = `${vue} ${production}`
  if (!toolchains.has(key)) toolchains.set(key, loadToolchain({ root: from, production, vue }))
  return judging(toolchains.get(key)!, source, mode, options)
}

const template = (markup: string) => `<template>${markup}</template>`

/** These take back what a release after 3.5.0 did, so they need a Vue from in between. */
const IN_BETWEEN: Record<string, { vue: string; source?: string }> = {
  'fragments-are-not-imports': { vue: 'vue-3.6-beta' },
  'memo-key-without-loop': { vue: 'vue-3.5.30' },
  // Vue crashes on the key of the table's example.
  'memo-template-loop-key': {
    vue: 'vue-3.5.30',
    source: template('<template v-for="a in b" :key="c" v-memo="[a]"><p :id="a" /></template>'),
  },
}
/** So do these, and none is installed. */
const NOT_SHOWN = ['no-slot-cache-keys', 'type-assertions-kept']
/** Here Vue's output lacks a part of the component, so nothing can vouch for that part. */
const LOST_PARTS: Record<string, RegExp> = {
  'static-html-siblings': /^(_createElementVNode\("p"|"p"|foo|"b"|null, -1)/,
  'default-method-parameters': /^props\)/,
}

describe('under a Vue from before the change', () => {
  const changes = releaseChanges().filter(({ kind }) => kind !== 'behaviour')

  test.each(changes.map(({ id }) => id))('%s is explained, and hides no fault', async (id) => {
    const { source, options, vue } = { ...EXAMPLES[id]!, ...IN_BETWEEN[id] }
    const named: string[] = []
    for (const mode of [...CLIENT_MODES, ...SSR_MODES]) {
      const { explanations, unnoticedFaults } = judgingIn(mode, source, options, vue)
      const found = await explanations()
      expect(found, mode).not.toMatchObject({ kind: 'different' })
      if (!Array.isArray(found)) continue
      named.push(...found)
      expect(
        (await unnoticedFaults()).filter((place) => !LOST_PARTS[id]?.test(place)),
        mode,
      ).toEqual([])
    }
    const shows = Object.keys(RELEASE_EXPLANATIONS[id]!).length > 0 && !NOT_SHOWN.includes(id)
    expect(named.includes(id)).toBe(shows)
  })

  test.each<[string, string, string | RegExp, string]>([
    [
      'slots that use the loop are stable',
      '<Box v-for="a in b">{{ a }}</Box>',
      /_: 2\s*}, 1024/,
      '_: 1 }',
    ],
    [
      'slots that pass on others are stable',
      '<Box v-for="a in b" :id="a"><slot /></Box>',
      '_: 3',
      '_: 1',
    ],
    [
      'dynamic text has the flag of cached text',
      '<div>{{ a }}<p :id="b" /></div>',
      '(_ctx.a), 1',
      '(_ctx.a), 1, -1',
    ],
    ['an item without a reason is patched', '<p v-for="a in 3">{{ a }}</p>', '(a), 1', '(a), 513'],
    ['a prop is lost beside ref_for', '<p v-for="a in b" id="c" v-bind="a" />', 'id: "c"', ''],
    ['ref_for is lost', '<p v-for="a in b" id="c" v-bind="a" />', '{ ref_for: true }, ', ''],
    [
      'a helper that only a change needs is not imported',
      '<svg v-for="a in 3" :id="a" />',
      /, ?_?createElementBlock as \w+/,
      '',
    ],
  ])('it is still a fault if %s', (_, markup, from, to) =>
    judgingIn('prod', template(markup)).expectCaught(from, to),
  )
})

const TYPESCRIPT = {
  'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true } }',
  'types.ts': 'export interface Props { open?: boolean }\nexport const unused = 1',
  'Plain.vue': `<script setup lang="ts">
    import { Props, unused } from './types'
    const props = defineProps<Props>()
    const shadows = (props: unknown) => props as string
    </script><template><p v-if="false" /><Box>{{ shadows(open)! }}</Box></template>`,
  'Enum.vue': `<script setup lang="ts">
    enum Size { Small, Large = Small + 2 }
    const largest = () => Size.Large
    </script><template>{{ largest() }}</template>`,
  'Decorated.vue': `<script lang="ts">
    import { Options, Prop } from './decorators'
    @Options({}) export default class Card { @Prop() title!: string; constructor(private id: number) {} }
    </script><template>{{ title }}</template>`,
}

/** A project with only these packages, by their folders. */
function project(files: Record<string, string>, packages: Record<string, string>) {
  const cwd = temporaryFolder({ 'package.json': '{ "type": "module" }', ...files })
  for (const [name, folder] of Object.entries(packages)) {
    fs.mkdirSync(path.dirname(path.join(cwd, 'node_modules', name)), { recursive: true })
    fs.symlinkSync(folder, path.join(cwd, 'node_modules', name), 'junction')
  }
  return cwd
}

const installed = (name: string) => path.join(from, 'node_modules', name)
const TOOLS: [string, string, string][] = [
  ['Vite 5', 'vite', installed('vite-5')],
  ['Vite 6', 'vite', installed('vite-6')],
  ['Vite 7', 'vite', installed('vite-7')],
  ['Vite 8', 'vite', installed('vite')],
  ['only TypeScript 5', 'typescript', path.join(ROOT, 'node_modules/typescript-5')],
  ['only TypeScript 7', 'typescript', path.join(ROOT, 'node_modules/typescript')],
]

describe.each(TOOLS)('with %s', (_, name, folder) => {
  const packages = { vue: installed('vue'), [name]: folder }

  test('TypeScript is compared, with enums and decorators', () => {
    const { status, stdout, stderr } = vivace(project(TYPESCRIPT, packages), ['verify'])
    expect(stdout).toContain(': 3 the same, 0 different, 0 not compared.\nYes')
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  })

  test('so it is where a referenced tsconfig keeps unused imports', () => {
    const tsconfigs = {
      'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
      'tsconfig.app.json':
        '{ "include": ["*.vue", "*.ts"], "compilerOptions": { "verbatimModuleSyntax": true } }',
    }
    const { stdout } = vivace(project({ ...TYPESCRIPT, ...tsconfigs }, packages), [
      'verify',
      'Plain.vue',
    ])
    expect(stdout).toContain(': 1 the same, 0 different')
  })

  test.runIf(/vite-\d$/.test(folder))(
    'a tsconfig that does not load is the reason not to compare',
    () => {
      const files = { ...TYPESCRIPT, 'tsconfig.json': '{ "extends": "./missing.json" }' }
      const { status, stdout } = vivace(project(files, packages), [
        'verify',
        'Enum.vue',
        '--mode=dev',
      ])
      expect(stdout).toMatch(
        /the types in Vue's output cannot be stripped \(Enum\.vue: .*missing\.json/,
      )
      expect(status).toBe(2)
    },
  )

  test.runIf(name === 'vite')('the options come from the configuration', () => {
    const files = {
      'vite.config.js': `import vue from 'vivace/vite'
        export default { plugins: [vue({ exclude: /Legacy/, template: { compilerOptions: { delimiters: ['[[', ']]'] } } })] }`,
      'Braces.vue': template('<p>{{ not an expression }} [[ a ]]</p>'),
      'Legacy.vue': template('<p />'),
    }
    const { stdout } = vivace(project(files, { ...packages, vivace: ROOT }), ['verify'])
    expect(stdout).toContain(': 1 the same, 0 different, 1 not compared.')
  })
})

test('the known differences of an older Vue are counted, and the answer is yes', () => {
  const files = {
    'A.vue': template('<div>a<p :id="b" /></div>'),
    'B.vue': template('<div>c<p :id="b" /></div>'),
  }
  const { status, stdout } = vivace(project(files, { vue: installed('vue-oldest') }), ['verify'])
  expect(stdout).toMatch(/^ +2 {2}Form of Vue 3\.5\.18: .*-1 \(e\.g\. A\.vue\)$/m)
  expect(stdout).toMatch(
    /0 the same, 2 with known differences, 0 different, 0 not compared\.\nYes: it is safe to switch\.\n$/,
  )
  expect(status).toBe(0)
})

test('under Vue 3.4 there is nothing to compare, because the plugin hands over', () => {
  const { status, stdout } = vivace(
    project({ 'A.vue': template('<p />') }, { vue: installed('vue-3.4') }),
    ['verify'],
  )
  expect(stdout).toMatch(/Vue 3\.4\.38 is older than 3\.5[^]*No verdict/)
  expect(status).toBe(2)
})
