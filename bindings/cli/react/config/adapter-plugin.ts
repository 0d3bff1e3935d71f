// The Vite plugin that is written into a configuration, to put the adapter in Vue's place.
import { wayFrom } from '../paths.js'
import type { Project } from '../project.js'
import { ADAPTER } from '../specifiers.js'
import { quote } from '../syntax/editor.js'
import { I18N_PLUGIN } from './plugins.js'

export const REACT_PLUGIN = '@vitejs/plugin-react'
const VUE_MODULES = ['vue', '@vue/runtime-core', '@vue/runtime-dom']

interface AdapterPlugin {
  name: string
  /** The expression for the path of the adapter's entry. */
  entry: string
  /** The packages that import `vue`. */
  libraries: string[]
}

/** As a plugin, these settings reach a configuration of any shape, and leave the user's alone. */
export function adapterPlugin({ name, entry, libraries }: AdapterPlugin, project: Project): string {
  const list = (items: string[]): string => `[${items.map((item) => quote(item)).join(', ')}]`
  const compilesMessages = [...project.modules.values()].some(({ imports }) =>
    imports.some(({ specifier }) => specifier === I18N_PLUGIN),
  )
  const identity = compilesMessages
    ? `// unplugin-vue-i18n does nothing unless it finds these.\n  name: 'vite:vue',\n  api: { options: {} },`
    : `name: 'vue-adapter',`
  return `// The app and its libraries import \`vue\`, and get the adapter, which renders with React.
const ${name} = {
  ${identity}
  config: () => ({
    resolve: {
      alias: [
        {
          find: /^(vue|${ADAPTER}|@vue\\/runtime-(core|dom))$/,
          replacement: ${entry},
        },
      ],
    },
    define: {
      __VUE_OPTIONS_API__: true,
      __VUE_PROD_DEVTOOLS__: false,
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: false,
    },
    optimizeDeps: {
      // Otherwise the libraries would be bundled with a second copy of the adapter.
      exclude: ${list(VUE_MODULES)},
      include: ['@vue/reactivity', '@vue/shared', 'react-dom/client'],
    },
    ssr: { noExternal: ${list(libraries)} },
  }),
}`
}

/** For a project that had no configuration. */
export function newViteConfig(name: string, project: Project, libraries: string[]): string {
  const way = quote(wayFrom(name, `${project.adapter}/index.ts`))
  const entry = `fileURLToPath(new URL(${way}, import.meta.url))`
  return `import { fileURLToPath } from 'node:url'
import react from '${REACT_PLUGIN}'

${adapterPlugin({ name: 'vueAdapter', entry, libraries }, project)}

export default { plugins: [react(), vueAdapter] }
`
}
