// Converting real components to React, beside the official compiler's compile of the same ones.
import { compileSfcToReact } from 'vivace'
import { type Component, componentsOf, PACKAGES } from '../../scripts/corpus.js'
import { type Comparison, measure } from '../measure.js'
import { officialCompiler } from '../official.js'

export function benchmarkConversion(rounds: number): Promise<Comparison> {
  const compile = officialCompiler({ isProduction: true })
  const convert = ({ filename, source }: Component): boolean =>
    compileSfcToReact(source, { filename }).errors.length === 0
  const all = PACKAGES.flatMap(componentsOf)
  // An engine that gives up on a file would look fast.
  const components = all.filter((each) => compile(each).kind === 'compiled' && convert(each))
  const [taken, total] = [components, all].map(({ length }) => length.toLocaleString('en'))
  return measure(
    `Converting to React: ${taken} of ${total} components, one thread`,
    {
      '@vue/compiler-sfc, compiling for production': () => components.forEach(compile),
      'Vivace, converting': () => components.forEach(convert),
    },
    rounds,
  )
}
