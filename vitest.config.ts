import path from 'node:path'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  // Tests import the package by name and get its source, so they need no build after an edit of it.
  resolve: {
    alias: [
      { find: /^vivace$/, replacement: path.join(import.meta.dirname, 'bindings/index.ts') },
      {
        find: /^vivace\/vite$/,
        replacement: path.join(import.meta.dirname, 'bindings/vite/index.ts'),
      },
    ],
  },
  test: {
    include: ['__test__/**/*.test.ts'],
    // This suite has its own packages and command.
    exclude: ['**/node_modules/**', '__test__/ecosystem/**'],
    // Only there to end a hang: no test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
})
