// An app of many components that needs nothing but Vue, which the real ones in the corpus cannot
// offer.
import fs from 'node:fs'
import path from 'node:path'

export const APP = path.resolve('.cache/bench/app')
export const PANELS = 500

export function panel(number: number, heading = `Panel ${number}`): string {
  const children = [1, 2, 3, 4]
    .map((offset) => 4 * number + offset)
    .filter((child) => child < PANELS)
  return `<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Row } from './types'
${children.map((child) => `import Panel${child} from './Panel${child}.vue'`).join('\n')}

const { depth = 0, label } = defineProps<{ depth?: number; label?: string }>()
const emit = defineEmits<{ pick: [row: Row] }>()
const query = ref('')
const rows = ref<Row[]>([{ id: 1, text: 'first' }, { id: 2, text: 'second', done: true }])
const visible = computed(() => rows.value.filter((row) => row.text.includes(query.value)))

function toggle(row: Row): void {
  row.done = !row.done
  emit('pick', row)
}
</script>

<template>
  <section class="panel" :style="{ marginLeft: depth + 'px' }">
    <h2 id="panel-${number}">${heading}</h2>
    <label>{{ label ?? 'Filter' }} <input v-model.trim="query" @keydown.esc="query = ''"></label>
    <ul v-if="visible.length">
      <li v-for="row in visible" :key="row.id" :class="{ done: row.done }" @click="toggle(row)">
        <slot :row="row">{{ row.id }}. {{ row.text }}</slot>
      </li>
    </ul>
    <p v-else>Nothing matches “{{ query }}”.</p>
${children.map((child) => `    <Panel${child} v-slot="{ row }" :depth="depth + 1" @pick="emit('pick', $event)"><b>{{ row.text }}</b></Panel${child}>`).join('\n')}
  </section>
</template>
${number % 2 === 0 ? '\n<style scoped>\n.panel > h2 { font-size: 1rem }\n.done:hover { color: grey }\n</style>\n' : ''}`
}

/** Writes the app, and for each plugin a configuration named by its position in `plugins`. */
export function writeApp(plugins: string[]): void {
  const files: Record<string, string> = {
    'index.html': '<div id="app"></div><script type="module" src="./main.js"></script>',
    'main.js': `import { createApp } from 'vue'\nimport App from './Panel0.vue'\ncreateApp(App).mount('#app')`,
    'types.ts': 'export interface Row { id: number; text: string; done?: boolean }',
    'tsconfig.json': '{}',
  }
  for (let number = 0; number < PANELS; number++) files[`Panel${number}.vue`] = panel(number)
  plugins.forEach((plugin, index) => {
    files[`vite.${index}.mjs`] =
      `import vue from '${plugin}'\nexport default { plugins: [vue()], cacheDir: '../cache-${index}' }`
  })
  fs.rmSync(APP, { recursive: true, force: true })
  fs.mkdirSync(APP, { recursive: true })
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(APP, name), text)
}
