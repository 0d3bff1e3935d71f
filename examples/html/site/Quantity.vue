<script setup lang="ts">
import { ref } from 'vue'

const { start } = defineProps<{ start: number }>()
const quantity = ref(start)
</script>

<template>
  <button @click="quantity++">× {{ quantity }}</button>
</template>
