<script setup lang="ts">
defineProps<{ title: string }>()
</script>

<template>
  <html lang="en">
    <head>
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>{{ title }}</title>
    </head>
    <body>
      <nav><a href="/">Home</a> <a href="/about/">About</a></nav>
      <main><slot /></main>
    </body>
  </html>
</template>

<style>
body {
  max-width: 40rem;
  margin: 2rem auto;
  font-family: system-ui, sans-serif;
}
</style>
