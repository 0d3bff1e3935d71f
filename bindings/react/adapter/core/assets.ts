// Finds components and directives by name.
import { camelize, capitalize, isString } from '@vue/shared'
import type { Data } from '../types/component'
import type { Directive } from '../types/directive'
import { warn } from './errors'
import { getCurrentInstance, renderingInstance } from './instance'

function spellings(name: string): string[] {
  return [name, camelize(name), capitalize(camelize(name))]
}

function lookUp(kind: 'components' | 'directives', name: string): any {
  const instance = renderingInstance ?? getCurrentInstance()
  if (!instance) return undefined
  const find = (registry: Data = {}): unknown => {
    const key = spellings(name).find((each) => Object.hasOwn(registry, each))
    return key && registry[key]
  }
  return find(instance.options[kind]) ?? find(instance.appContext[kind])
}

function findComponent(name: string): any {
  const self = renderingInstance?.type
  // A component may use itself, but `<button>` in Button.vue is the element.
  const isSelf =
    self?.name === name || (/[A-Z-]/.test(name) && spellings(name).includes(self?.name))
  return lookUp('components', name) ?? (isSelf ? self : undefined)
}

/** A name that nothing is registered under is rendered as an element. */
export function resolveComponent(name: string): any {
  return findComponent(name) ?? name
}

export function resolveDynamicComponent(is: unknown): any {
  return isString(is) && is ? resolveComponent(is) : is
}

export function resolveDirective(name: string): Directive | undefined {
  const directive = lookUp('directives', name)
  if (!directive) warn(`Failed to resolve directive: ${name}`)
  return directive
}
