/** A script with one binding of each kind, for the template to refer to. */
export const SETUP = `<script setup lang="ts">
import { reactive, ref } from 'vue'
import Card from './Card.vue'
import { useThing, vFocus } from './things'
const { title, 'max-size': limit } = defineProps(['title', 'max-size'])
const count = ref(0), state = reactive({ n: 0 }), thing = useThing(), save = () => {}
const STEP = 2
let loose = 1
</script>`

export const OPTIONS = `<script>
export default { props: ['title'], data: () => ({ count: 0 }), methods: { save() {} } }
</script>`

export const component = (template: string, rest = SETUP): string =>
  `<template>${template}</template>\n${rest}`
