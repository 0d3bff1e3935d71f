<script setup>
import { computed } from 'vue'

const props = defineProps({ book: Object })
const fee = computed(() => (props.book.days * props.book.rate).toFixed(2))
</script>

<template>
  <li :class="{ scarce: book.copies < 2 }">
    <code>{{ book.isbn }}</code>
    <a :href="'/books/' + book.isbn">{{ book.title }}</a>
    <span>{{ book.copies }} copies</span>
    <span class="fee">{{ fee }}</span>
    <strong v-if="book.lent">On loan</strong>
    <em v-else>On the shelf</em>
  </li>
</template>
