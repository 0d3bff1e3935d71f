// Attributes and properties that React would set differently from Vue, or not at all.
import { hyphenate, includeBooleanAttr } from '@vue/shared'

/** Where a control's `value`, `true-value` and `false-value` are kept before they become text. */
export const RAW_VALUES: Record<string, string> = {
  value: '_value',
  'true-value': '_trueValue',
  'false-value': '_falseValue',
}

export const IMPORTANT = /\s*!important$/

let hasAutofocused = false

export function setAttribute(element: Element, name: string, value: unknown): void {
  if (value == null) element.removeAttribute(name)
  else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value))
}

function setValue(element: HTMLInputElement, value: unknown): void {
  const text = value == null ? (element.type === 'checkbox' ? 'on' : '') : String(value)
  const isOption = element.localName === 'option'
  // Assigning the same text would move the caret.
  if (!isOption && element.value !== text) element.value = text
  if (isOption || element.localName === 'input') setAttribute(element, 'value', value)
}

/** A browser honours `autofocus` once for a page, and only while nothing else has the focus. */
function autofocus(element: HTMLElement): void {
  if (hasAutofocused) return
  if (document.activeElement === document.body) element.focus()
  hasAutofocused = document.activeElement !== document.body
}

/** `name` starts with `.` for a property, `^` for an attribute and `!` for an important style. */
export function patchProperty(element: any, name: string, value: any, previous: unknown): void {
  if (name in RAW_VALUES) element[RAW_VALUES[name]!] = value
  if (name === 'value') return setValue(element, value)
  if (value === previous) return
  const rest = name.slice(1)
  if (name[0] === '.') element[rest] = value ?? (typeof element[rest] === 'string' ? '' : value)
  else if (name[0] === '^') setAttribute(element, rest, value)
  else if (name[0] === '!') {
    const property = rest.startsWith('--') ? rest : hyphenate(rest)
    if (value) element.style.setProperty(property, value.replace(IMPORTANT, ''), 'important')
    else if (element.style.getPropertyPriority(property)) element.style.removeProperty(property)
  } else if (name in RAW_VALUES) setAttribute(element, name, value)
  else {
    const isOn = includeBooleanAttr(value)
    if (name !== 'autoFocus') element[name] = isOn
    if (name !== 'indeterminate') element.toggleAttribute(name.toLowerCase(), isOn)
    if (name === 'autoFocus' && isOn) autofocus(element)
  }
}
