// Directives, as props to spread: `<input {...model(vm.text, (text) => (vm.text = text))} />`.
import { isString } from '@vue/shared'
import { resolveDirective } from '../core/assets'
import { renderingInstance } from '../core/instance'
import { vModelDynamic } from '../dom/model'
import { vShow } from '../dom/show'
import { DIRECTIVE, keyOf, REF } from '../tree/keys'
import type { Data } from '../types/component'
import type { Directive, DirectiveUse } from '../types/directive'

function toProps(use: Omit<DirectiveUse, 'owner'>): object {
  const key = `${DIRECTIVE}${keyOf(use.dir)} ${keyOf(use.arg)} ${Object.keys(use.modifiers)}`
  return { [key]: { ...use, owner: renderingInstance } }
}

/** `v-name:arg.modifier="value"`. A name is looked up in the `directives` option and the app. */
export function directive(
  definition: Directive | string | undefined,
  value?: unknown,
  arg?: any,
  modifiers: Data = {},
): object {
  const dir = isString(definition) ? resolveDirective(definition) : definition
  return dir ? toProps({ dir, value, arg, modifiers }) : {}
}

/** `v-show` */
export function show(isShown: unknown): object {
  return directive(vShow, isShown)
}

/** `v-model` on an input, a textarea or a select. */
export function model(value: unknown, assign: (value: any) => unknown, ...names: string[]): object {
  const modifiers = Object.fromEntries(names.map((name) => [name, true]))
  return toProps({ dir: vModelDynamic, value, modifiers, assign })
}

/** `ref="name"` and `:ref="target"`. Inside `v-for` the ref holds an array. */
export function templateRef(target: unknown, isInList = false): object {
  return target == null ? {} : { [REF]: { i: renderingInstance, r: target, f: isInList } }
}
