// `v-model` on form controls. The control stays uncontrolled for React, and is written to only when
// it differs from the state, so the caret and a composition under way are left alone.
import { isArray, isSet, looseEqual, looseIndexOf, looseToNumber } from '@vue/shared'
import { callListener } from './listener'
import type { VNode } from '../tree/vnode'
import type { Data } from '../types/component'
import type { DirectiveBinding, ObjectDirective } from '../types/directive'

type Control = HTMLInputElement & Pick<HTMLSelectElement, 'options' | 'selectedIndex'> & Data

interface State {
  binding: DirectiveBinding
  assign(value: unknown): void
  isComposing?: boolean
}

const states = new WeakMap<Element, State>()

const valueOf = (element: Data): unknown => ('_value' in element ? element._value : element.value)

function checkboxValue(element: Control, isChecked: boolean): unknown {
  const key = isChecked ? '_trueValue' : '_falseValue'
  return key in element ? element[key] : isChecked
}

function readText(element: Control, { trim, number }: Data): unknown {
  const text = trim ? element.value.trim() : element.value
  return number || element.type === 'number' ? looseToNumber(text) : text
}

function readCheckbox(element: Control, current: unknown): unknown {
  const [value, { checked }] = [valueOf(element), element]
  if (isArray(current)) {
    const index = looseIndexOf(current, value)
    if (checked === index >= 0) return current
    return checked ? [...current, value] : current.filter((_, each) => each !== index)
  }
  if (!isSet(current)) return checkboxValue(element, checked)
  const next = new Set(current)
  if (checked) next.add(value)
  else next.delete(value)
  return next
}

function readSelect(element: Control, { value, modifiers }: DirectiveBinding): unknown {
  const chosen = Array.from(element.options)
    .filter((option) => option.selected)
    .map((option) => (modifiers.number ? looseToNumber(valueOf(option)) : valueOf(option)))
  if (!element.multiple) return chosen[0]
  return isSet(value) ? new Set(chosen) : chosen
}

function includes(collection: unknown, value: unknown): boolean {
  if (isArray(collection)) return looseIndexOf(collection, value) >= 0
  return isSet(collection) && collection.has(value)
}

export function isChecked(type: string, model: unknown, value: unknown, on: unknown): boolean {
  if (type === 'radio') return looseEqual(model, value)
  return isArray(model) || isSet(model) ? includes(model, value) : looseEqual(model, on)
}

function writeText(element: Control, { binding, isComposing }: State, isFirst: boolean): void {
  const { value, oldValue, modifiers } = binding
  const text = value ?? ''
  // `1.0` is being typed, and must not become `1`. But `01` is not a way to write 1.
  const isNumber = (modifiers.number || element.type === 'number') && !/^0\d/.test(element.value)
  if (isComposing || (isNumber ? looseToNumber(element.value) : element.value) === text) return
  const hasFocus = (element.getRootNode() as Document).activeElement === element
  if (!isFirst && hasFocus && element.type !== 'range') {
    if (modifiers.lazy && value === oldValue) return
    if (modifiers.trim && element.value.trim() === text) return
  }
  element.value = text
}

function write(element: Control, state: State, isFirst: boolean): void {
  const { value, oldValue } = state.binding
  const { type } = element
  if (element.localName === 'select') {
    const options = Array.from(element.options)
    if (element.multiple) for (const each of options) each.selected = includes(value, valueOf(each))
    else element.selectedIndex = options.findIndex((each) => looseEqual(valueOf(each), value))
  } else if (type === 'checkbox' || type === 'radio') {
    const isCollection = type === 'checkbox' && (isArray(value) || isSet(value))
    if (isFirst || isCollection || value !== oldValue)
      element.checked = isChecked(type, value, valueOf(element), checkboxValue(element, true))
  } else writeText(element, state, isFirst)
}

function listen(element: Control, state: State): void {
  const kind = (): string => (element.localName === 'select' ? 'select' : element.type)
  const isText = (): boolean => !['select', 'checkbox', 'radio'].includes(kind())
  const endComposition = (): void => {
    if (!state.isComposing) return
    state.isComposing = false
    element.dispatchEvent(new Event('input'))
  }
  element.addEventListener('compositionstart', () => {
    state.isComposing = !state.binding.modifiers.lazy
  })
  element.addEventListener('compositionend', endComposition)
  element.addEventListener('input', () => {
    const { modifiers } = state.binding
    if (isText() && !modifiers.lazy && !state.isComposing)
      state.assign(readText(element, modifiers))
  })
  element.addEventListener('change', () => {
    const { value, modifiers } = state.binding
    if (kind() === 'select') return state.assign(readSelect(element, state.binding))
    if (kind() === 'checkbox') return state.assign(readCheckbox(element, value))
    if (kind() === 'radio') return state.assign(valueOf(element))
    // Safari sends no `compositionend` when the focus leaves in the middle of one.
    endComposition()
    if (modifiers.lazy) state.assign(readText(element, modifiers))
    if (modifiers.trim || modifiers.number) element.value = String(readText(element, modifiers))
  })
}

function update(element: Control, binding: DirectiveBinding, vnode: VNode): void {
  const known = states.get(element)
  const listener = (binding as Data).assign ?? vnode.props?.onUpdateModelValue
  const assign = (value: unknown): unknown =>
    callListener(listener, [value], { instance: binding.instance?.$ ?? null })
  const state = Object.assign(known ?? {}, { binding, assign })
  states.set(element, state)
  if (!known) listen(element, state)
  write(element, state, !known)
}

export const vModelDynamic: ObjectDirective = {
  // A change inside an array or a set has to render the control again.
  deep: true,
  created: update,
  beforeUpdate: update,
  // Options may come from a child component, which has rendered by now.
  updated(element) {
    if (element.localName === 'select') write(element, states.get(element)!, false)
  },
  getSSRProps({ value }, { type: tag, props }) {
    const { type, value: own = 'on', 'true-value': on = true } = props ?? {}
    if (tag === 'input' && (type === 'checkbox' || type === 'radio'))
      return { defaultChecked: isChecked(type, value, own, on) }
    return { defaultValue: isSet(value) ? [...value] : (value ?? undefined) }
  },
}
