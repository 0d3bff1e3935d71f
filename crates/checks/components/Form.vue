<template>
  <!-- Options API -->
  <form novalidate style="margin: 0; color: red" :style="{ top }" @submit.prevent="save" v-on="listeners">
    <input v-model.trim="user.name" v-focus:[when].now="true" :[attribute].camel="value" required>
    <input v-model="user['tags']" type="checkbox" value="a"><input v-model="pick" :type="kind">
    <select v-model="pick" multiple><option v-for="n of 3" :value="n">{{ n }}</option></select>
    <my-field v-model:first-name.capitalize="user.first" v-slot="{ error }" v-show="pick">{{ error?.text ?? `${pick}` }}</my-field>
    <component :is="kind" v-html="markup" @[event]="(a, b) => { for (const c of a) b += c }" />
    <Transition><KeepAlive><router-view :key="top" /></KeepAlive></Transition>
    <TransitionGroup tag="ol"><li v-for="{ id, text = '' } in rows" :key="id">{{ text }}</li></TransitionGroup>
    <Teleport to="body" :disabled="!pick"><Suspense><lazy-part /><template #fallback>Wait</template></Suspense></Teleport>
  </form>
</template>

<script>
import { focus } from './directives'

export default {
  directives: { focus },
  props: ['kind', 'rows'],
  data: () => ({ user: {}, pick: [], pattern: /[<"]/gu }),
  computed: { top() { return `${this.pick.length}px` } },
  methods: { async save() { this.$emit('save', { ...this.user }) } },
}
</script>

<style module lang="scss">
// it's Sass
.form { margin: v-bind(top); }
</style>

<i18n locale="en">{ "save": "Save" }</i18n>
