<script setup>
defineProps({ reader: Object })
const sections = ['new', 'fiction', 'science']
</script>

<template>
  <div class="frame">
    <nav>
      <a v-for="section in sections" :key="section" :href="'/' + section">{{ section }}</a>
      <b v-if="reader">{{ reader.name }}</b>
    </nav>
    <header><slot name="heading" /></header>
    <main><slot /></main>
  </div>
</template>
