/** A component with one variable of each kind. */
export const withScript = (
  template: string,
  lang = '',
) => `<script setup${lang && ` lang="${lang}"`}>
import { computed, reactive, ref } from 'vue'
import Card from './Card.vue'
import { imported, vFocus } from './module.js'
const { size, tone: shade } = defineProps(['size', 'tone'])
const count = ref(0), state = reactive({}), fixed = 1, double = computed(() => count.value * 2)
let loose
function run() {}
</script>
<template>${template}</template>`

/** A component whose variables are the properties of its prop `state`, which a test can change. */
export const withState = (names: string, template: string, more = '') =>
  `<script setup>import { toRefs } from 'vue'\n${more}\nconst props = defineProps(['state']), { ${names} } = toRefs(props.state)</script><template>${template}</template>`
