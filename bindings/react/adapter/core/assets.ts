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

/** A name that nothing is registered under is rendered as an element. */
export function resolveComponent(name: string): any {
  const self = renderingInstance?.type
  return lookUp('components', name) ?? (spellings(name).includes(self?.name) ? self : name)
}

export function resolveDynamicComponent(is: unknown): any {
  if (!isString(is) || !is) return is
  // `is="button"` in Button.vue is the element.
  return /[A-Z-]/.test(is) ? resolveComponent(is) : (lookUp('components', is) ?? is)
}

export function resolveDirective(name: string): Directive | undefined {
  const directive = lookUp('directives', name)
  if (!directive) warn(`Failed to resolve directive: ${name}`)
  return directive
}
