<script lang="ts">
export enum Size { Small, Large = 'l' }
export const LIMIT = 10 as const
export default { inheritAttrs: false }
</script>

<script setup lang="ts" generic="T extends { id: number }">
import { computed, ref, type Ref } from 'vue'
import Line from './Line.vue'
import * as icons from './icons'

interface Base { title?: string; open: boolean }
type Props = Omit<Base, 'open'> & { items: T[]; size?: Size | `x${'s' | 'l'}`; format?(n: number): string }

const { title = 'Basket', items, format = (n: number) => `${n} €`, ...rest } = defineProps<Props>()
const emit = defineEmits<{ remove: [id: number]; clear: [] }>()
const [note, modifiers] = defineModel<string, 'trim'>('note', { default: '', set: (text) => text.trim() })
defineSlots<{ row(props: { item: T }): unknown }>()

const list: Ref<HTMLElement | undefined> = ref()
const total = computed(() => items.length * LIMIT)
let colour = <string>'teal'
const rates = await fetch('/rates').then((response) => response.json() satisfies Promise<unknown>)

class Timer {
  constructor(private readonly every = 1) {}
  declare started?: Date
}
defineExpose({ total, Timer })
</script>

<template>
  <section :class="['basket', { empty: !items.length }]" v-bind="rest">
    <h2 v-once>{{ title }} &mdash; {{ 1 + 1 }}</h2>
    <ul v-if="items.length" ref="list">
      <Line v-for="(item, index) in items" :key="item.id" v-memo="[item.id]" :index @remove.once="emit('remove', item.id!)">
        <template #default="{ hovered = false }"><slot name="row" :item :hovered>{{ (item as any).name }}</slot></template>
        <template v-if="index" #[title]><icons.Bin /></template>
      </Line>
    </ul>
    <p v-else-if="rates">Nothing yet</p>
    <template v-else>…</template>
    <textarea v-model.lazy="note" :data-trim="modifiers.trim" @keydown.ctrl.enter="colour = 'red'; emit('clear')" />
    <output v-text="format(total)" />
  </section>
</template>

<style scoped>
.basket, :is(.a, :deep(.b)) > p { color: v-bind(colour); animation: 1s grow; & :slotted(li) { top: v-bind('total + "px"') } }
@media (width > 30em) { :global(.wide) { background: url(a.png) } }
@keyframes grow { from { scale: 0 } }
</style>
