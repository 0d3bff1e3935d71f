// @vitest-environment happy-dom
import { sameAsVue } from './support/runtimes.js'

sameAsVue('KeepAlive keeps, evicts and tells', async ({ vue, define, mount, log, ...kit }) => {
  const traced = (name) => {
    for (const hook of ['Mounted', 'Activated', 'Deactivated', 'Unmounted'])
      vue[`on${hook}`](() => log(name, hook))
    return { n: vue.ref(0) }
  }
  const Inner = define('<i />', { setup: () => traced('inner') })
  const tab = (name, template) =>
    define(template, { name, components: { Inner }, setup: () => traced(name) })
  const tabs = {
    a: tab('a', '<button @click="n++">{{ n }}</button><Inner />'),
    b: tab('b', '<p>b</p>'),
    c: tab('c', '<p>c</p>'),
    d: tab('d', 'd'),
  }
  const name = vue.ref('a')
  const template = `<hr v-if="name === 'b'"><KeepAlive exclude="c"><component :is="tabs[name]" /></KeepAlive><br>`
  await mount(define(template, { setup: () => ({ tabs, name }) }))
  await kit.click('button')
  for (const next of 'bacdxa') await kit.step(() => (name.value = next === 'x' ? 'none' : next))
})

sameAsVue('KeepAlive forgets the oldest', async ({ vue, define, mount, log, step }) => {
  const Tab = define('{{ id }}', { props: ['id'], setup: ({ id }) => log('setup', id) })
  const id = vue.ref(1)
  const template = '<KeepAlive :max="2"><Tab :key="id" :id="id" /></KeepAlive>'
  await mount(define(template, { components: { Tab }, setup: () => ({ id }) }))
  for (const next of [2, 1, 3, 1, 2]) await step(() => (id.value = next))
})

sameAsVue('Suspense waits for async setup', async ({ vue, define, mount, log, step }) => {
  const gates = []
  const slow = (name, template = name, components = {}) =>
    define(`<div>${template}</div>`, {
      components,
      async setup() {
        log('setup', name)
        const [wait, restore] = vue.withAsyncContext(() => new Promise((open) => gates.push(open)))
        await wait
        restore()
        vue.onMounted(() => log('mounted', name))
      },
    })
  const page = vue.shallowRef(slow('a', '<Inner />', { Inner: slow('inner', '') }))
  const template = `<Suspense @pending="log('pending')" @fallback="log('fallback')" @resolve="log('resolve')">
    <component :is="page" /><template #fallback>wait</template></Suspense><hr>`
  await mount(define(template, { setup: () => ({ page, log }) }))
  await step()
  await step(gates.pop())
  await step(gates.pop())
  await step(() => (page.value = slow('b')))
  await step(gates.pop())
  await step(() => (page.value = define('<b />')))
})

sameAsVue('async components load and fail', async ({ vue, define, mount, log, step }) => {
  const settle = []
  const lazy = () =>
    vue.defineAsyncComponent({
      loader: () => new Promise((...both) => settle.push(both)),
      loadingComponent: define('<i>loading</i>'),
      errorComponent: define('<i>{{ error.message }}</i>', { props: ['error'] }),
      delay: 0,
    })
  const good = vue.ref()
  const options = { components: { Good: lazy(), Bad: lazy() }, setup: () => ({ good }) }
  await mount(define('<Good ref="good" :n="1">slot</Good><Bad />', options))
  await step(() => settle[0][0](define('<p>{{ n }}<slot /></p>', { props: ['n'] })))
  log(good.value.n)
  await step(() => settle[1][1](new Error('offline')))
})

sameAsVue('Teleport keeps order, and events stay', async ({ vue, define, mount, log, ...kit }) => {
  const n = vue.ref(0)
  const template = `<main @click="log('never')"><Teleport to="body"><a v-if="n" /></Teleport>
    <Teleport to="body" :disabled="n > 1"><button @click="n++" /></Teleport>
    <Teleport defer to="#late">late</Teleport></main><p id="late" />`
  await mount(define(template, { setup: () => ({ n, log }) }))
  await kit.click('button')
  await kit.click('button')
})

for (const mode of ['default', 'out-in', 'in-out']) {
  sameAsVue(`Transition calls its hooks in ${mode} mode`, async (kit) => {
    const { vue, define, mount, log, step } = kit
    const [n, pending] = [vue.ref(0), []]
    const hold = (name) => (el, done) => (log(name, el.textContent), void pending.push(done))
    const template = `<Transition mode="${mode}" :css="false" @enter="enter" @leave="leave"
      @after-leave="log('left')"><p :key="n" v-if="n < 2">{{ n }}</p></Transition><hr>`
    const setup = () => ({ n, log, enter: hold('enter'), leave: hold('leave') })
    await mount(define(template, { setup }))
    for (let round = 0; round < 2; round++) {
      await step(() => n.value++)
      while (pending.length) await step(pending.shift())
    }
  })
}

sameAsVue('Transition with v-show and KeepAlive', async ({ vue, define, mount, log, step }) => {
  const [isOn, pending] = [vue.ref(true), []]
  const [A, B] = ['a', 'b'].map((name) => define(`<p>${name}</p>`, { setup: () => log(name) }))
  const template = `<Transition :css="false" @leave="leave"><b v-show="isOn" /></Transition>
    <Transition mode="out-in" :css="false" @leave="leave"><KeepAlive><A v-if="isOn" /><B v-else /></KeepAlive></Transition>`
  const setup = () => ({ isOn, leave: (_, done) => pending.push(done) })
  await mount(define(template, { components: { A, B }, setup }))
  for (let round = 0; round < 3; round++) {
    await step(() => (isOn.value = !isOn.value))
    await step(() => pending.splice(0).forEach((done) => done()))
  }
})
