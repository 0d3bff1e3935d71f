// Splits the props of an element into those that React sets as Vue would, and the rest.
import { traverse } from '@vue/reactivity'
import { camelize, isBooleanAttr, isFunction, isObject, isOn, isString } from '@vue/shared'
import { keep, type Instance } from '../core/instance'
import { bindingRef, type Extras } from '../dom/element-binding'
import { handlersOf, isListenerValue, toListener, type Handler } from '../dom/listener'
import { IMPORTANT } from '../dom/properties'
import { DEFAULT_SLOT, DIRECTIVE, NAMES, PREFIX, REF } from '../tree/keys'
import { REACT_EVENTS, toReactName } from '../tree/names'
import { mergeReactProps, toReactProps } from '../tree/props'
import { IS_REACT_18, type Tag } from '../tree/tag'
import { setReactRef } from '../tree/to-vnode'
import type { Data } from '../types/component'
import type { DirectiveUse } from '../types/directive'

const CONTROL = /^(input|textarea|select|option)$/
const OWN_PROPERTY = /^([.^].+|selected|indeterminate|autoFocus|inert|(true|false)-value)$/
/** Properties that have no attribute. Vue sets whatever an element has as a property. */
const DOM_PROPERTY = /^(srcObject|volume|currentTime|playbackRate|scroll(Top|Left)|selectedIndex)$/
const LISTENER_OPTION = /(?<=^on.+)(Once|Passive|Capture)$/
/** React 19 drops an empty URL, and makes these harmless ones throw. */
export const INERT_URL = /^(javascript: *(void ?\(?0\)?)?;?)?$/
const SVG_ATTRIBUTE =
  /^(stroke-(width|line\w+|dash\w+|opacity)|(fill|clip)-(rule|opacity|path)|text-anchor)$/

export const isBoolean = (name: string): boolean => name === 'hidden' || isBooleanAttr(name)

export function trackDirectives(directives: DirectiveUse[]): void {
  for (const { dir, value } of directives) if (!isFunction(dir) && dir.deep) traverse(value)
}

/** Takes the native listeners out of `value`, and leaves the rest to React. */
function addListener(name: string, value: unknown, props: Data, extras: Extras): void {
  const forReact: Handler[] = []
  let key = name
  const options: string[] = []
  const handlers = handlersOf(value)
  // `h()` spells `.once` as `onClickOnce`, but `onClickCapture` with a React handler is React's.
  while (handlers[0]?.modifiers && LISTENER_OPTION.test(key) && !key.endsWith('PointerCapture'))
    key = toReactName(key.replace(LISTENER_OPTION, (end) => (options.push(end.toLowerCase()), '')))
  for (const { run, modifiers: own } of handlers) {
    const modifiers = own && [...own, ...options]
    const isNative = modifiers && (!REACT_EVENTS.includes(key) || modifiers.includes('capture'))
    if (isNative) extras.listeners.push({ key, run, modifiers })
    else forReact.push({ run, modifiers })
  }
  if (!forReact.length) return
  props[key] = toListener([...handlersOf(props[key]), ...forReact], { instance: extras.instance })
}

function addStyle(style: Data, props: Data, { properties }: Extras): void {
  props.style = style
  for (const name in style) {
    if (!IMPORTANT.test(style[name])) continue
    properties[`!${name}`] = style[name]
    props.style = { ...props.style, [name]: undefined }
  }
}

function addAttribute({ type }: Tag, key: string, value: any, props: Data, extras: Extras): void {
  const isCustomElement = type.includes('-')
  if (OWN_PROPERTY.test(key)) extras.properties[key] = value
  else if (DOM_PROPERTY.test(key)) extras.properties[`.${key}`] = value
  else if (key === 'textContent' || key === 'innerText') props.children = value
  else if (key === 'innerHTML' || key === 'dangerouslySetInnerHTML') {
    const __html = (key === 'innerHTML' ? value : value?.__html) ?? ''
    // React 19 sets the HTML again for each new object, which would lose what has happened in it.
    props.dangerouslySetInnerHTML = keep(extras.instance, `html ${__html}`, (k) => k ?? { __html })
  } else if (key === 'style' && isObject(value)) addStyle(value, props, extras)
  else if (key === 'children' || key === 'ref') props[key] = value
  else if (isCustomElement && IS_REACT_18 && isObject(value)) extras.properties[`.${key}`] = value
  else if (isCustomElement) props[key === 'className' && IS_REACT_18 ? 'class' : key] = value
  else if (
    isString(value) &&
    (key.startsWith('on') || (/^(src|href)$/.test(key) && INERT_URL.test(value)))
  )
    extras.properties[`^${key}`] = value
  else if (value === '' && isBoolean(key.toLowerCase())) props[key] = true
  else if (typeof value === 'boolean' && key === key.toLowerCase() && !isBoolean(key))
    props[key] = String(value)
  else props[SVG_ATTRIBUTE.test(key) ? camelize(key) : key] = value
}

/** With a React `onChange`, a control is React's. Otherwise the user may change it, as in Vue. */
function isUncontrolled({ type, props }: Tag): boolean {
  return CONTROL.test(type) && handlersOf(props.onChange).every((handler) => handler.modifiers)
}

/** There is no commit on a server, so what is set afterwards has to be in the markup. */
function withStaticProps(tag: Tag, props: Data, { properties, directives }: Extras): Data {
  const { value, checked } = properties
  if (value != null) props[tag.type === 'option' ? 'value' : 'defaultValue'] = value
  if (checked != null) props.defaultChecked = checked !== false
  return directives.reduce((merged, use) => {
    const extra = isFunction(use.dir) ? null : use.dir.getSSRProps?.(use as any, tag as any)
    const { [NAMES]: _names, ...converted } = toReactProps(extra ?? null)
    return mergeReactProps(merged, converted)
  }, props)
}

export function elementProps(tag: Tag, instance: Instance): Data {
  const source = tag.props
  const extras: Extras = { instance, props: source, properties: {}, listeners: [], directives: [] }
  let props: Data = {}
  let hasVNodeHook = false
  for (const key in source) {
    const value = source[key]
    if (key.startsWith(PREFIX)) {
      if (key === REF) extras.ref = value
      else if (key.startsWith(DIRECTIVE)) extras.directives.push(value)
      else if (key === DEFAULT_SLOT) props.children = value
    } else if (key.startsWith('onVnode')) hasVNodeHook = true
    else if (isOn(key) && isListenerValue(value)) addListener(key, value, props, extras)
    else if ((key === 'value' || key === 'checked') && isUncontrolled(tag))
      extras.properties[key] = value
    else if (!isOn(key)) addAttribute(tag, key, value, props, extras)
  }
  if (isFunction(props.children)) props.children = props.children({})
  trackDirectives(extras.directives)
  if (instance.isStatic) props = withStaticProps(tag, props, extras)

  const { listeners, directives, properties, ref } = extras
  if (
    hasVNodeHook ||
    ref ||
    listeners.length + directives.length + Object.keys(properties).length
  ) {
    const [bind, ownRef] = [bindingRef(extras), props.ref]
    props.ref = (element: Element | null) => {
      bind(element)
      setReactRef(ownRef, element)
    }
  }
  return props
}
