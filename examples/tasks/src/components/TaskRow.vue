<script setup lang="ts">
import type { TaskRowProps } from '../tasks'

const { id, title, hasNotes = false } = defineProps<TaskRowProps>()
const done = defineModel<boolean>('done', { required: true })
</script>

<template>
  <li :class="{ done }">
    <input v-model="done" type="checkbox" :aria-label="title" />
    <RouterLink :to="`/tasks/${id}`">{{ title }}</RouterLink>
    <small v-if="hasNotes">has notes</small>
  </li>
</template>

<style scoped>
li {
  display: flex;
  gap: 0.5rem;
  align-items: baseline;
  padding: 0.25rem 0;
}

.done {
  opacity: 0.5;
}
</style>
