// The classes and hooks with which one element enters or leaves.
import { capitalize, isObject } from '@vue/shared'
import type { ReactNode } from 'react'
import { callWithAsyncErrorHandling } from '../core/errors'
import type { Instance } from '../core/instance'
import type { AnyFunction, Data } from '../types/component'

type Phase = 'enter' | 'appear' | 'leave'
type Name = Capitalize<Phase>
type Hook = (element: any, done: () => void) => unknown

export type TransitionProps = {
  name?: string
  type?: 'transition' | 'animation'
  css?: boolean
  appear?: boolean
  mode?: 'in-out' | 'out-in' | 'default'
  duration?: number | string | { enter: number; leave: number }
  children?: ReactNode
} & { [Key in `${Phase}${'From' | 'Active' | 'To'}Class`]?: string } & {
  [Key in `on${Name}` | `on${'Before' | 'After'}${Name}` | `on${Name}Cancelled`]?: Hook | Hook[]
}

export function transitionProps(): Data {
  const props: Data = { name: null, type: null, mode: null, duration: null, appear: Boolean }
  // Vue's compiler passes this around `v-show`.
  props.persisted = Boolean
  props.css = { type: Boolean, default: true }
  for (const phase of ['enter', 'appear', 'leave']) {
    const name = capitalize(phase)
    for (const step of ['From', 'Active', 'To']) props[`${phase}${step}Class`] = null
    for (const hook of [name, `Before${name}`, `After${name}`, `${name}Cancelled`])
      props[`on${hook}`] = null
  }
  return props
}

/** Ends what is under way on each element. */
const running = new WeakMap<Element, (isCancelled?: boolean) => void>()

export function endTransition(element: Element, isCancelled?: boolean): void {
  running.get(element)?.(isCancelled)
}

const addedClasses = new WeakMap<Element, Set<string>>()

export function toggleClasses(element: Element, names: string, isOn: boolean): void {
  const added = addedClasses.get(element) ?? new Set()
  addedClasses.set(element, added)
  for (const name of names.match(/\S+/g) ?? []) {
    element.classList.toggle(name, isOn)
    if (isOn) added.add(name)
    else added.delete(name)
  }
}

/** When `className` changes, React overwrites the classes of a transition that is under way. */
export function restoreClasses(element: Element): void {
  for (const name of addedClasses.get(element) ?? []) element.classList.add(name)
}

export function forceReflow(): void {
  void document.body.offsetHeight
}

/** The longest of an element's transitions or animations, and how many end events it will send. */
export function cssTiming(element: Element, type?: string) {
  const style = getComputedStyle(element) as Data
  const times = (name: string): number[] =>
    String(style[name] || '0s')
      .split(',')
      .map((time) => parseFloat(time) * (time.endsWith('ms') ? 1 : 1000) || 0)
  const timings = (type ? [type] : ['animation', 'transition']).map((kind) => {
    const [delays, durations] = [times(`${kind}Delay`), times(`${kind}Duration`)]
    const ends = durations.map((duration, index) => duration + delays[index % delays.length]!)
    return { event: `${kind}end`, count: ends.length, total: Math.max(...ends) }
  })
  return timings.reduce((longest, each) => (each.total > longest.total ? each : longest))
}

function whenCssEnds(element: Element, type: string | undefined, done: () => void): void {
  const { event, count, total } = cssTiming(element, type)
  if (!total) return done()
  let remaining = count
  const finish = (): void => {
    element.removeEventListener(event, onEnd)
    done()
  }
  const onEnd = ({ target }: Event): void => {
    if (target === element && !--remaining) finish()
  }
  element.addEventListener(event, onEnd)
  // A property that does not change sends no event.
  setTimeout(finish, total + 1)
}

export function runTransition(
  instance: Instance,
  element: Element,
  phase: Phase,
  onEnd?: (isCancelled?: boolean) => void,
): void {
  const { props } = instance
  const base = phase === 'leave' ? 'leave' : 'enter'
  // What is not given for `appear` is taken from `enter`.
  const hooks = (pattern: string): AnyFunction[] => {
    const given = (name: string): unknown => props[pattern.replace('*', capitalize(name))]
    return [given(phase) ?? given(base) ?? []].flat() as AnyFunction[]
  }
  const call = (pattern: string, ...rest: unknown[]): void =>
    callWithAsyncErrorHandling(hooks(pattern), instance, 'transition hook', [element, ...rest])
  const setStep = (step: string, isOn: boolean): void => {
    const given = props[`${phase}${step}Class`] ?? props[`${base}${step}Class`]
    const names = given ?? `${props.name ?? 'v'}-${base}-${step.toLowerCase()}`
    if (props.css) toggleClasses(element, names, isOn)
  }
  const finish = (isCancelled?: boolean): void => {
    if (running.get(element) !== finish) return
    running.delete(element)
    for (const step of ['From', 'Active', 'To']) setStep(step, false)
    onEnd?.(isCancelled)
    call(isCancelled ? 'on*Cancelled' : 'onAfter*')
  }
  const done = (): void => finish()

  endTransition(element, true)
  running.set(element, finish)
  call('onBefore*')
  setStep('From', true)
  // The first step has to be laid out without the transition, or the way to it would be animated.
  if (props.css && phase === 'leave') forceReflow()
  setStep('Active', true)
  const hookEndsIt = hooks('on*').some((hook) => hook.length > 1)
  call('on*', done)
  if (!props.css) return hookEndsIt ? undefined : done()

  const start = (): void => {
    if (running.get(element) !== finish) return
    setStep('From', false)
    setStep('To', true)
    const duration = isObject(props.duration) ? props.duration[base] : props.duration
    if (hookEndsIt) return
    if (duration == null) whenCssEnds(element, props.type, done)
    else setTimeout(done, Number(duration))
  }
  // After two frames, the first step has been painted.
  requestAnimationFrame(() => requestAnimationFrame(start))
}
