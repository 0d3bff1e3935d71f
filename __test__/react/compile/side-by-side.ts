// Runs a component in Vue and, converted, in React, and compares the two after every step.
import path from 'node:path'
import { transformSync } from 'oxc-transform'
import * as react from 'react'
import * as jsxRuntime from 'react/jsx-runtime'
import { expect, onTestFinished } from 'vitest'
import type { ReactOptions } from 'vivace'
import * as adapter from '../../../bindings/react/adapter/index.js'
import { evaluate, load, vueFor } from '../../support/index.js'
import { convert } from './support.js'

export interface Scenario {
  app: string
  /** Other components, by specifier. */
  modules?: Record<string, string>
  steps?: ((root: HTMLElement) => unknown)[]
  /** What the page's text must be at the end, which shows that the steps did something. */
  text: string
}

const RUNTIME: Record<string, unknown> = {
  react,
  'react/jsx-runtime': jsxRuntime,
  vue: adapter,
  '#adapter': adapter,
}

/** The component, and the form of each file that was converted for it. */
function loadConverted(
  name: string,
  scenario: Scenario,
  options: ReactOptions,
  forms: string[],
): any {
  const source = name === './App.vue' ? scenario.app : scenario.modules![name]!
  const { code, extension, form } = convert(source, { ...options, filename: path.basename(name) })
  forms.push(form)
  const plain = transformSync(`a.${extension}`, code, { jsx: { runtime: 'automatic' } })
  expect(plain.errors).toEqual([])
  return evaluate(
    plain.code,
    (from) => RUNTIME[from] ?? { default: loadConverted(`${from}.vue`, scenario, options, forms) },
  )
}

/** Elements, attributes, text and the state of controls, without what only a framework sees. */
function describe(parent: Element): string {
  const attribute = (element: HTMLElement, { name, value }: Attr) => {
    if (/^(value|checked|selected|true-value|false-value|data-v-app)$/.test(name)) return []
    if (name === 'style') value = element.style.cssText.split(/; ?/).toSorted().join(';')
    if (name === 'class') value = [...element.classList].toSorted().join(' ')
    return /^(class|style)$/.test(name) && !value ? [] : `${name}=${JSON.stringify(value)}`
  }
  const parts = [...parent.childNodes].map((node: any) => {
    if (node.nodeType !== Node.ELEMENT_NODE)
      return node.nodeType === Node.TEXT_NODE ? node.data : ''
    const attributes = [...node.attributes].flatMap((it) => attribute(node, it)).toSorted()
    const isControl = node.matches('input, select, textarea')
    const state = isControl ? [/checkbox|radio/.test(node.type) ? node.checked : node.value] : []
    const content = node.matches('textarea') ? '' : describe(node)
    return `<${[node.localName, ...attributes, ...state].join(' ')}>${content}</>`
  })
  return parts.join('')
}

function mount(runtime: any, component: unknown): HTMLElement {
  const root = document.body.appendChild(document.createElement('div'))
  const app = runtime.createApp(component)
  app.mount(root)
  onTestFinished(() => {
    app.unmount()
    root.remove()
  })
  return root
}

const settle = () => new Promise((resolve) => setTimeout(resolve))

/** Returns the forms that the files were converted to. */
export async function expectSameAsVue(
  scenario: Scenario,
  options: ReactOptions = {},
): Promise<string[]> {
  const forms: string[] = []
  const original = load(scenario.app, { mode: 'prod', official: true, modules: scenario.modules })
  const roots = [
    mount(vueFor({ mode: 'prod' }), original),
    mount(adapter, loadConverted('./App.vue', scenario, options, forms)),
  ]
  for (const step of [() => {}, ...(scenario.steps ?? [])]) {
    const pages: string[] = []
    for (const root of roots) {
      step(root)
      await settle()
      pages.push(describe(root))
    }
    expect(pages[1]).toBe(pages[0])
  }
  expect(roots[1]!.textContent).toBe(scenario.text)
  return forms
}

export const click = (selector: string) => (root: HTMLElement) =>
  root.querySelector<HTMLElement>(selector)!.click()

export const press = (selector: string, key: string) => (root: HTMLElement) =>
  root.querySelector(selector)!.dispatchEvent(new KeyboardEvent('keyup', { key, bubbles: true }))

export const enter =
  (selector: string, text: string, event = 'input') =>
  (root: HTMLElement) => {
    const control = root.querySelector(selector)!
    // React watches the element's own `value`, and ignores an event after it has been set there.
    Reflect.set(Object.getPrototypeOf(control), 'value', text, control)
    control.dispatchEvent(new Event(event, { bubbles: true }))
  }
