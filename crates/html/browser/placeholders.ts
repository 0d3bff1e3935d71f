// For a request without data: shows in islands the text that the host has filled in since.
import type { ComponentInternalInstance } from 'vue'
import { leavePlaceholders } from '../runtime/placeholders.js'
import type { Feature } from './islands.js'

interface Placeholders {
  text(parts: string[], instance: ComponentInternalInstance): string | undefined
}

export function withPlaceholders(entry?: unknown): Feature {
  return ({ app, source }) => {
    const filled = new Map<string | undefined, string>()
    let element = source.previousElementSibling
    for (; element instanceof HTMLTemplateElement; element = element.previousElementSibling) {
      filled.set(`{{ ${element.dataset.placeholder} }}`, element.content.textContent)
    }
    leavePlaceholders(app, entry)
    const placeholders = app.config.globalProperties.$vivace as Placeholders
    const { text } = placeholders
    placeholders.text = (parts, instance) => {
      const placeholder = text(parts, instance)
      return filled.get(placeholder) ?? placeholder
    }
  }
}
