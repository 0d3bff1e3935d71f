// build.rs runs this from the crate's folder, and embeds what it writes.
import path from 'node:path'
import { defineConfig, type Plugin } from 'rolldown'
import { browserBundles } from '../browser/bundles.ts'

const dir = process.env.OUT_DIR

/** Has Vue's server renderer escape text natively. */
const nativeEscaping: Plugin = {
  name: 'native-escaping',
  resolveId: (source, importer) =>
    source === '@vue/shared' && importer?.includes('server-renderer.esm-bundler')
      ? path.resolve('runtime/shared.ts')
      : null,
}

export default defineConfig([
  {
    input: { runtime: 'runtime/main.ts' },
    platform: 'browser',
    plugins: [nativeEscaping],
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
