<script setup lang="ts">
import Default from '../layouts/Default.vue'

defineProps<{ features: string[] }>()
</script>

<template>
  <Default title="About">
    <h1>About</h1>
    <ul>
      <li v-for="feature in features" :key="feature">{{ feature }}</li>
    </ul>
  </Default>
</template>
