// What `runtime/rolldown.config.ts` builds for browsers. `src/site/bundle` takes of each module only
// what a page needs.
import type { OutputOptions, RolldownOptions } from 'rolldown'

export function browserBundles(dir: string | undefined): RolldownOptions[] {
  const bundle = (name: string, file: string, output?: OutputOptions): RolldownOptions => ({
    input: { [`browser-${name}`]: `browser/${file}.ts` },
    platform: 'browser',
    output: { dir, minify: true, comments: false, ...output },
  })
  const vue = (name: string, hasOptionsApi: boolean): RolldownOptions => ({
    ...bundle(name, 'vue'),
    transform: {
      define: {
        'process.env.NODE_ENV': '"production"',
        __VUE_OPTIONS_API__: String(hasOptionsApi),
        __VUE_PROD_DEVTOOLS__: 'false',
        __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
      },
    },
  })
  return [
    vue('vue', false),
    vue('vue-options', true),
    {
      ...bundle('islands', 'index'),
      external: ['vue'],
      transform: { define: { 'process.env.NODE_ENV': '"production"' } },
    },
    bundle('loader', 'loader', { format: 'iife', name: 'loader' }),
    bundle('reload', 'reload', { format: 'iife' }),
  ]
}
