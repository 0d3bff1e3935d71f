// What the release build is tuned for: real components, in every mode and through both entry
// points.
import { compileSfc, compileSfcBatch, compileSfcToReact, parseSfc, type SfcOptions } from 'vivace'
import { MODES } from '../bindings/verify/modes.js'
import { componentsOf, PACKAGES } from './corpus.js'

const components = PACKAGES.flatMap(componentsOf)
for (const mode of Object.values<SfcOptions>(MODES)) {
  const options = { ...mode, sourceMap: !mode.isProduction }
  for (const { filename, source } of components) compileSfc(source, { ...options, filename })
}
// Code that never runs here is optimised for size.
for (const { filename, source } of components) compileSfcToReact(source, { filename })
// The plugin asks for the list of blocks too, and has the files read from disk.
for (const { filename, source } of components) parseSfc(source, { filename })
const filenames = components.map(({ filename }) => filename)
// The counters are not atomic.
await compileSfcBatch(filenames, { ...MODES.prod, threads: 1 })
for (const options of [MODES.prod, MODES.dev])
  await compileSfcBatch(components, { ...options, threads: 1 })
