import type { Plugin, PluginOption } from 'vite'
import type { Options } from './options.js'
import { type Api, vivace } from './plugin.js'

/** What @vitejs/plugin-vue keeps among its options, but takes from Vite rather than from its user. */
const FROM_VITE = new Set([
  'root',
  'isProduction',
  'sourceMap',
  'cssDevSourcemap',
  'devToolsEnabled',
  'devServer',
  'viteConfig',
])

async function flatten(option: PluginOption): Promise<Plugin[]> {
  const plugin = await option
  if (Array.isArray(plugin)) return (await Promise.all(plugin.map(flatten))).flat()
  return plugin ? [plugin as Plugin] : []
}

/**
 * For frameworks that add @vitejs/plugin-vue themselves: turns their instance into Vivace's plugin, with the options
 * that they gave it and `options` on top.
 */
export function replacePluginVue(options: Options = {}): Plugin {
  return {
    name: 'vivace:replace-plugin-vue',
    enforce: 'pre',
    config: {
      order: 'pre',
      async handler(config) {
        const target = (await flatten(config.plugins)).find(
          (plugin): plugin is Plugin<Api> => plugin.name === 'vite:vue',
        )
        if (!target?.api)
          throw new Error('replacePluginVue() found no @vitejs/plugin-vue to replace. Use vivace() instead.')
        if ('vivace' in target.api) return
        const { include, exclude } = target.api as Api
        const inherited = Object.entries((target.api as Api).options).filter(([name]) => !FROM_VITE.has(name))
        const replacement = vivace({ include, exclude, ...Object.fromEntries(inherited), ...options })
        // Vite has listed its plugins by now, and the framework holds on to this one, so the object must stay.
        for (const key of Object.keys(target)) Reflect.deleteProperty(target, key)
        Object.assign(target, replacement)
      },
    },
  }
}
