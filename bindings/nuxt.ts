import type { PluginOption } from 'vite'
import { type Options, replacePluginVue } from './vite/index.js'

/** The little that this module needs of Nuxt, so that the package need not depend on it. */
interface Nuxt {
  options: { builder?: unknown; vivace?: Options; vite: { plugins?: PluginOption[] } }
}

/** Makes Nuxt compile with Vivace. The plugin's options go beside the module's name, or under the key `vivace`. */
export default function vivaceModule(options: Options | undefined, nuxt: Nuxt): void {
  const { builder, vivace, vite } = nuxt.options
  if (typeof builder === 'string' && !builder.includes('vite')) throw new Error(`vivace/nuxt needs Nuxt's Vite builder, not ${builder}.`)
  vite.plugins = [...(vite.plugins ?? []), replacePluginVue({ ...vivace, ...options })]
}

vivaceModule.getMeta = (): { name: string; configKey: string } => ({ name: 'vivace', configKey: 'vivace' })
