// @vitest-environment happy-dom
import { sameAsVue } from './support/runtimes.js'

sameAsVue('modifiers filter and stop events', async ({ define, mount, log, fire }) => {
  const template = `<div @click="log('outer')" @click.capture="log('capture')" @focus="log('never')">
    <p @click.self.stop="log('self')"><b @click.ctrl.exact.prevent="log('ctrl')" /></p>
    <input @keyup.enter="log('enter')" @keyup.esc.page-down="log('other')" @focus.once="log('focus')"
      @change="log('change')" @my-event="log('custom')"></div>`
  await mount(define(template, { methods: { log } }))
  fire('p', 'click')
  log(fire('b', 'click', { ctrlKey: true }), fire('b', 'click', { ctrlKey: true, altKey: true }))
  for (const key of ['Enter', 'a', 'Escape', 'PageDown']) fire('input', 'keyup', { key })
  for (const type of ['focus', 'focus', 'input', 'change', 'my-event'])
    fire('input', type, { value: type })
})

sameAsVue('v-model on each control', async ({ vue, define, mount, log, step, fire, find }) => {
  const state = vue.reactive({ a: 'x', b: '', n: 1, list: [], yes: 'no', pick: 1, one: { id: 2 } })
  const template = `<input id="a" v-model.trim="s.a"><input id="b" v-model.lazy="s.b">
    <input id="n" type="number" v-model="s.n"><input id="list" type="checkbox" :value="7" v-model="s.list">
    <input id="yes" type="checkbox" true-value="yes" false-value="no" v-model="s.yes">
    <input id="pick" type="radio" :value="2" v-model="s.pick">
    <select v-model="s.one"><option v-for="id in 2" :value="{ id }">{{ id }}</option></select>`
  await mount(define(template, { setup: () => ({ s: state }) }))
  const report = () => {
    const inputs = [...document.querySelectorAll('input')]
    log(
      state,
      inputs.map((el) => `${el.value} ${el.checked}`),
      find('select').selectedIndex,
    )
  }
  report()
  for (const id of ['#a', '#b', '#n']) fire(id, 'input', { value: id === '#n' ? '2.0' : ' y ' })
  for (const id of ['#list', '#yes', '#pick']) find(id).click()
  find('select').selectedIndex = 0
  fire('select', 'change')
  await step()
  report()
  await step(() => Object.assign(state, { a: null, pick: 0, one: { id: 2 } }).list.pop())
  report()
})

sameAsVue('a bound value can be typed over', async ({ vue, define, mount, log, ...kit }) => {
  const n = vue.ref(0)
  await mount(define(`<input :value="'v'" :title="n">`, { setup: () => ({ n }) }))
  await kit.step(() => kit.fire('input', 'input', { value: 'typed' }))
  log(kit.find('input').value)
  await kit.step(() => n.value++)
  log(kit.find('input').value)
})

sameAsVue('attributes that React treats differently', async ({ define, mount, step }) => {
  const template = `<a href="javascript:void(0)" :title="false" :aria-hidden="false" onclick="1" />
    <button disabled="" :style="{ width: 5, color: 'red !important' }" /><p v-html="'<b>x</b>'" />
    <i :hidden="false" /><i hidden /><p v-text="1" :foo.attr="2" /><svg viewBox="0 0 1 1"><path stroke-width="2" /></svg>`
  await mount(define(template))
  await step()
})

sameAsVue('directives get their hooks', async ({ vue, define, mount, log, step }) => {
  const n = vue.ref(1)
  const names = ['created', 'beforeMount', 'mounted', 'beforeUpdate', 'updated', 'unmounted']
  const hook =
    (name) =>
    (el, { value, oldValue, arg, modifiers }) =>
      log(name, el.tagName, value, name === 'unmounted' || oldValue, arg, modifiers)
  const trace = Object.fromEntries(names.map((name) => [name, hook(name)]))
  const Child = define('<p style="display: flex" />')
  const template = '<Child v-if="n < 4" v-trace:a.b="n" v-show="n !== 2" />'
  const options = { components: { Child }, directives: { trace }, setup: () => ({ n }) }
  await mount(define(template, options))
  for (let i = 0; i < 3; i++) await step(() => n.value++)
})

sameAsVue('CSS variables follow the root', async ({ vue, define, mount, step }) => {
  const ink = vue.ref('red')
  const setup = () => (vue.useCssVars(() => ({ ink: ink.value })), { ink })
  await mount(define('<p v-if="ink" /><b v-else />', { setup }))
  await step()
  await step(() => (ink.value = 'blue'))
  await step(() => (ink.value = null))
})

sameAsVue("a parent's render leaves typed text in a child with slots", async (kit) => {
  const { vue, define, mount, step, fire, find, log } = kit
  const n = vue.ref(0)
  const Field = define('<input :value="text"><slot />', { data: () => ({ text: 'a' }) })
  await mount(
    define('{{ n }}<Field>label</Field>', { components: { Field }, setup: () => ({ n }) }),
  )
  fire('input', 'input', { value: 'typed' })
  await step(() => n.value++)
  log(find('input').value)
})
