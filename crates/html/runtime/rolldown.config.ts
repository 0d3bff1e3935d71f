// build.rs runs this from the crate's folder, and embeds what it writes.
import path from 'node:path'
import { defineConfig, type Plugin } from 'rolldown'
import { browserBundles } from '../browser/bundles.ts'

const dir = process.env.OUT_DIR

const isServerRenderer = (id = ''): boolean => id.includes('server-renderer.esm-bundler')

/** Has Vue's server renderer escape text natively, and compile `template` options with Vivace. */
const nativeHelpers: Plugin = {
  name: 'native-helpers',
  resolveId: (source, importer) =>
    source === '@vue/shared' && isServerRenderer(importer)
      ? path.resolve('runtime/shared.ts')
      : null,
  transform(code, id) {
    if (!isServerRenderer(id)) return null
    const call = 'ssrCompile(comp.template)'
    if (!code.includes(call)) throw new Error(`Vue's server renderer no longer calls ${call}.`)
    const file = JSON.stringify(path.resolve('runtime/inline-template.ts'))
    const patched = code.replace(call, 'compileInlineTemplate(instance)')
    return `import { compileInlineTemplate } from ${file}\n${patched}`
  },
}

export default defineConfig([
  {
    input: { runtime: 'runtime/main.ts' },
    platform: 'browser',
    plugins: [nativeHelpers],
    transform: {
      define: {
        'process.env.NODE_ENV': '"production"',
        __VUE_OPTIONS_API__: 'true',
        __VUE_PROD_DEVTOOLS__: 'false',
        __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
      },
    },
    output: { dir, format: 'iife', minify: { compress: true, mangle: false } },
  },
  ...browserBundles(dir),
])
