import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { vivace } from '../support/cli.js'
import { ROOT, temporaryFolder } from '../support/index.js'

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
  fs.symlinkSync(path.join(ROOT, 'node_modules', vue), path.join(cwd, 'node_modules/vue'), 'junction')
  return cwd
}

/** A project with a real release of the compiler, in whose text `from` has been changed to `to`. */
function projectWithChangedCompiler(from: RegExp, to: string) {
  const packages = path.join(ROOT, 'node_modules')
  const compiler = fs.readFileSync(path.join(packages, '@vue/compiler-sfc/dist/compiler-sfc.cjs.js'), 'utf8')
  expect(compiler).toMatch(from)
  const cwd = temporaryFolder(COMPONENTS, { packages: true })
  fs.unlinkSync(path.join(cwd, 'node_modules/vue'))
  fs.mkdirSync(path.join(cwd, 'node_modules/vue/node_modules/@vue/compiler-sfc'), { recursive: true })
  fs.writeFileSync(path.join(cwd, 'node_modules/vue/package.json'), '{}')
  fs.writeFileSync(
    path.join(cwd, 'node_modules/vue/node_modules/@vue/compiler-sfc/index.js'),
    compiler.replace(from, to),
  )
  return cwd
}

test('it counts the components that are the same, and times both compilers in each mode', () => {
  const { status, stdout } = vivace(temporaryFolder(COMPONENTS, { packages: true }), ['verify'])
  expect(stdout.match(/^ {2}\S+(?= +2 of 2 the same; Vue took [\d.]+ m?s, Vivace [\d.]+ m?s$)/gm)).toEqual([
    '  dev',
    '  prod',
    '  ssr-dev',
    '  ssr-prod',
  ])
  expect(stdout).toMatch(/\n2 components against Vue 3\.5\.47: 2 the same, 0 different, 0 not compared\.\n$/)
  expect(status).toBe(0)
})

test('a difference is shown from both sides and exits with 1', () => {
  const { status, stdout } = vivace(projectWithChangedCompiler(/__name:/g, '__title:'), [
    'verify',
    'Counter.vue',
    '--mode=dev,prod',
  ])
  expect(stdout).toMatch(/^Counter\.vue \(dev, prod\): the module differs\n- Vue +__title: .*\n\+ Vivace .*__name: /)
  expect(stdout).toContain('0 the same, 1 different')
  expect(status).toBe(1)
})

test('it says when the installed Vue is not the tracked one', () => {
  const { stdout } = vivace(projectWithChangedCompiler(/"3\.5\.47"/, '"3.5.13"'), ['verify', '--mode=dev'])
  expect(stdout).toContain('Vivace tracks Vue 3.5.47, not 3.5.13')
})

test('what cannot be compared is listed with the reason, and not counted as the same', () => {
  const files = { ...COMPONENTS, 'Pug.vue': '<template lang="pug">p</template>' }
  const { status, stdout } = vivace(projectWith('vue', files), ['verify', '--mode=dev'])
  expect(stdout).toContain('Pug.vue (dev): not compared: its template is not HTML')
  expect(stdout).toContain('Typed.vue (dev): not compared: comparing TypeScript needs Vite 8')
  expect(stdout).toContain('1 the same, 0 different, 2 not compared')
  expect(status).toBe(0)
})

test('the Vapor modes need Vue 3.6', () => {
  const args = ['verify', 'Counter.vue', '--mode=vapor-prod']
  expect(vivace(projectWith('vue', COMPONENTS), args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('need Vue 3.6'),
  })
  expect(vivace(projectWith('vue-vapor', COMPONENTS), args).stdout).toContain('against Vue 3.6.0-rc.9: 1 the same')
})

test('without Vue there is nothing to compare with', () => {
  expect(vivace(temporaryFolder(COMPONENTS), ['verify'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('has Vue 3 installed'),
  })
})
