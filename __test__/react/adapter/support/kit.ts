// Bundled once for each runtime, with `vue` being either Vue or the adapter.
import { compile } from '@vue/compiler-dom'
import * as vueUse from '@vueuse/core'
import * as pinia from 'pinia'
import * as react from 'react'
import { flushSync } from 'react-dom'
import { createRoot, hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import * as vue from 'vue'
import * as i18n from 'vue-i18n'
import * as router from 'vue-router'

declare const STRICT: boolean

/** With the names that only the adapter has. */
const adapter = { ...vue }

export function createKit() {
  const entries = []
  const cleanups = []
  const root = document.body.appendChild(document.createElement('div'))
  const log = (...values) => void entries.push(values.map(vue.toDisplayString).join(' '))
  const find = (selector) => document.querySelector(selector)
  const tick = () => new Promise((resolve) => setTimeout(resolve))

  /** A component whose template Vue's compiler has turned into calls of the runtime's helpers. */
  function define(template, options = {}) {
    const render = new Function('Vue', compile(template).code)(vue)
    return { ...options, render }
  }

  /** Renders React elements, in StrictMode if the runtime asks for it. */
  function render(element) {
    const reactRoot = createRoot(root)
    const wrapper = STRICT ? react.StrictMode : react.Fragment
    flushSync(() => reactRoot.render(react.createElement(wrapper, null, element)))
    cleanups.push(() => reactRoot.unmount())
    return reactRoot
  }

  async function mount(component, configure) {
    const app = vue.createApp(component)
    await configure?.(app)
    if (STRICT) {
      const child = react.createElement(adapter.Dynamic, { is: component })
      app._container = root
      render(react.createElement(adapter.AppProvider, { app }, child))
    } else {
      app.mount(root)
      cleanups.push(() => app.unmount())
    }
    await tick()
    return app
  }

  function describe(node) {
    if (node.nodeType === 3) return node.data
    if (node.nodeType !== 1) return ''
    const attributes = [...node.attributes]
      .filter(({ name, value }) => name !== 'data-v-app' && (value || !/class|style/.test(name)))
      .map(({ name, value }) => ` ${name}="${value}"`)
    const content = [...node.childNodes].map(describe).join('')
    return `<${node.localName}${attributes.sort().join('')}>${content}</${node.localName}>`
  }
  const html = (parent = root) => [...parent.childNodes].map(describe).join('')

  /** Makes a change, waits for all that follows from it, and logs the page. */
  async function step(change) {
    await change?.()
    await tick()
    log(html(document.body).replace(/^<div>(.*)<\/div>$/s, '$1'))
  }

  function fire(selector, type, { value, ...init } = {}) {
    const element = find(selector)
    // Through the prototype, as React ignores an input event after a plain assignment.
    if (value !== undefined) Reflect.set(Object.getPrototypeOf(element), 'value', value, element)
    const kinds = { key: KeyboardEvent, cli: MouseEvent, mou: MouseEvent, con: MouseEvent }
    const Kind = kinds[type.slice(0, 3)] ?? Event
    const bubbles = !['focus', 'blur', 'mouseenter'].includes(type)
    return element.dispatchEvent(new Kind(type, { bubbles, cancelable: true, ...init }))
  }

  async function finish() {
    const logged = [...entries]
    for (const cleanup of cleanups) cleanup()
    await tick()
    document.body.replaceChildren()
    return logged
  }

  const libraries = {
    vue,
    react,
    router,
    pinia,
    i18n,
    vueUse,
    flushSync,
    hydrateRoot,
    renderToString,
  }
  const click = (selector) => step(() => find(selector).click())
  const helpers = { root, log, find, tick, define, render, mount, html, step, fire, click, finish }
  return { ...libraries, ...helpers, e: react.createElement }
}
