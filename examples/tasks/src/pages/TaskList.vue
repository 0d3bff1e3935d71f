<script setup lang="ts">
import { computed, ref } from 'vue'
import AppCard from '../components/AppCard.vue'
import TaskRow from '../components/TaskRow.vue'
import { addTask, tasks } from '../tasks'

const draft = ref('')
const left = computed(() => tasks.filter((task) => !task.done).length)
const progress = computed(() => `${100 - (100 * left.value) / tasks.length}%`)

function submit(): void {
  addTask(draft.value)
  draft.value = ''
}
</script>

<template>
  <AppCard>
    <template #title>{{ left }} left</template>
    <div class="progress" />
    <ul>
      <TaskRow v-for="task in tasks" :id="task.id" :key="task.id" v-model:done="task.done" :title="task.title" :has-notes="task.notes !== ''" />
    </ul>
    <template #footer>
      <form @submit.prevent="submit">
        <input v-model.trim="draft" placeholder="New task" />
        <button :disabled="!draft">Add</button>
      </form>
    </template>
  </AppCard>
</template>

<style scoped>
.progress {
  width: v-bind(progress);
  height: 4px;
  background: seagreen;
}

ul {
  padding: 0;
}
</style>
