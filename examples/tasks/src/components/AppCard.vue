<template>
  <section class="card">
    <h2><slot name="title" /></h2>
    <slot />
    <footer v-if="$slots.footer"><slot name="footer" /></footer>
  </section>
</template>

<style scoped>
.card {
  padding: 0 1.25rem 1.25rem;
  border: 1px solid #ccc;
  border-radius: 8px;
}

footer {
  margin-top: 1rem;
}
</style>
