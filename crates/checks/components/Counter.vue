<script setup>
import { reactive, ref, useTemplateRef } from 'vue'

defineOptions({ name: 'Counter' })
const props = defineProps({ step: { type: Number, default: 1 } })
const emit = defineEmits(['change'])
const count = ref(0)
const state = reactive({ history: [] })
const button = useTemplateRef('button')
const vGlow = { mounted: (element) => element.focus() }
let last

function add() {
  state.history.push((count.value += props.step))
  emit('change', count.value)
}
</script>

<template>
  <button ref="button" v-glow :disabled="count > 9" @click="add" @contextmenu.right="[last, count] = [count, 0]">
    {{ count }} + {{ step }}
  </button>
  <i v-for="(value, key, index) in state" v-bind:title.attr="key" @click="({ last } = value), count++">{{ index }}</i>
</template>
