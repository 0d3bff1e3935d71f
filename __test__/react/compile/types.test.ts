// Converted TypeScript passes `tsc --strict`, and holds hand-written React to its props.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { convert } from './support.js'

const ROOT = path.resolve(import.meta.dirname, '../../..')

const SHARED = `export interface Sized { size?: number, readonly?: boolean }
export type Events = { grow: [by: number] }
export const sizeProps = { size: { type: Number, default: 1 } }
export const defaults = { size: 1 }`

const COMPONENTS: Record<string, string> = {
  Counter: `<script setup lang="ts">
    import { computed, ref } from 'vue'
    const { step = 1, label } = defineProps<{ step?: number, label: string }>()
    const emit = defineEmits<{ change: [value: number] }>()
    defineSlots<{ row(props: { count: number }): any }>()
    const count = ref(0)
    const doubled = computed(() => count.value * 2)
    function add() { const next = count.value + step; count.value = next; emit('change', next) }
    </script>
    <template><p><b @click="add">{{ label }} {{ doubled }}</b><slot name="row" :count="count" /></p></template>`,
  Imported: `<script setup lang="ts">
    import { ref, toRefs } from 'vue'
    import { defaults, type Events, type Sized } from './shared'
    const props = withDefaults(defineProps<Sized>(), { ...defaults })
    const emit = defineEmits<Events>()
    const { size, readonly } = toRefs(props)
    const box = ref<HTMLElement>()
    const text = defineModel<string>({ required: true })
    function grow() { document.body.append(box.value!); if (!readonly.value) emit('grow', size.value + 1) }
    defineExpose<{ grow(): void }>({ grow })
    </script>
    <template><p ref="box" @click="grow">{{ text.length }}</p></template>`,
  Runtime: `<script setup lang="ts">
    import type { PropType } from 'vue'
    const props = defineProps({ tags: { type: Array as PropType<string[]>, required: true }, tabindex: { type: Number, default: 0 } })
    defineEmits({ pick: (tag: string) => tag !== '' })
    </script>
    <template><b v-for="tag in props.tags" @click="$emit('pick', tag)">{{ tag.length + tabindex }}</b></template>`,
  Spread: `<script setup lang="ts">
    import { sizeProps } from './shared'
    const props = defineProps({ ...sizeProps, title: String })
    </script>
    <template>{{ props.size.toFixed() }}{{ title }}</template>`,
  List: `<script setup lang="ts" generic="T extends { id: number }">
    import { ref } from 'vue'
    type Items = T[]
    interface ListProps { items?: Items }
    const props = withDefaults(defineProps<ListProps>(), { items: () => [] as Items })
    const emit = defineEmits<{ (event: 'pick', item: T): void }>()
    const state = ref({ clicks: 0 })
    type State = typeof state.value
    function pick(item: T, now: State) { now.clicks++; emit('pick', item) }
    </script>
    <template><b v-for="item in props.items" @click="pick(item, state)">{{ item.id }}</b></template>`,
  Options: `<script lang="ts">
    export default {
      props: { start: { type: Number, required: true } },
      data() { return { n: this.start } },
      methods: { add() { this.n++ } },
    }
    </script>
    <template><b @click="add">{{ n }}</b></template>`,
}

// An expected error that does not occur is an error too.
const CALLER = `${Object.keys(COMPONENTS)
  .map((name) => `import ${name} from './${name}'`)
  .join('\n')}
export const right = [
  <Counter label="a" className="b" onChange={(n) => n.toFixed()} row={({ count }) => count + 1} />,
  <Imported readOnly modelValue="a" onUpdateModelValue={(it) => it.trim()} onGrow={(by) => by.toFixed()} />,
  <Runtime tags={['a']} tabIndex={1} onPick={(tag) => tag.trim()} />,
  <Spread size={1} />,
  <List items={[{ id: 1, name: 'a' }]} onPick={(item) => item.name.trim()} />,
  <Options start={1} />,
]
export const wrong = [
${[
  '<Counter />',
  '<Counter label="a" onChange={(n: string) => n} />',
  '<Counter label="a" row={({ total }) => total} />',
  '<Imported />',
  '<Imported modelValue="a" onGrow={(by: string) => by} />',
  '<Runtime tags={[1]} />',
  '<Spread size="1" />',
  '<List items={[{ id: 1 }]} onPick={(item) => item.name} />',
  '<Options start="1" />',
]
  .map((tag) => `  // @ts-expect-error\n  ${tag},`)
  .join('\n')}
]`

test.each([
  ['auto', ['Counter', 'Runtime']],
  ['reactive', []],
] as const)('in the form %s', { timeout: 120_000 }, (form, plain) => {
  const folder = mkdtempSync(path.join(tmpdir(), 'vivace-types-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const write = (name: string, text: string) => writeFileSync(path.join(folder, name), text)
  symlinkSync(path.join(ROOT, 'node_modules'), path.join(folder, 'node_modules'), 'junction')
  write('shared.ts', SHARED)
  write('caller.tsx', CALLER)
  const results = Object.entries(COMPONENTS).map(([name, source]) =>
    convert(source, { form, filename: path.join(folder, `${name}.vue`) }),
  )
  for (const { name, code } of results) write(`${name}.tsx`, code)
  expect(results.filter((it) => it.form === 'plain').map((it) => it.name)).toEqual(plain)

  const adapter = path.join(ROOT, 'bindings/react/adapter')
  const paths = { vue: [`${adapter}/index.ts`], '#adapter': [`${adapter}/index.ts`] }
  const compilerOptions = { jsx: 'react-jsx', paths }
  write(
    'tsconfig.json',
    JSON.stringify({ extends: `${adapter}/tsconfig.json`, compilerOptions, include: ['.'] }),
  )
  const tsc = path.join(ROOT, 'node_modules/typescript/bin/tsc')
  const { stdout, status } = spawnSync(process.execPath, [tsc, '-p', folder], { encoding: 'utf8' })
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 })
})
