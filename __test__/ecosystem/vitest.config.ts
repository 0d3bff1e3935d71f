import path from 'node:path'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  // The built package, as its users get it.
  resolve: {
    alias: {
      'vivace/vite': path.join(import.meta.dirname, '../../dist/vite.js'),
      vivace: path.join(import.meta.dirname, '../../dist/index.js'),
    },
  },
  test: {
    include: ['*.test.ts'],
    server: { deps: { external: [/\/dist\//] } },
    // Only there to end a hang: no test measures time.
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
})
