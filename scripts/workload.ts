// What the release build is tuned for: real components, in every mode and through both entry points.
import { compileSfc, compileSfcBatch, type SfcOptions } from 'vivace'
import { MODES } from '../bindings/verify/modes.js'
import { componentsOf, PACKAGES } from './corpus.js'

const components = PACKAGES.flatMap(componentsOf)
for (const mode of Object.values<SfcOptions>(MODES)) {
  const options = { ...mode, sourceMap: !mode.isProduction }
  for (const { filename, source } of components) compileSfc(source, { ...options, filename })
}
// The counters are not atomic.
for (const options of [MODES.prod, MODES.dev]) await compileSfcBatch(components, { ...options, threads: 1 })
