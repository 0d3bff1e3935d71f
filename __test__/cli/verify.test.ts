import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { vivace } from '../support/cli.js'
import { ROOT, temporaryFolder, toolchainFor } from '../support/index.js'

const VUE = toolchainFor({}).sfc.version

const COMPONENTS = {
  'Counter.vue': `<script setup>import { ref } from 'vue'; const count = ref(0)</script>
    <template><p class="a" @click="count++">{{ count }}</p></template><style scoped>.a { top: 0 }</style>`,
  'Typed.vue': `<script setup lang="ts">import type { Props } from './props'; defineProps<Props>()</script><template>{{ size }}</template>`,
  'props.ts': 'export interface Props { size?: number }',
}

/** A project whose only package is `vue`, standing for the package of this name. */
function projectWith(vue: string, files: Record<string, string>) {
  const cwd = temporaryFolder(files)
  fs.mkdirSync(path.join(cwd, 'node_modules'))
  fs.symlinkSync(
    path.join(ROOT, 'node_modules', vue),
    path.join(cwd, 'node_modules/vue'),
    'junction',
  )
  return cwd
}

/** A project with a real release of the compiler, in whose text `from` has been changed to `to`. */
function projectWithChangedCompiler(
  from: RegExp,
  to: string,
  files: Record<string, string> = COMPONENTS,
) {
  const packages = path.join(ROOT, 'node_modules')
  const compiler = fs.readFileSync(
    path.join(packages, '@vue/compiler-sfc/dist/compiler-sfc.cjs.js'),
    'utf8',
  )
  expect(compiler).toMatch(from)
  const cwd = temporaryFolder(files, { packages: true })
  fs.unlinkSync(path.join(cwd, 'node_modules/vue'))
  fs.mkdirSync(path.join(cwd, 'node_modules/vue/node_modules/@vue/compiler-sfc'), {
    recursive: true,
  })
  fs.writeFileSync(path.join(cwd, 'node_modules/vue/package.json'), '{}')
  fs.writeFileSync(
    path.join(cwd, 'node_modules/vue/node_modules/@vue/compiler-sfc/index.js'),
    compiler.replace(from, to),
  )
  return cwd
}

test('it counts the components that are the same, and times both compilers in each mode', () => {
  const { status, stdout } = vivace(temporaryFolder(COMPONENTS, { packages: true }), ['verify'])
  expect(
    stdout.match(/^ {2}\S+(?= +2 of 2 the same; Vue took [\d.]+ m?s, Vivace [\d.]+ m?s$)/gm),
  ).toEqual(['  dev', '  prod', '  ssr-dev', '  ssr-prod'])
  expect(stdout).toMatch(
    /\n2 components against Vue 3\.5\.\d+: 2 the same, 0 different, 0 not compared\.\nYes: it is safe to switch\.\n$/,
  )
  expect(status).toBe(0)
})

test('a difference is shown from both sides and exits with 1', () => {
  const { status, stdout } = vivace(projectWithChangedCompiler(/__name:/g, '__title:'), [
    'verify',
    'Counter.vue',
    '--mode=dev,prod',
  ])
  expect(stdout).toMatch(
    /^Counter\.vue \(dev, prod\): the module differs\n- Vue +__title: .*\n\+ Vivace .*__name: /,
  )
  expect(stdout).toContain('0 the same, 1 different')
  expect(stdout).toMatch(/\nNo: 1 component differs in a way that is not known\.\n$/)
  expect(status).toBe(1)
})

test('it says when the installed Vue is newer than the tracked one', () => {
  const { stdout } = vivace(projectWithChangedCompiler(new RegExp(`"${VUE}"`), '"3.5.999"'), [
    'verify',
    '--mode=dev',
  ])
  expect(stdout).toMatch(/Vivace tracks Vue 3\.5\.\d+, not 3\.5\.999/)
})

const REPAIRED = '<script setup>let n = 0</script><template><p :id="10 + n++" /></template>'
const MIXED = {
  ...COMPONENTS,
  'Broken.vue': '<template><p v-else /></template>',
  'PugA.vue': '<template lang="pug">p</template>',
  'PugB.vue': '<template lang="pug">b</template><style scoped scoped></style>',
  'RepairedA.vue': REPAIRED,
  'RepairedB.vue': REPAIRED,
}

test('each known difference and each reason not to compare gets one line, and none fails the run', () => {
  const { status, stdout } = vivace(projectWith('vue', MIXED), ['verify'])
  expect(stdout).toMatch(/^ +2 {2}Repair by Vivace: n\+\+ .* \(e\.g\. RepairedA\.vue\)$/m)
  expect(stdout).toMatch(/^ +2 {2}the template is not HTML \(e\.g\. PugA\.vue\)$/m)
  expect(stdout).toMatch(
    /^ +1 {2}both compilers give an error \(Broken\.vue: error 30 on line 1: /m,
  )
  expect(stdout).not.toMatch(/PugB|RepairedB/)
  expect(stdout).toContain(
    '2 the same, 2 with known differences, 0 different, 2 not compared, 1 refused by both.\nYes',
  )
  expect(status).toBe(0)
})

test('--verbose lists the files', () => {
  const { stdout } = vivace(projectWith('vue', MIXED), ['verify', '--verbose'])
  expect(stdout).toMatch(
    / RepairedA\.vue \(prod, ssr-prod\)\n +RepairedB\.vue \(prod, ssr-prod\)\n/,
  )
  expect(stdout).toContain(' PugB.vue (dev, prod, ssr-dev, ssr-prod)\n')
})

test('a fault is caught in a file that also has a known difference', () => {
  const { status, stdout } = vivace(projectWithChangedCompiler(/__name:/g, '__title:', MIXED), [
    'verify',
    'RepairedA.vue',
    '--mode=prod',
  ])
  expect(stdout).toMatch(/^RepairedA\.vue \(prod\): the module differs\n- Vue +__title: /)
  expect(status).toBe(1)
})

test('--format json has all that the text has', () => {
  const cwd = projectWithChangedCompiler(/`defineComponent`/g, '`defineOther`', MIXED)
  const { status, stdout } = vivace(cwd, ['verify', '--mode=prod', '--format=json'])
  const counts = { same: 1, known: 2, different: 1, refused: 1, notCompared: 2 }
  const cases = (...names: string[]) =>
    names.map((name) => ({ file: `${name}.vue`, modes: ['prod'] }))
  expect(JSON.parse(stdout)).toEqual({
    verdict: 'no',
    vue: VUE,
    config: null,
    notes: [],
    counts,
    modes: [
      { mode: 'prod', counts, time: { official: expect.any(Number), vivace: expect.any(Number) } },
    ],
    differences: [
      {
        ...cases('Typed')[0],
        part: 'module',
        official: expect.stringContaining('_defineOther('),
        vivace: expect.stringContaining('_defineComponent('),
      },
    ],
    known: [
      {
        id: 'update-of-let',
        kind: 'repair',
        summary: expect.any(String),
        files: cases('RepairedA', 'RepairedB'),
      },
    ],
    refused: [{ ...cases('Broken')[0], detail: expect.stringContaining('error 30') }],
    notCompared: [{ reason: 'the template is not HTML', files: cases('PugA', 'PugB') }],
  })
  expect(status).toBe(1)
})

test('without typescript, props that Vue cannot type are not compared, but the rest of the component is', () => {
  const files = {
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
    'flag.ts': 'export type Flag = boolean',
    'Aliased.vue': `<script setup lang="ts">import type { Flag } from '@/flag'; defineProps<{ on: Flag }>()</script>`,
  }
  expect(vivace(projectWith('vue', files), ['verify']).stdout).toMatch(
    /1 {2}Vue leaves props without their types/,
  )
  const changed = projectWithChangedCompiler(/__name:/g, '__title:', files)
  expect(vivace(changed, ['verify']).stdout).toMatch(
    /^Aliased\.vue .*: the module differs\n- Vue +__title: /,
  )
})

test('a run that compared nothing does not say yes', () => {
  const { status, stdout } = vivace(projectWith('vue', MIXED), ['verify', 'Broken.vue', 'PugA.vue'])
  expect(stdout).toMatch(
    /0 the same, 0 different, 1 not compared, 1 refused by both\.\nNo verdict: nothing was compared\.\n$/,
  )
  expect(status).toBe(2)
})

describe.each(['@vitejs/plugin-vue', 'vivace/vite'])(
  'with %s in the Vite configuration',
  (plugin) => {
    const config = (plugins: string, before = '') =>
      `import vue from '${plugin}'\n${before}\nexport default { plugins: [${plugins}] }`
    const DELIMITERS = "vue({ template: { compilerOptions: { delimiters: ['[[', ']]'] } } })"
    // Both compilers refuse this unless they have the option.
    const BRACES = '<template><p>{{ not an expression }} [[ a ]]</p></template>'
    const project = (text: string, more = {}) =>
      temporaryFolder(
        { 'package.json': '{}', 'vite.config.mts': text, 'src/Braces.vue': BRACES, ...more },
        { packages: true },
      )

    test('both compilers get its options, in any folder of the project, unless --no-config is given', () => {
      const cwd = project(config(DELIMITERS))
      expect(vivace(cwd, ['verify']).stdout).toMatch(
        /options in vite\.config\.mts\.\n.*: 1 the same/,
      )
      expect(vivace(path.join(cwd, 'src'), ['verify']).stdout).toMatch(
        /options in \.\.\/vite\.config\.mts\.\n.*: 1 the same/,
      )
      expect(vivace(cwd, ['verify', '--no-config']).stdout).toContain('1 refused by both')
    })

    test('--config names that of another package', () => {
      const cwd = project('throw 1', {
        'app/package.json': '{}',
        'app/vite.config.mjs': config(DELIMITERS),
      })
      expect(vivace(cwd, ['verify', '--config', 'app/vite.config.mjs']).stdout).toContain(
        ': 1 the same',
      )
    })

    test('each file gets the options of the instance that includes it', () => {
      const plugins = `vue({ include: 'lib/**' }), ${DELIMITERS.replace('{ template', '{ include: /Braces/, template')}`
      const cwd = project(config(plugins), {
        'lib/A.vue': '<template>[[ a b ]]</template>',
        'Other.vue': BRACES,
      })
      const { stdout } = vivace(cwd, ['verify'])
      expect(stdout).toContain("the plugin's options leave it out (Other.vue)")
      expect(stdout).toContain(': 2 the same, 0 different, 1 not compared.')
    })

    test('what it prints stays out of the JSON, and what it leaves running does not keep the command alive', () => {
      const cwd = project(config(DELIMITERS, 'console.log("loading"); setInterval(() => {}, 1000)'))
      const { status, stdout, stderr } = vivace(cwd, ['verify', '--format=json'])
      expect(JSON.parse(stdout)).toMatchObject({ verdict: 'yes', config: 'vite.config.mts' })
      expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringContaining('loading') })
    })

    test('it says when an option sends the project to the official compiler', () => {
      const cwd = project(
        config(DELIMITERS.replace('delimiters', 'nodeTransforms: [() => {}], delimiters')),
      )
      expect(vivace(cwd, ['verify']).stdout).toMatch(
        /will compile with Vue's own compiler, because .*nodeTransforms/,
      )
    })
  },
)

test('a configuration that does not load is an error, not a reason to use the defaults', () => {
  const cwd = temporaryFolder(
    { ...COMPONENTS, 'vite.config.mjs': 'throw new Error("no token")' },
    { packages: true },
  )
  expect(vivace(cwd, ['verify'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Cannot load vite\.config\.mjs: no token\. .*--no-config/),
  })
})

test('the Vapor modes need Vue 3.6', () => {
  const args = ['verify', 'Counter.vue', '--mode=vapor-prod']
  expect(vivace(projectWith('vue', COMPONENTS), args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('need Vue 3.6'),
  })
  expect(vivace(projectWith('vue-vapor', COMPONENTS), args).stdout).toContain(
    'against Vue 3.6.0-rc.9: 1 the same',
  )
})

test('without Vue there is nothing to compare with', () => {
  expect(vivace(temporaryFolder(COMPONENTS), ['verify'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('has Vue 3 installed'),
  })
})
