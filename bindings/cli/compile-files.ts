import { compileSfcBatch } from '../batch.js'
import type { SfcOptions, SfcResult } from '../types.js'
import { installedVueVersion } from './project.js'
import { Progress } from './terminal.js'

/**
 * Enough to keep every thread busy, and few enough that a large tree is never in memory at once.
 */
const SLICE = 500

const isCustomElement = (file: string): boolean => file.endsWith('.ce.vue')

/** As for the plugin, its name makes a component a custom element. */
export const optionsFor = (file: string, options: SfcOptions): SfcOptions => ({
  ...options,
  customElement: isCustomElement(file),
})

async function compileSlice(files: string[], options: SfcOptions): Promise<Map<string, SfcResult>> {
  const results = new Map<string, SfcResult>()
  for (const customElement of [false, true]) {
    const batch = files.filter((file) => isCustomElement(file) === customElement)
    const compiled = await compileSfcBatch(batch, { ...options, customElement })
    batch.forEach((file, index) => results.set(file, compiled[index]!))
  }
  return results
}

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
      const slice = files.slice(start, start + SLICE)
      const results = await compileSlice(slice, options)
      for (const file of slice) {
        await each(file, results.get(file)!)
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

export function targetOf({
  ssr,
  vapor,
  production,
}: { [Name in keyof typeof TARGET_OPTIONS]?: boolean }): SfcOptions {
  const installed = installedVueVersion()
  // `--vapor` asks for Vue 3.6, whatever is installed.
  const vueVersion = vapor && installed?.startsWith('3.5.') ? undefined : installed
  return { ssr, vapor, isProduction: production, vueVersion }
}
