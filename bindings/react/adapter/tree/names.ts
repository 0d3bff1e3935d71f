// The names of attributes and listeners, between Vue's spelling and React's.
import { camelize, capitalize, hyphenate, isOn } from '@vue/shared'
import type { Data } from '../types/component'

const CAMEL_CASE_ATTRIBUTES =
  'accessKey allowFullScreen autoCapitalize autoComplete autoCorrect autoFocus autoPlay ' +
  'cellPadding cellSpacing colSpan contentEditable controlsList crossOrigin dateTime encType ' +
  'enterKeyHint formAction formEncType formMethod formNoValidate formTarget frameBorder hrefLang ' +
  'inputMode itemProp itemScope itemType maxLength minLength noValidate playsInline readOnly ' +
  'referrerPolicy rowSpan spellCheck srcDoc srcLang srcSet tabIndex useMap autoSave charSet ' +
  'disablePictureInPicture disableRemotePlayback fetchPriority imageSizes imageSrcSet itemID ' +
  'itemRef marginHeight marginWidth noModule popoverTarget popoverTargetAction'

const RENAMED: [vue: string, react: string][] = [
  ['class', 'className'],
  ['for', 'htmlFor'],
  ['xlink:href', 'xlinkHref'],
  ['children', 'childrenProp'],
  ['onDblclick', 'onDoubleClick'],
  ...CAMEL_CASE_ATTRIBUTES.split(' ').map((name): [string, string] => [name.toLowerCase(), name]),
]
const REACT_NAMES = new Map(RENAMED)
const VUE_NAMES = new Map(RENAMED.map(([vue, react]) => [react, vue]))

const TWO_WORD_EVENT =
  /^on(mouse|pointer|key|drag|touch|composition|animation|transition|context|aux)(down|up|move|over|out|enter|leave|cancel|press|start|end|update|iteration|menu|click)$/i
const KEEPS_CASE = /^(viewBox|preserveAspectRatio|inner[A-Z].*|textContent|default[A-Z].*|dang.*)$/

/** Events that reach a React prop just when they reach a native listener. */
export const REACT_EVENTS = (
  'Click DoubleClick ContextMenu AuxClick MouseDown MouseUp MouseMove MouseOver MouseOut ' +
  'PointerDown PointerUp PointerMove PointerOver PointerOut PointerCancel KeyDown KeyUp Submit ' +
  'Reset Copy Cut Paste DragStart Drag DragEnd DragEnter DragLeave DragOver Drop'
)
  .split(' ')
  .map((name) => `on${name}`)

/** What all spellings of an event's name have in common: `update:my-value`, `UpdateMyValue`. */
export function eventId(name: string): string {
  const id = name.replace(/[:-]/g, '').toLowerCase()
  return id === 'doubleclick' ? 'dblclick' : id
}

export function toReactName(name: string): string {
  const renamed = REACT_NAMES.get(name)
  if (renamed || !isOn(name) || name.startsWith('on:')) return renamed ?? name
  const words = TWO_WORD_EVENT.exec(name)
  return words ? `on${words[1]}${capitalize(words[2]!)}` : camelize(name.replaceAll(':', '-'))
}

/** The name that the author most likely wrote for `key`, one of `props`. */
export function toVueName(key: string, props: Data, declared: Data): string {
  if (key in declared) return key
  const renamed = VUE_NAMES.get(key)
  if (renamed) return renamed
  if (isOn(key)) {
    if (TWO_WORD_EVENT.test(key)) return `on${capitalize(key.slice(2).toLowerCase())}`
    const model = key.replace(/^onUpdate(.)/, (_, first: string) => first.toLowerCase())
    return model !== key && model in props ? `onUpdate:${model}` : key
  }
  const isModel = `onUpdate${capitalize(key)}` in props || key.endsWith('Modifiers')
  return isModel || KEEPS_CASE.test(key) ? key : hyphenate(key)
}

export function toEventType(key: string, element: Element): string {
  if (key.startsWith('on:')) return key.slice(3)
  const type = eventId(key.slice(2))
  return TWO_WORD_EVENT.test(key) || `on${type}` in element ? type : hyphenate(key.slice(2))
}
