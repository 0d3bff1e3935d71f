// Whether ten times the input takes about ten times as long, for each way that a component can be
// wide.
import { compileSfc } from 'vivace'
import { MODES } from '../bindings/verify/modes.js'
import { readShapes } from '../scripts/shapes.js'
import { median, printTable } from './measure.js'

export function benchmarkGrowth(rounds: number): void {
  const rows = readShapes().map(({ name, source }) => {
    const sources = [2_000, 20_000].map(source)
    const factors = Object.values(MODES).map((options) => {
      const timeOf = (text: string): number => {
        const start = performance.now()
        compileSfc(text, { ...options, sourceMap: true })
        return performance.now() - start
      }
      const [small, large] = sources.map((text) =>
        median(Array.from({ length: rounds }, () => timeOf(text))),
      )
      return `${(large! / small!).toFixed(0)}x`
    })
    return [name, ...factors]
  })
  printTable('The time for 20,000 against the time for 2,000', ['', ...Object.keys(MODES)], rows)
}
