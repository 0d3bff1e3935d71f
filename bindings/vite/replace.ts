import type { Plugin, PluginOption } from 'vite'
import type { Options } from '../bundler/options.js'
import type { Api } from './api.js'
import { vivace } from './plugin.js'

/**
 * What @vitejs/plugin-vue keeps among its options, but takes from Vite rather than from its user.
 */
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

function replace(target: Plugin, options: Options): void {
  const { include, exclude, options: given } = target.api as Api
  const inherited = Object.entries(given).filter(([name]) => !FROM_VITE.has(name))
  const replacement = vivace({ include, exclude, ...Object.fromEntries(inherited), ...options })
  // Vite has listed its plugins by now, and the framework holds on to this one, so the object must
  // stay.
  for (const key of Object.keys(target)) Reflect.deleteProperty(target, key)
  Object.assign(target, replacement)
}

/**
 * For frameworks that add @vitejs/plugin-vue themselves: turns their instances into Vivace's
 * plugin, with the options that they gave it and `options` on top.
 */
export function replacePluginVue(options: Options = {}): Plugin {
  return {
    name: 'vivace:replace-plugin-vue',
    enforce: 'pre',
    config: {
      order: 'pre',
      async handler(config) {
        const targets = (await flatten(config.plugins)).filter(
          ({ name, api }) => name === 'vite:vue' && api,
        )
        if (targets.length === 0)
          throw new Error(
            'replacePluginVue() found no @vitejs/plugin-vue to replace. Use vivace() instead.',
          )
        for (const target of targets) if (!('vivace' in target.api)) replace(target, options)
      },
    },
  }
}
