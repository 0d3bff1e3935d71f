import { expect, test } from 'vitest'
import { build, serve } from '../support/vite.js'
import { testTypeScript } from './typescript.js'

testTypeScript({})

const verbatim = { 'tsconfig.json': '{ "compilerOptions": { "verbatimModuleSyntax": true } }' }

test.each([
  ['types alone', "import type { Ref } from 'vue'\nconst a: Ref | 1 = 1", verbatim, false],
  [
    'an unused import that no tsconfig could keep',
    "import { Ref } from 'vue'\nconst a: Ref | 1 = 1",
    {},
    false,
  ],
  ['an unused import that one could', "import { ref } from 'vue'", verbatim, true],
  ['an enum', 'enum A { a }', {}, true],
])('a script with %s goes through Vite only if it must', async (_, script, more, goesThrough) => {
  const ids: string[] = []
  const files = {
    'App.vue': `<script setup lang="ts">${script}</script><template><p /></template>`,
    ...more,
  }
  await build(files, {
    plugins: (vue) => [vue, { name: 'spy', transform: (_code, id) => void ids.push(id) }],
  })
  expect(ids.some((id) => id.endsWith('lang.ts'))).toBe(goesThrough)
})

test('a script that keeps its types may declare anything, and maps back to the file', async () => {
  const source = `<script setup lang="ts" generic="T">
import type { Ref } from 'vue'
export interface Props { a?: T }
declare global { const b: 1 }
function twice(a: 1): 2
function twice(a: number) { return a * 2 }
const { a } = defineProps<Props>()
const model = defineModel<string>() as Ref<string>
enum Size { Small }
</script><template>{{ twice(Size.Small) }}</template>`
  const { server } = await serve({ 'App.vue': source })
  const { code, map } = (await server.transformRequest('/App.vue'))!
  expect(code).not.toMatch(/interface|declare|: number|as Ref/)
  expect(map).toMatchObject({ sourcesContent: [source] })
  expect((await build({ 'App.vue': source })).js).toContain('Small')
})
