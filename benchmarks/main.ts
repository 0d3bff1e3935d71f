// npm run bench -- [compile] [vite] [footprint] [react] [html] [growth]
// [--rounds 5] [--chart docs/benchmark.svg]
import fs from 'node:fs'
import os from 'node:os'
import { parseArgs } from 'node:util'
import { readManifest } from '../scripts/manifest.js'
import { drawChart } from './chart.js'
import { benchmarkCompilers, TARGETS } from './compile.js'
import { VIZE_VERSION } from './engines.js'
import { benchmarkFootprint } from './footprint.js'
import { benchmarkGrowth } from './growth.js'
import { benchmarkHtml } from './html.js'
import { print } from './measure.js'
import { benchmarkConversion } from './react/convert.js'
import { benchmarkRows } from './react/rows.js'
import { benchmarkAdapterSize } from './react/size.js'
import { benchmarkVite } from './vite.js'

const { positionals, values } = parseArgs({
  options: {
    rounds: { type: 'string', default: '5' },
    chart: { type: 'string', default: '.cache/benchmark.svg' },
  },
  allowPositionals: true,
})
const rounds = Number(values.rounds)

const PARTS: Record<string, () => void | Promise<void>> = {
  async compile() {
    for (const [index, target] of Object.keys(TARGETS).entries()) {
      const comparison = await benchmarkCompilers(target, rounds)
      print(comparison)
      if (index > 0) continue
      fs.writeFileSync(values.chart, drawChart(comparison))
      console.log(`\nThe chart is in ${values.chart}.`)
    }
  },
  async vite() {
    for await (const comparison of benchmarkVite(rounds)) print(comparison)
  },
  footprint: () => benchmarkFootprint(rounds),
  async react() {
    print(await benchmarkConversion(rounds))
    await benchmarkAdapterSize()
    await benchmarkRows(rounds)
  },
  growth: () => benchmarkGrowth(rounds),
  html: () => benchmarkHtml(rounds),
}

if (
  !(Number.isInteger(rounds) && rounds > 0) ||
  positionals.some((part) => !Object.hasOwn(PARTS, part))
) {
  console.error(
    `The parts are ${Object.keys(PARTS).join(', ')}, and --rounds takes a whole number from 1 on.`,
  )
  process.exit(2)
}

const { vue, vite } = readManifest().devDependencies
console.log(
  `${os.cpus()[0]?.model}, ${os.availableParallelism()} cores, ${os.type()}, Node ${process.versions.node}`,
)
console.log(
  `Vue ${vue}, Vite ${vite}, Vize ${VIZE_VERSION}. Each time is the median of at least ${rounds} runs.`,
)
const USUAL = ['compile', 'vite', 'footprint', 'react', 'html']
for (const part of positionals.length > 0 ? positionals : USUAL) await PARTS[part]!()
