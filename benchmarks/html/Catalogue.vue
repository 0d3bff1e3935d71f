<script setup>
import Book from './Book.vue'
import Frame from './Frame.vue'

defineProps({ heading: String, reader: Object, books: Array })
</script>

<template>
  <Frame :reader="reader">
    <template #heading><h1>{{ heading }}</h1></template>
    <ol><Book v-for="book in books" :key="book.isbn" :book="book" /></ol>
  </Frame>
</template>
