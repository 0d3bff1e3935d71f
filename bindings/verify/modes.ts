import type { SfcOptions } from '../types.js'

/** The ways that a build compiles a component. */
export const MODES = {
  dev: {},
  prod: { isProduction: true },
  'ssr-dev': { ssr: true },
  'ssr-prod': { ssr: true, isProduction: true },
  'vapor-dev': { vapor: true },
  'vapor-prod': { vapor: true, isProduction: true },
} as const satisfies Record<string, SfcOptions>

export type Mode = keyof typeof MODES
