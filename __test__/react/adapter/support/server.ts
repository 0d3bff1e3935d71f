import { createElement as e } from 'react'
import { renderToString } from 'react-dom/server'
import * as vue from '../../../../bindings/react/adapter/index.js'

export function renderPage(log) {
  const shared = vue.ref('Ada')
  const Child = vue.defineComponent({
    inject: ['greeting'],
    mounted: () => log('mounted'),
    render: (vm) => vue.h('b', { id: vue.useId() }, vm.greeting),
  })
  const setup = () => (vue.watch(shared, () => log('watcher')), { shared })
  const App = vue.component(() => {
    const vm = vue.useSetup(setup)
    const kept = e(vue.KeepAlive, null, e(Child, { className: 'x' }))
    const box = e('input', { type: 'checkbox', value: 1, ...vue.model([1], () => {}) })
    return e('p', null, vm.shared, e(vue.Transition, null, kept), box, e(vue.Teleport, { to: 'a' }))
  })
  const app = vue.createApp(App).provide('greeting', 'hi')
  const html = renderToString(e(vue.AppProvider, { app }, e(App)))
  log('subscribers', Boolean(shared.dep.subs))
  return html
}
