import { compileSfcBatch } from '../batch.js'
import type { SfcOptions, SfcResult } from '../types.js'
import { Progress } from './terminal.js'

/** Enough to keep every thread busy, and few enough that a large tree is never in memory at once. */
const SLICE = 500

/** Compiles files on all cores, with progress, and hands over each result in order. */
export async function compileFiles(
  label: string,
  files: string[],
  options: SfcOptions,
  each: (file: string, result: SfcResult) => void | Promise<void>,
): Promise<void> {
  const progress = new Progress(label, files.length)
  try {
    for (let start = 0; start < files.length; start += SLICE) {
      const results = await compileSfcBatch(files.slice(start, start + SLICE), options)
      for (const [index, result] of results.entries()) {
        await each(files[start + index]!, result)
        progress.advance()
      }
    }
  } finally {
    progress.clear()
  }
}

export const TARGET_OPTIONS = {
  ssr: { help: 'Compile for server-side rendering' },
  vapor: { help: "Compile for Vue 3.6's Vapor runtime" },
  production: { help: 'Compile for production' },
} as const

export function targetOf({ ssr, vapor, production }: { [Name in keyof typeof TARGET_OPTIONS]?: boolean }): SfcOptions {
  return { ssr, vapor, isProduction: production }
}
