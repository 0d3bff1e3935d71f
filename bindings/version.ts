import { createRequire } from 'node:module'

/**
 * The package's own. This file and every file of the bundle stand one folder below the manifest.
 */
export const ownVersion = (): string =>
  (createRequire(import.meta.url)('../package.json') as { version: string }).version
