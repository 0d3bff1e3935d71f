<script setup lang="ts">
import Quantity from './Quantity.vue'

defineProps<{ customer: string; orders: { item: string; quantity: number }[] }>()
</script>

<template>
  <Teleport to="head">
    <title>Orders of {{ customer }}</title>
  </Teleport>
  <h1>Orders of {{ customer }}</h1>
  <ul>
    <li v-for="{ item, quantity } in orders" :key="item">{{ item }} <Quantity :start="quantity" /></li>
  </ul>
</template>

<style scoped>
li {
  margin: 0.5rem 0;
}
</style>
