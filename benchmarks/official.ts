// The official compiler, for this thread or as a worker.
import { parentPort, workerData } from 'node:worker_threads'
import type { SfcOptions } from 'vivace'
import type { OfficialResult } from '../bindings/verify/official.js'
import { loadToolchain } from '../bindings/verify/toolchain.js'
import type { Component } from '../scripts/corpus.js'
import { officialJavaScript } from '../scripts/official.js'

export const SCOPE_ID = 'data-v-1a2b3c4d'

export function officialCompiler(options: SfcOptions): (component: Component) => OfficialResult {
  const toolchain = loadToolchain({
    root: '.',
    production: options.isProduction ?? false,
    typescript: 'typescript-5',
  })
  return ({ filename, source }) =>
    officialJavaScript(toolchain, source, { ...options, filename, scopeId: SCOPE_ID })
}

if (parentPort) {
  const compile = officialCompiler(workerData)
  parentPort.on('message', (components: Component[]) =>
    parentPort!.postMessage(components.map(compile)),
  )
}
