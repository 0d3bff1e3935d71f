// The Vite plugins that a conversion must know of, and their calls in a configuration.
import type * as t from '@babel/types'
import { nameOf } from '../../../verify/tree.js'
import { requiredBy, type Script } from '../syntax/script.js'

export const VUE_PLUGINS = ['@vitejs/plugin-vue', 'vivace/vite']
export const JSX_PLUGIN = '@vitejs/plugin-vue-jsx'
export const COMPONENTS_PLUGIN = 'unplugin-vue-components/vite'
export const I18N_PLUGIN = '@intlify/unplugin-vue-i18n/vite'
export const AUTO_IMPORT_PLUGIN = 'unplugin-auto-import/vite'

/** They have nothing left to do: converted components import what they use, and have names. */
export const NEEDLESS_PLUGINS = [
  JSX_PLUGIN,
  COMPONENTS_PLUGIN,
  'vite-plugin-vue-devtools',
  'vite-plugin-vue-inspector',
  'vite-plugin-vue-setup-extend',
  'unplugin-vue-setup-extend-plus/vite',
  'unplugin-vue-define-options/vite',
]

const ROUTES_FROM_FILES =
  'It looks for .vue files. Give it the extensions .tsx and .jsx, or write the routes out.'
const MACROS = 'Its macros are not converted. Write what they stand for, and convert again.'

/** They stay, and need a person. Each has what to do. */
export const VUE_ONLY_PLUGINS: Record<string, string> = {
  'vue-router/vite': ROUTES_FROM_FILES,
  'unplugin-vue-router/vite': ROUTES_FROM_FILES,
  'vite-plugin-pages': ROUTES_FROM_FILES,
  'vite-plugin-vue-layouts': ROUTES_FROM_FILES,
  'vite-plugin-vue-layouts-next': ROUTES_FROM_FILES,
  'vue-macros/vite': MACROS,
  'unplugin-vue-macros/vite': MACROS,
  'vite-svg-loader': 'It compiles SVG files for Vue. Use vite-plugin-svgr.',
  'unplugin-icons/vite': 'Set its `compiler` to "jsx" and its `jsx` to "react".',
  'unplugin-vue-markdown/vite': 'It compiles Markdown for Vue. Use @mdx-js/rollup.',
  'vite-plugin-vuetify': 'Remove it together with Vuetify.',
  '@quasar/vite-plugin': 'Remove it together with Quasar.',
  'vite-plugin-checker': 'If it has `vueTsc`, write `typescript` in its place.',
}

/** The calls of what `script` imports from one of `modules`. */
export function pluginCalls(script: Script, modules: string[]): t.CallExpression[] {
  const imports = script.imports()
  return script.all('CallExpression').filter(({ callee }) => {
    // `vue.default()` is how some call it from CommonJS.
    const name = nameOf(callee.type === 'MemberExpression' ? callee.object : callee)
    return modules.includes(requiredBy(callee) ?? imports.get(name ?? '')?.from ?? '')
  })
}
