<script setup lang="ts">
import Counter from '../components/Counter.vue'
import Default from '../layouts/Default.vue'

defineProps<{ name: string; start: number }>()
</script>

<template>
  <Default title="Home">
    <h1>Hello, {{ name }}!</h1>
    <Counter :start />
  </Default>
</template>
