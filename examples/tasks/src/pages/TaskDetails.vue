<script setup lang="ts">
import { computed } from 'vue'
import AppCard from '../components/AppCard.vue'
import { tasks } from '../tasks'

const { id } = defineProps<{ id: number }>()
const task = computed(() => tasks.find((candidate) => candidate.id === id))
</script>

<template>
  <AppCard v-if="task">
    <template #title>{{ task.title }}</template>
    <textarea v-model="task.notes" placeholder="Notes" rows="5" />
    <template #footer><RouterLink to="/">Back</RouterLink></template>
  </AppCard>
  <p v-else>There is no task {{ id }}.</p>
</template>

<style scoped>
textarea {
  box-sizing: border-box;
  width: 100%;
}
</style>
