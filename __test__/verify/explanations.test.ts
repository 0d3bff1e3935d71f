// The changes between releases need an older Vue, so __test__/ecosystem/verify.test.ts has their
// cases.
import { describe, expect, test } from 'vitest'
import { releaseChanges } from '../../bindings/releases.js'
import { compare } from '../../bindings/verify/compare.js'
import { knownDifferences } from '../../bindings/verify/explanations/index.js'
import { RELEASE_EXPLANATIONS } from '../../bindings/verify/explanations/releases/index.js'
import { OWN_REPAIRS } from '../../bindings/verify/explanations/repairs.js'
import { VAPOR_REPAIRS } from '../../bindings/verify/explanations/vapor.js'
import {
  compile,
  type Mode,
  official,
  optionsFor,
  toolchainFor,
  verdictFor,
} from '../support/index.js'
import { judging } from './support.js'

test('each form and repair in the table of changes has an explanation, and nothing else has', () => {
  const ids = releaseChanges().flatMap(({ id, kind }) => (kind === 'behaviour' ? [] : [id]))
  expect(Object.keys(RELEASE_EXPLANATIONS).toSorted()).toEqual(ids.toSorted())
})

test('a change excuses nothing under a release that has it', () => {
  const ids = (version: string) => knownDifferences(version).map(({ id }) => id)
  expect(ids('3.5.17')).toContain('cached-text-flag')
  expect(ids('3.5.18')).not.toContain('cached-text-flag')
  expect(ids('3.6.0-alpha.1')).toContain('cached-text-flag')
  expect(ids('3.6.0-rc.9')).not.toContain('cached-text-flag')
})

const component = (script: string, markup: string) =>
  `<script setup>${script}</script><template>${markup}</template>`
const template = (markup: string) => component('', markup).replace('<script setup></script>', '')

const REPAIRS: [id: string, mode: Mode, source: string][] = [
  ['model-argument-parentheses', 'dev', template(`<Box v-model:[a?'x':'y'].trim="b" />`)],
  ['update-of-let', 'prod', component('let n = 0', '<p :id="10 + n++" :title="!n--" />')],
  ['handler-locals', 'dev', template('<p @click="const a = 1; use(a)" />')],
  ['handler-locals', 'prod', component('const a = load()', '<p @click="const a = 1; use(a)" />')],
  ['rest-target', 'dev', template('<p @click="[...rest] = list" />')],
  ['sequence-or-comment', 'dev', template('<p :id="a, b" />')],
  ['sequence-or-comment', 'dev', template('<p @click="a(); // why" />')],
  ['semicolons', 'dev', component('a\nimport b from "b"\n[b].map(f)', '<p />')],
  ['named-default-export', 'dev', '<script>export default function A() {}\nA.props = []</script>'],
  [
    'generator-default',
    'dev',
    '<script setup lang="ts">withDefaults(defineProps<{ a: Function }>(), { *a() {} })</script>',
  ],
  [
    'vapor-namespace-in-ref',
    'vapor-prod',
    component('import { ref } from "vue"\nconst Kit = ref()', '<Kit.Item />'),
  ],
  [
    'vapor-new-of-ref',
    'vapor-prod',
    component('import { Box } from "box"', '<p :id="new Box(1)" />'),
  ],
  ['vapor-variable-ctx', 'vapor-dev', template('<p :id="ctx" :title="ctx" />')],
  ['vapor-variable-e', 'vapor-prod', component('const e = {}', '<p @click="e.add" />')],
  [
    'vapor-same-name',
    'vapor-dev',
    template('<p v-for="key in rows" :key>a</p><input :type v-model="on">'),
  ],
  ['vapor-dynamic-key', 'vapor-dev', template('<p v-for="a in b" :[key]="a" />')],
  [
    'vapor-model-target',
    'vapor-dev',
    template('<input v-model="get().name"><Box v-model="get(1).a" />'),
  ],
  [
    'vapor-conditions',
    'vapor-dev',
    template(
      '<p :class="{ on: a ? b : c }" /><Box><template v-if="a ? b : c" #d>e</template></Box>',
    ),
  ],
  [
    'vapor-pattern-default',
    'vapor-dev',
    template('<p v-for="{ a: { b } = { b: 1 } } in rows">{{ b }}</p>'),
  ],
  ['vapor-keep-alive', 'vapor-dev', template('<keep-alive><Box /></keep-alive>')],
  ['vapor-text-like-html', 'vapor-dev', template('&lt;b&gt;')],
  [
    'vapor-text-like-html',
    'vapor-dev',
    template('<Box>&lt;b&gt; &amp; }}</Box><template v-if="a">&lt;/i&gt;</template>'),
  ],
  ['vapor-entity', 'vapor-dev', template('<p title="&amp;lt;" />')],
  [
    'vapor-branch-spaces',
    'vapor-dev',
    template('<div><a v-if="n" /> <b v-else-if="n" /> <i v-else /><p :id="n" /></div>'),
  ],
]

const judgingIn = (mode: Mode, source: string) =>
  judging(toolchainFor(optionsFor(mode)), source, mode)

test('the key that slots had from 3.5.14 to 3.5.18 is explained, and no other', () => {
  const source = template('<Box><p /></Box>')
  const verdictWith = (key: string) => {
    const expected = official(source)
    if (expected.kind !== 'compiled') throw new Error(JSON.stringify(expected))
    const code = expected.code.replace('_: 1', `${key}: [0], _: 1`)
    return compare(
      toolchainFor({}),
      { ...expected, code },
      compile(source),
      knownDifferences('3.5.16'),
    )
  }
  expect(verdictWith('__')).toMatchObject({
    kind: 'known',
    differences: [{ id: 'no-slot-cache-keys' }],
  })
  expect(verdictWith('other')).toMatchObject({ kind: 'different' })
})

describe("Vivace's own repairs", () => {
  test('all have a case here', () => {
    expect(new Set(REPAIRS.map(([id]) => id))).toEqual(
      new Set([...OWN_REPAIRS, ...VAPOR_REPAIRS].map(({ id }) => id)),
    )
  })

  test.each(REPAIRS)('%s in %s is explained, and hides no fault', async (id, mode, source) => {
    expect(verdictFor(source, mode).kind, 'the strict comparison').not.toBe('same')
    const { explanations, unnoticedFaults } = judgingIn(mode, source)
    expect(await explanations()).toEqual([id])
    expect(await unnoticedFaults()).toEqual([])
  })

  test('two in one component are both named, and one that is not needed is not', async () => {
    const source = component(
      'let n = 0\n;[n].map(f)',
      '<p :id="10 + n++" @click="const a = 1; use(a)" />',
    )
    expect(await judgingIn('prod', source).explanations()).toEqual([
      'update-of-let',
      'handler-locals',
    ])
  })
})

describe('a fault that looks like a repair is caught', () => {
  test.each<[string, Mode, string, string, string]>([
    [
      'a name that no handler declares',
      'dev',
      template('<p @click="const a = 1; use(b)" />'),
      '_ctx.b',
      'b',
    ],
    [
      "a local ref's lost .value",
      'dev',
      template('<p @click="() => { const a = f(); use(a.value) }" />'),
      'a.value',
      'a',
    ],
    [
      'a namespace that is no ref',
      'vapor-prod',
      component('const Kit = {}', '<Kit.Item />'),
      'Kit.Item',
      'Kit.value.Item',
    ],
  ])('%s', (_, mode, source, from, to) => judgingIn(mode, source).expectCaught(from, to))
})
