import type { PluginOption } from 'vite'
import { type Options, replacePluginVue } from './vite/index.js'

/**
 * Features that Nuxt builds on node transforms, which would send every file to the official
 * compiler.
 */
const NEED_NODE_TRANSFORMS = ['compilerComponentResolution', 'templateDiagnostics'] as const

type Experimental = Partial<Record<(typeof NEED_NODE_TRANSFORMS)[number], boolean>>

/** The little that this module needs of Nuxt, so that the package need not depend on it. */
interface Nuxt {
  options: {
    builder?: unknown
    vivace?: Options
    vite: { plugins?: PluginOption[] }
    experimental: Experimental
    /** The config files as they were written, without Nuxt's defaults. */
    _layers: { config: { experimental?: Experimental } }[]
  }
}

/** Switches those features off, unless the app asks for them. */
function avoidNodeTransforms({ options: { experimental, _layers } }: Nuxt): void {
  const byDefault = NEED_NODE_TRANSFORMS.filter(
    (name) => experimental[name] && !_layers.some(({ config }) => config.experimental?.[name]),
  )
  if (byDefault.length === 0) return
  for (const name of byDefault) experimental[name] = false
  const names = byDefault.map((name) => `experimental.${name}`).join(' and ')
  console.info(`[vivace] switched off ${names}, which only the slower vue/compiler-sfc can run`)
}

/**
 * Makes Nuxt compile with Vivace. The plugin's options go beside the module's name, or under the
 * key `vivace`.
 */
export default function vivaceModule(options: Options | undefined, nuxt: Nuxt): void {
  const { builder, vivace, vite } = nuxt.options
  if (typeof builder === 'string' && !builder.includes('vite'))
    throw new Error(`vivace/nuxt needs Nuxt's Vite builder, not ${builder}.`)
  avoidNodeTransforms(nuxt)
  vite.plugins = [...(vite.plugins ?? []), replacePluginVue({ ...vivace, ...options })]
}

vivaceModule.getMeta = (): { name: string; configKey: string } => ({
  name: 'vivace',
  configKey: 'vivace',
})
