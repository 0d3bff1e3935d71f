// Vue's libraries: what becomes of each, and what a React app would use.
import type { Note, FilePosition } from './note.js'
import { packageOf } from './paths.js'

/**
 * - `works`: runs on the adapter, and is tested there.
 * - `untested`: depends on Vue, and runs as far as the adapter has what it uses.
 * - `renderer`: is built on Vue's renderer or compiler, which the output lacks.
 */
export type Support = 'works' | 'untested' | 'renderer'

export interface Library {
  support: Support
  counterpart?: string
}

const COUNTERPARTS: Record<Support, Record<string, string>> = {
  works: {
    pinia: 'Zustand or Redux Toolkit',
    'vue-router': 'React Router or TanStack Router',
    'vue-i18n': 'react-i18next or react-intl',
    '@vueuse/core': 'react-use or usehooks-ts',
    '@vueuse/shared': 'react-use or usehooks-ts',
  },
  untested: {
    vuex: 'Redux Toolkit',
    '@pinia/colada': '@tanstack/react-query',
    '@tanstack/vue-query': '@tanstack/react-query',
    '@tanstack/vue-table': '@tanstack/react-table',
    '@tanstack/vue-virtual': '@tanstack/react-virtual',
    '@tanstack/vue-form': '@tanstack/react-form',
    '@vue/apollo-composable': '@apollo/client',
    '@urql/vue': 'urql',
    '@unhead/vue': '@unhead/react',
    '@vueuse/head': '@unhead/react',
    '@floating-ui/vue': '@floating-ui/react',
    '@sentry/vue': '@sentry/react',
    'vee-validate': 'react-hook-form',
    '@vuelidate/core': 'react-hook-form',
    'lucide-vue-next': 'lucide-react',
    '@heroicons/vue': '@heroicons/react',
    '@iconify/vue': '@iconify/react',
    '@fortawesome/vue-fontawesome': '@fortawesome/react-fontawesome',
    'vue-chartjs': 'react-chartjs-2',
    'vue-echarts': 'echarts-for-react',
  },
  renderer: {
    vuetify: 'MUI',
    quasar: 'MUI',
    primevue: 'PrimeReact',
    'element-plus': 'Ant Design',
    'ant-design-vue': 'Ant Design',
    'naive-ui': 'Ant Design or Mantine',
    'view-ui-plus': 'Ant Design',
    '@arco-design/web-vue': '@arco-design/web-react',
    'tdesign-vue-next': 'tdesign-react',
    vant: 'Ant Design Mobile',
    buefy: 'Bulma with your own components',
    'bootstrap-vue-next': 'React Bootstrap',
    '@oruga-ui/oruga-next': 'React Aria',
    'reka-ui': 'Radix UI',
    'radix-vue': 'Radix UI',
    '@headlessui/vue': '@headlessui/react',
    '@ionic/vue': '@ionic/react',
    '@nuxt/ui': 'shadcn/ui',
    '@tiptap/vue-3': '@tiptap/react',
    '@vue-flow/core': '@xyflow/react',
    '@inertiajs/vue3': '@inertiajs/react',
    'motion-v': 'Motion for React',
    vuedraggable: 'dnd kit',
    'vue-sonner': 'sonner',
    'floating-vue': '@floating-ui/react',
    '@vue/test-utils': '@testing-library/react',
    '@testing-library/vue': '@testing-library/react',
    '@vue/server-renderer': 'react-dom/server',
    'vue/server-renderer': 'react-dom/server',
    nuxt: 'Next.js or React Router',
    vitepress: 'Docusaurus',
  },
}

export function knownLibrary(name: string): Library | undefined {
  const support = (Object.keys(COUNTERPARTS) as Support[]).find((each) =>
    Object.hasOwn(COUNTERPARTS[each], name),
  )
  return support && { support, counterpart: COUNTERPARTS[support][name] }
}

/** For the import of something that cannot work in the output. */
export function libraryNote(specifier: string, place: FilePosition): Note | undefined {
  if (/^vue\/(dist\/|compiler-sfc|jsx)/.test(specifier)) {
    const message = `"${specifier}" is a part of Vue itself, which the output does not have.`
    return { ...place, kind: 'library', message, help: 'Import from "vue", or do without it.' }
  }
  const name = knownLibrary(specifier) ? specifier : (packageOf(specifier) ?? '')
  const library = knownLibrary(name)
  // A library's styles need no renderer.
  if (library?.support !== 'renderer' || /\.(css|s[ac]ss|less)$|\/styles$/.test(specifier))
    return undefined
  const message = `${name} is written for Vue's own renderer, so it may fail or differ on React.`
  return { ...place, kind: 'library', message, help: `Replace it with ${library.counterpart}.` }
}
