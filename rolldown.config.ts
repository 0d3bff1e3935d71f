// Node takes most of a millisecond to import each module, so the package ships few of them.
import { defineConfig } from 'rolldown'

export default defineConfig({
  input: {
    index: 'bindings/index.ts',
    vite: 'bindings/vite/index.ts',
    nuxt: 'bindings/nuxt.ts',
    cli: 'bindings/cli/main.ts',
  },
  platform: 'node',
  // Packages and Node's own modules. A path on Windows has a colon.
  external: /^(node:)?[\w@][^:]*$/,
  output: {
    dir: 'dist',
    cleanDir: true,
    chunkFileNames: '_[name].js',
    minifyInternalExports: false,
    // The command line imports the version without loading the binary.
    codeSplitting: {
      groups: [{ name: 'api', test: /bindings[\\/](?!index|nuxt|version)\w+\.ts$/ }],
    },
  },
})
