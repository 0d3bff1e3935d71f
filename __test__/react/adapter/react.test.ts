// @vitest-environment happy-dom
// Converted components among hand-written ones. `e` is `createElement`.
import { inReact } from './support/runtimes.js'

inReact(
  'a React parent passes props, listeners, slots and a ref',
  async ({ vue, react, e, render, log, step, click, html }) => {
    function setup(props, { emit, expose }) {
      log('setup')
      expose({ answer: vue.ref(42) })
      async function add() {
        emit('update:modelValue', props.modelValue + 1)
        await vue.nextTick()
        log('after the tick', props.modelValue)
      }
      return { add }
    }
    const Counter = vue.component(
      (props) => {
        const vm = vue.useSetup(setup, props)
        const [hook] = react.useState('hook')
        const slots = ['default', 'header', 'row'].map((n) =>
          vue.renderSlot(vm.$slots, n, { n: 7 }),
        )
        return e('button', { className: 'own', onClick: vm.add }, vm.modelValue, hook, ...slots)
      },
      { props: ['modelValue'], emits: ['update:modelValue'], slots: ['header', 'row'] },
    )
    const ref = react.createRef()
    function App() {
      const [modelValue, onUpdateModelValue] = react.useState(1)
      const slots = { header: 'H', row: ({ n }) => e('i', null, n) }
      return e(Counter, { modelValue, onUpdateModelValue, className: 'x', ref, ...slots }, 'D')
    }
    render(e(App))
    log(ref.current.answer, ref.current.add, html())
    await step()
    await click('button')
  },
  [
    'setup',
    '42  <button class="own x">1hookDH<i>7</i></button>',
    '<button class="own x">1hookDH<i>7</i></button>',
    'after the tick 2',
    '<button class="own x">2hookDH<i>7</i></button>',
  ],
)

inReact(
  'new props are in the DOM when React has finished',
  async ({ vue, e, react, render, flushSync, log, html }) => {
    const Leaf = vue.defineComponent({ props: ['n'], render: ({ n }) => vue.h('i', n) })
    const Middle = vue.defineComponent({ props: ['n'], render: ({ n }) => vue.h(Leaf, { n }) })
    let set
    render(e(() => e(Middle, { n: ([, set] = react.useState(1))[0] })))
    flushSync(() => set(2))
    log(html())
  },
  ['<i>2</i>'],
)

inReact(
  'a React child follows reactive props and slots, and takes directives',
  async ({ vue, e, mount, log, step, fire }) => {
    const state = vue.reactive({ todo: { title: 'a' }, item: null, n: 1 })
    function Row({ todo, isOpen, children, cell, hint, ...attrs }) {
      return e(
        'p',
        attrs,
        todo.title,
        isOpen && children,
        cell({ x: 'x' }),
        hint ?? '-',
        e('input'),
      )
    }
    await mount(
      vue.component(() => {
        vue.useSetup(undefined)
        const props = {
          todo: state.todo,
          isOpen: Boolean(state.item),
          cell: vue.scopedSlot(({ x }) => x + state.n),
          hint: vue.slot(() => null),
          onChange: vue.on((event) => log('native', event.type, event instanceof Event)),
          ...vue.directive((el) => (el.title = 'directive')),
        }
        return e(
          Row,
          props,
          vue.slot(() => state.item.name),
        )
      }),
    )
    await step(() => (state.todo.title = 'b'))
    await step(() => (state.n++, (state.item = { name: 'item' })))
    for (const value of ['k', 'ke']) fire('input', 'input', { value })
    fire('input', 'change')
  },
  [
    '<p title="directive">bx1-<input></input></p>',
    '<p title="directive">bitemx2-<input></input></p>',
    'native change true',
  ],
)

for (const form of ['reactive', 'plain']) {
  inReact(
    `one change renders one of 1,000 ${form} rows`,
    async ({ vue, e, mount, log, tick, find }) => {
      const rows = vue.reactive(Array.from({ length: 1000 }, (_, id) => ({ id, text: '' })))
      const selected = vue.ref(-1)
      const rendered = new Set()
      const Plain = ({ row, isOn }) => (rendered.add(row.id), e('li', null, row.text, isOn && '!'))
      const view = (props) => Plain(vue.useSetup(undefined, props))
      const Row = form === 'plain' ? Plain : vue.component(view, { props: ['row', 'isOn'] })
      const item = (row) =>
        e(Row, { key: row.id, row, isOn: selected.value === row.id, onClick: () => row })
      await mount(vue.component(() => (vue.useSetup(undefined), e('ul', null, rows.map(item)))))
      for (const change of [() => (rows[7].text = 'x'), () => (selected.value = 9)]) {
        rendered.clear()
        change()
        await tick()
        log([...rendered].join(), find('ul').textContent)
      }
    },
    ['7 x', '9 x!'],
  )
}

inReact(
  'setup runs once though React throws the first render away',
  async ({ vue, react, e, render, log, tick, html }) => {
    const n = vue.ref(0)
    const Child = vue.defineComponent(() => {
      log('setup')
      vue.watch(n, () => log('watcher'))
      vue.onMounted(() => log('mounted'))
      return () => n.value
    })
    let load
    const Lazy = react.lazy(() => new Promise((resolve) => (load = resolve)))
    const Both = () => [e(Child, { key: 1, list: [1] }), e(Lazy, { key: 2 })]
    render(e(react.Suspense, { fallback: 'wait' }, e(Both)))
    n.value++
    await tick()
    log(html())
    load({ default: () => '!' })
    while (html() === 'wait') await tick()
    await tick()
    log(html())
  },
  ['setup', 'wait', 'watcher', 'mounted', '1!'],
)

inReact(
  'a watcher never sees the props of a transition that is not committed',
  async ({ vue, react, e, render, flushSync, log, tick, html }) => {
    const Child = vue.defineComponent({
      props: ['n'],
      setup(props) {
        vue.watch(
          () => props.n,
          (n) => log('saw', n),
          { flush: 'sync' },
        )
        return () => props.n
      },
    })
    const never = new Promise(() => {})
    let set
    let hasTried = false
    function Blocker({ n }) {
      if (n !== 2) return null
      hasTried = true
      throw never
    }
    function App() {
      const [n] = ([, set] = react.useState(1))
      return e(react.Suspense, null, e(Child, { n }), e(Blocker, { n }))
    }
    render(e(App))
    react.startTransition(() => set(2))
    while (!hasTried) await tick()
    log(html())
    flushSync(() => set(3))
    log(html())
  },
  ['1', 'saw 3', '3'],
)

inReact(
  'one element that is shown twice gets two instances',
  async ({ vue, e, render, step, click }) => {
    const Counter = vue.defineComponent(() => {
      const n = vue.ref(0)
      return () => vue.h('button', { onClick: () => n.value++ }, n.value)
    })
    const element = e(Counter)
    await step(() => render(e('p', null, element, element)))
    await click('button')
  },
  ['<p><button>0</button><button>0</button></p>', '<p><button>1</button><button>0</button></p>'],
)

inReact(
  "a dynamic element gets a component tag's attributes under their own names",
  async ({ vue, e, mount, step }) => {
    const props = { is: 'h2', myAttr: 1, tabIndex: 2, className: 'a' }
    await mount(vue.component(() => (vue.useSetup(undefined), e(vue.Dynamic, props, 'x'))))
    await step()
  },
  ['<h2 class="a" my-attr="1" tabindex="2">x</h2>'],
)

inReact(
  'a control with a React onChange stays controlled',
  async ({ vue, react, e, mount, fire, find, log, tick }) => {
    function View() {
      vue.useSetup(undefined)
      const [value, set] = react.useState('')
      return e('input', { value, onChange: (event) => set(event.target.value.toUpperCase()) })
    }
    await mount(vue.component(View))
    fire('input', 'input', { value: 'a' })
    await tick()
    log(find('input').value)
  },
  ['A'],
)

inReact(
  'an effect that keeps changing its source is stopped',
  async ({ vue, tick }) => {
    const n = vue.ref(0)
    vue.watch(n, () => n.value++)
    n.value++
    await tick()
  },
  ['console.error: Maximum recursive updates exceeded: an effect keeps changing its own sources.'],
)

inReact(
  'what was rendered to a string is hydrated',
  async ({ vue, e, root, renderToString, hydrateRoot, log, tick, fire, find }) => {
    const setup = () => ({ text: vue.ref('a') })
    const App = vue.component(() => {
      const vm = vue.useSetup(setup)
      const input = e(
        'input',
        vue.model(vm.text, (text) => (vm.text = text)),
      )
      return e('p', null, input, e('b', vue.show(vm.text === 'b'), vm.text))
    })
    // React 18 warns of layout effects when it renders to a string in a browser.
    const report = console.error
    console.error = () => {}
    root.innerHTML = renderToString(e(App))
    console.error = report
    log(root.innerHTML)
    const before = find('input')
    const hydrated = hydrateRoot(root, e(App))
    while (!Object.keys(before).some((key) => key.startsWith('__reactFiber'))) await tick()
    await tick()
    log(before.value)
    fire('input', 'input', { value: 'b' })
    await tick()
    log(find('input') === before, find('b').textContent, find('b').style.display)
    hydrated.unmount()
  },
  ['<p><input value="a"><b style="display:none">a</b></p>', 'a', 'true b '],
)

inReact(
  'a React child takes forwarded slots, and only attributes fall through',
  async ({ vue, e, mount, step }) => {
    const Card = ({ head, row, ...attrs }) => e('p', attrs, head, row({ n: 1 }))
    const Wrapper = vue.component(() => {
      const { $slots } = vue.useSetup(undefined)
      const forward = (_, name) => ({
        [name]: vue.scopedSlot((scope) => vue.renderSlot($slots, name, scope)),
      })
      return e(Card, { myAttr: 1, lit: false, ...vue.namedSlots(vue.renderList($slots, forward)) })
    })
    const slots = {
      head: vue.slot(() => 'head'),
      row: vue.scopedSlot(({ n }) => n),
      unknown: vue.slot(() => 'never'),
    }
    // In development, React warns of the attributes before they are corrected.
    const report = console.error
    console.error = () => {}
    await mount(vue.component(() => (vue.useSetup(undefined), e(Wrapper, slots))))
    console.error = report
    await step()
  },
  ['<p lit="false" my-attr="1">head1</p>'],
)

inReact(
  'a value that falls through a plain child can be typed over',
  async ({ vue, e, mount, fire, find, tick, log }) => {
    const text = vue.ref('a')
    const Field = Object.assign((attrs) => e('input', attrs), { displayName: 'Field' })
    // In development, React warns of the value before it is taken over.
    const report = console.error
    console.error = () => {}
    await mount(vue.component(() => (vue.useSetup(undefined), e(Field, { value: text.value }))))
    console.error = report
    for (const change of [() => fire('input', 'input', { value: 'b' }), () => (text.value = 'c')]) {
      change()
      await tick()
      log(find('input').value)
    }
  },
  ['b', 'c'],
)
