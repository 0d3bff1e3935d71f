// @vitest-environment happy-dom
import { sameAsVue } from './support/runtimes.js'

sameAsVue('vue-router, with guards and KeepAlive', async (kit) => {
  const { router, define, mount, log, step, click } = kit
  const Home = define('<button @click="n++">{{ n }}</button>', {
    data: () => ({ n: 0 }),
    beforeRouteEnter: (_to, _from, next) => next((vm) => log('entered', vm.n)),
    beforeRouteLeave() {
      log('leaving', this.n)
    },
  })
  const User = define('<p>{{ id }} {{ $route.path }}<RouterView /></p>', {
    props: ['id'],
    setup() {
      router.onBeforeRouteUpdate((to) => (log('update', to.path), to.params.id !== '9'))
      router.onBeforeRouteLeave(() => log('user leaves'))
    },
  })
  const children = [{ path: 'posts', component: async () => define('<i>posts</i>') }]
  const routes = [
    { path: '/', component: Home },
    { path: '/user/:id', component: User, props: true, children },
  ]
  const instance = router.createRouter({ history: router.createMemoryHistory(), routes })
  const template = `<RouterLink to="/user/1" class="link">go</RouterLink>
    <RouterView v-slot="{ Component }"><KeepAlive><component :is="Component" /></KeepAlive></RouterView>`
  await mount(define(template), (app) => (app.use(instance), instance.push('/')))
  await click('button')
  await click('a')
  for (const path of ['/user/2/posts', '/user/9', '/', '/user/3', '/'])
    await step(() => instance.push(path))
})

sameAsVue('Pinia', async ({ pinia, define, mount, log, click }) => {
  const useStore = pinia.defineStore('counter', {
    state: () => ({ n: 0 }),
    getters: { double: (state) => state.n * 2 },
  })
  const App = define('<button @click="store.n++">{{ double }}</button>', {
    computed: pinia.mapState(useStore, ['double']),
    setup() {
      const store = useStore()
      store.$subscribe((_, state) => log('changed', state.n))
      return { store }
    },
  })
  await mount(App, (app) => app.use(pinia.createPinia()))
  await click('button')
})

for (const legacy of [false, true]) {
  sameAsVue(`vue-i18n with legacy: ${legacy}`, async ({ i18n, define, mount, click, step }) => {
    const messages = { en: { hi: 'Hi {name}', n: 'one | {n} many' }, de: { hi: 'Hallo {name}' } }
    const template = `<button @click="$i18n.locale = 'de'">{{ $t('hi', { name: 'A' }) }} {{ $t('n', 2) }}</button>
      <i18n-t keypath="hi" tag="p" scope="global"><template #name><b>B</b></template></i18n-t>`
    const settings = { legacy, locale: 'en', fallbackLocale: 'en', messages, missingWarn: false }
    const quiet = { fallbackWarn: false, silentTranslationWarn: true, silentFallbackWarn: true }
    await mount(define(template), (app) => app.use(i18n.createI18n({ ...settings, ...quiet })))
    await step()
    await click('button')
  })
}

sameAsVue('VueUse', async ({ vue, vueUse, define, mount, log, click }) => {
  const [Define, Reuse] = vueUse.createReusableTemplate()
  const Field = define('<button @click="value++">{{ value }} {{ isMounted }}</button>', {
    props: ['modelValue'],
    setup(props) {
      const element = vueUse.useCurrentElement()
      vue.onMounted(() => log(element.value.tagName))
      vueUse.onClickOutside(element, () => log('outside'))
      return { value: vueUse.useVModel(props), isMounted: vueUse.useMounted() }
    },
  })
  const template =
    '<Define v-slot="{ x }"><i>{{ x }}</i></Define><Field v-model="n" /><Reuse :x="n" />'
  await mount(define(template, { components: { Field, Define, Reuse }, data: () => ({ n: 0 }) }))
  await click('button')
  await click('i')
})
