// For a request without data. `src/module/placeholders.rs` shows the calls that templates make.
import { escapeHtml, hasOwn } from '@vue/shared'
import type { App, ComponentInternalInstance } from 'vue'

/** The paths in the data that a parent would have passed, by prop. */
type Passed = (() => void) & { paths?: Map<string, string> }

const placeholders = new Set<string>()

export function leavePlaceholders(app: App, entry: unknown): void {
  /** What the host calls `name`, if it is data. */
  function pathOf(name: string, instance: ComponentInternalInstance): string | undefined {
    if (!hasOwn(instance.props, name)) return name in instance.proxy! ? undefined : name
    if (instance.type === entry) return instance.props[name] === undefined ? name : undefined
    const hooks = [instance.vnode.props?.onVnodeUnmounted].flat() as (Passed | undefined)[]
    return hooks.map((hook) => hook?.paths?.get(name)).findLast(Boolean)
  }

  app.config.globalProperties.$vivace = {
    /** Every second part is a name. Gives nothing if the expression can be evaluated. */
    text(parts: string[], instance: ComponentInternalInstance): string | undefined {
      const paths = parts.map((part, index) => (index % 2 ? pathOf(part, instance) : undefined))
      if (!paths.some(Boolean)) return undefined
      const placeholder = `{{ ${parts.map((part, index) => paths[index] ?? part).join('')} }}`
      placeholders.add(placeholder)
      return placeholder
    },

    pathOf,

    pass(props: [name: string, path: string][], instance: ComponentInternalInstance): Passed {
      const paths = new Map<string, string>()
      for (const [name, path] of props) {
        const [first = '', ...rest] = path.split('.')
        const start = pathOf(first, instance)
        if (start) paths.set(name, [start, ...rest].join('.'))
      }
      return Object.assign(() => {}, { paths })
    },
  }
}

/** The host reads `{{ a > b }}` as the author wrote it, and not as `{{ a &gt; b }}`. */
export function unescapePlaceholders(html: string): string {
  for (const text of placeholders) html = html.replaceAll(escapeHtml(text), () => text)
  return html
}
