<template>
  <main>
    <h1><RouterLink to="/">Tasks</RouterLink></h1>
    <RouterView />
  </main>
</template>

<style scoped>
main {
  max-width: 32rem;
  margin: 3rem auto;
  font-family: system-ui, sans-serif;
}

main :deep(a) {
  color: inherit;
}
</style>
