// @vitest-environment happy-dom
import { sameAsVue } from './support/runtimes.js'

const HOOKS = ['BeforeMount', 'Mounted', 'BeforeUpdate', 'Updated', 'BeforeUnmount', 'Unmounted']

sameAsVue('hooks and watchers run in order', async ({ vue, define, mount, log, step, html }) => {
  const [count, isShown] = [vue.ref(0), vue.ref(true)]
  const traced = (name, source) => {
    log(name, 'setup')
    for (const hook of HOOKS) vue[`on${hook}`](() => log(name, hook))
    for (const flush of ['pre', 'post', 'sync'])
      vue.watch(source, (value) => log(name, flush, value, flush === 'post' && html()), { flush })
  }
  const Leaf = define('<i>{{ n }}</i>', { props: ['n'], setup: (p) => traced('leaf', () => p.n) })
  const Child = define('<b><Leaf :n="n" /></b>', {
    props: ['n'],
    components: { Leaf },
    setup: (props) => traced('child', () => props.n),
  })
  await mount(
    define('<p>{{ count }}<Child v-if="isShown" :n="count" /></p>', {
      components: { Child },
      setup: () => (traced('app', count), { count, isShown }),
    }),
  )
  await step(async () => {
    count.value++
    log('before the tick', html())
    await vue.nextTick()
    log('after the tick', html())
  })
  await step(() => (isShown.value = false))
})

sameAsVue('a removed child does not run its watcher', async ({ vue, define, mount, log, step }) => {
  const user = vue.ref({ name: 'a' })
  const Child = define('{{ user.name }}', {
    setup: () => (vue.watchEffect(() => log(user.value.name)), { user }),
  })
  await mount(define('<Child v-if="user" />', { components: { Child }, setup: () => ({ user }) }))
  await step(() => (user.value = null))
})

sameAsVue('a replaced child goes before the next is set up', async (kit) => {
  const { vue, define, mount, log, step } = kit
  const page = (name) =>
    define(name, { setup: () => (log(name), vue.onBeforeUnmount(() => log('bye', name)), {}) })
  const current = vue.shallowRef(page('a'))
  await mount(define('<div><hr><component :is="current" /></div>', { setup: () => ({ current }) }))
  await step(() => (current.value = page('b')))
})

sameAsVue('$el outlives the component', async ({ vue, define, mount, log, step }) => {
  const isShown = vue.ref(true)
  const Child = define('<i />', {
    unmounted() {
      log(this.$el.tagName, this.$el.isConnected)
    },
  })
  await mount(
    define('<Child v-if="isShown" />', { components: { Child }, setup: () => ({ isShown }) }),
  )
  await step(() => (isShown.value = false))
})

sameAsVue('props are cast and get defaults', async ({ vue, define, mount, log, step }) => {
  const Child = define('<p>{{ Object.entries($props).sort() }} {{ $attrs }}</p>', {
    props: {
      on: Boolean,
      off: Boolean,
      text: [String, Boolean],
      maxItems: { type: Number, default: 5 },
      readonly: Boolean,
      list: { default: () => (log('factory'), [1]) },
      format: { type: Function, default: () => 1 },
      children: null,
    },
  })
  const max = vue.ref(1)
  const template = '<Child on text readonly :max-items="max" :children="[max]" my-attr="x" />'
  await mount(define(template, { components: { Child }, setup: () => ({ max }) }))
  await step()
  await step(() => (max.value = undefined))
})

sameAsVue('attributes fall through components', async ({ define, mount, log, click }) => {
  const Inner = define('<button class="own" style="color: red" @click="log(1)">x</button>', {
    methods: { log },
  })
  const Outer = define('<Inner class="mid" title="mid" />', { components: { Inner } })
  const Apart = define('<p><input v-bind="$attrs"></p>', { inheritAttrs: false })
  const template = `<Outer class="top" :style="{ top: 0 }" title="top" tabindex="2" :draggable="false"
    :foo="false" @click="log($event.currentTarget.tagName)" /><Apart readonly maxlength="3" />`
  await mount(define(template, { components: { Outer, Apart }, methods: { log } }))
  await click('button')
})

sameAsVue('events reach their listeners', async ({ vue, define, mount, log, click }) => {
  const Child = define(
    `<button @click="$emit('my-event', 1, 2); $emit('click', 3); text = ' 4 '" />`,
    {
      props: ['modelValue', 'modelModifiers'],
      emits: ['my-event', 'click', 'update:modelValue'],
      setup: (props) => ({ text: vue.useModel(props, 'modelValue') }),
    },
  )
  const template = `<Child @my-event.once="log" @click="log" v-model.trim.number="n" />{{ [n] }}`
  await mount(define(template, { components: { Child }, methods: { log }, data: () => ({ n: 0 }) }))
  await click('button')
  await click('button')
})

sameAsVue('slots of every kind', async ({ vue, define, mount, step }) => {
  const state = vue.reactive({ item: { name: 'a' }, isOn: true, name: 'top-left' })
  const Card = define(
    `<div><slot name="top-left">none</slot><slot v-if="open" :n="1" />
      <slot name="empty">fallback</slot>{{ Object.keys($slots).length }}</div>`,
    { props: ['open'] },
  )
  const Counter = { render: ({ $slots }) => $slots.default().map((v) => vue.h('li', [v.type, v])) }
  const template = `<Card :open="state.item"><template #[state.name]>dynamic</template>
    <template #default="{ n }">{{ state.item.name }}{{ n }}</template>
    <template #empty><b v-if="state.isOn">on</b></template></Card><Counter><b>1</b><i /></Counter>`
  await mount(define(template, { components: { Card, Counter }, setup: () => ({ state }) }))
  await step()
  await step(() => (state.item.name = 'b'))
  await step(() => Object.assign(state, { item: null, isOn: false, name: 'other' }))
})

sameAsVue('the Options API, with mixins', async ({ define, mount, log, click }) => {
  const mixin = (name) => ({
    data: () => ({ [name]: 1, shared: name }),
    created: () => log('created', name),
    watch: { n: () => log('watch', name) },
  })
  const Child = define('{{ total }} {{ other }} {{ $parent.n }} {{ $root.shared }} {{ $shout }}', {
    inject: { total: 'total', other: { from: 'missing', default: () => 'default' } },
  })
  const options = {
    components: { Child },
    extends: mixin('base'),
    mixins: [mixin('mixed')],
    data: () => ({ n: 1, deep: { x: 1 } }),
    computed: {
      double: {
        get: (vm) => vm.n * 2,
        set(value) {
          this.n = this.deep.x = value
        },
      },
    },
    watch: { 'deep.x': 'report', deep: { handler: 'report', deep: true, immediate: true } },
    methods: { report: (value) => log('report', value) },
    provide() {
      return { total: this.base + this.mixed }
    },
  }
  const App = define('<button @click="double = 5">{{ double }}</button><Child />', options)
  await mount(App, (app) => {
    app.mixin({ mounted: () => log('global') }).config.globalProperties.$shout = '!'
  })
  await click('button')
})

sameAsVue('errors are captured', async ({ vue, define, mount, log, click }) => {
  const fail = (message) => () => {
    throw new Error(message)
  }
  const Child = define('<button @click="sync" /><a @click="later" />', {
    setup() {
      vue.onMounted(fail('hook'))
      return { sync: fail('sync'), later: async () => fail('later')() }
    },
  })
  const App = define('<Child />', {
    components: { Child },
    errorCaptured: (error) => (log('captured', error.message), error.message !== 'sync'),
  })
  await mount(App, (app) => (app.config.errorHandler = (error) => log('app', error.message)))
  await click('button')
  await click('a')
})

sameAsVue('template refs and expose', async ({ vue, define, mount, log, step }) => {
  const items = vue.ref([1, 2])
  const Child = define('<p />', {
    setup: (_, { expose }) => (expose({ open: vue.ref(1) }), { closed: 2 }),
  })
  const template = `<i v-for="n in items" :key="n" ref="list">{{ n }}</i>
    <Child v-if="items.length > 1" ref="child" /><b :key="items.length" ref="named" />`
  const setup = () => {
    const [list, child, bold] = [vue.ref([]), vue.ref(), vue.useTemplateRef('named')]
    const report = () => {
      const { open, closed, $el } = child.value ?? {}
      log(
        list.value.map((el) => el.textContent),
        open,
        closed,
        $el?.tagName,
        bold.value.isConnected,
      )
    }
    for (const flush of ['pre', 'post']) vue.watch(bold, () => log(flush, 'watcher'), { flush })
    vue.onMounted(report)
    vue.onUpdated(report)
    return { items, list, child }
  }
  await mount(define(template, { components: { Child }, setup }))
  await step(() => items.value.shift())
})

sameAsVue('ids, functional components and vnode utilities', async (kit) => {
  const { vue, mount, log, step, click } = kit
  const { h } = vue
  const Label = (props, { slots }) => h('label', { for: props.to }, slots.default())
  const Cloner = {
    setup: (_, { slots }) => {
      const id = vue.useId()
      return () =>
        vue.cloneVNode(slots.default()[0], { id, class: 'b', onClick: () => log('added') })
    },
  }
  const button = () => h('button', { class: 'a', onClickOnce: () => log('own') }, 'x')
  const label = () => h(Label, { to: 'x', class: 'c' }, () => ['a', 0, null, [h('i')]])
  await mount({ render: () => [label(), h(Cloner, button), h(Cloner, () => h('hr'))] })
  await step()
  await click('button')
  await click('button')
})

sameAsVue('a repeated key leaves nothing behind', async ({ vue, define, mount, step }) => {
  const items = vue.ref(['a', 'a', 'b'])
  await mount(define('<i v-for="x in items" :key="x">{{ x }}</i>', { setup: () => ({ items }) }))
  await step(() => (items.value = ['c', 'b']))
})

sameAsVue('a function of props alone is reactive', async ({ vue, define, mount, step }) => {
  const n = vue.ref(0)
  const Text = (props) => vue.h('u', props.text + n.value)
  await mount(define('<Text text="a" class="b" />', { components: { Text } }))
  await step()
  await step(() => n.value++)
})

sameAsVue('a component uses itself by name', async ({ define, mount, step }) => {
  const options = { name: 'Tree', props: { depth: { default: 0 } } }
  await mount(define('<i><tree v-if="depth < 2" :depth="depth + 1" /></i>', options))
  await step()
})
