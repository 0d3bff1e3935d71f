// What the plugin adds to Vite's config, and what it takes from it.
import path from 'node:path'
import type { ResolvedConfig, UserConfig } from 'vite'
import { checkOptions, type Features, type Options } from '../bundler/options.js'
import { toPosix } from '../paths.js'
import type { ViteProject } from './project.js'

/** A `define` value is code, or a value that Vite turns into code. */
function definedFlag(config: Pick<UserConfig, 'define'>, name: string): unknown {
  const value: unknown = config.define?.[name]
  return value === 'true' || value === 'false' ? value === 'true' : value
}

export function configFor(features: Features, config: UserConfig): UserConfig {
  const flag = (name: string, option: boolean | undefined, fallback: boolean): object => ({
    [name]: option ?? definedFlag(config, name) ?? fallback,
  })
  return {
    resolve: { dedupe: config.build?.ssr ? [] : ['vue'] },
    define: {
      ...flag('__VUE_OPTIONS_API__', features.optionsAPI, true),
      ...flag('__VUE_PROD_DEVTOOLS__', features.prodDevtools || undefined, false),
      ...flag(
        '__VUE_PROD_HYDRATION_MISMATCH_DETAILS__',
        features.prodHydrationMismatchDetails || undefined,
        false,
      ),
    },
  }
}

/** Lightning CSS sees `:deep()` before the plugin has removed it. */
function hideScopingWarnings({ css, logger }: ResolvedConfig): void {
  if (css.transformer !== 'lightningcss') return
  const warn = logger.warn.bind(logger)
  logger.warn = (message, options) => {
    if (!/\[lightningcss\] '(deep|slotted|global)' is not recognized/.test(message))
      warn(message, options)
  }
}

/** `dev` came with Vite 6, and took over from `css.devSourcemap` in the course of Vite 8. */
function wantsCssMaps({ dev, css }: ResolvedConfig): boolean {
  const maps: boolean | { css?: boolean } | undefined = dev?.sourcemap
  return (typeof maps === 'object' ? maps.css : maps) ?? css.devSourcemap === true
}

const switchOr = (given: unknown, fallback: boolean): boolean =>
  typeof given === 'boolean' ? given : fallback

/** Fills in the options that the user did not give. */
export function adoptConfig(project: ViteProject, given: Options, config: ResolvedConfig): void {
  const isProduction = switchOr(given.isProduction, config.isProduction)
  const keepsDevtools =
    project.options.features?.prodDevtools || definedFlag(config, '__VUE_PROD_DEVTOOLS__')
  project.options = {
    ...project.options,
    viteConfig: config,
    root: toPosix(path.resolve(config.root, given.root ?? '.')),
    isProduction,
    sourceMap: switchOr(
      given.sourceMap,
      config.command === 'serve' || Boolean(config.build.sourcemap),
    ),
    cssDevSourcemap: config.command === 'serve' && wantsCssMaps(config),
    devToolsEnabled: !isProduction || Boolean(keepsDevtools),
  }
  for (const name of checkOptions(given))
    project.warnOnce(`the option "${name}" is unknown, and has no effect`)
  hideScopingWarnings(config)
  project.detectVue()
}
