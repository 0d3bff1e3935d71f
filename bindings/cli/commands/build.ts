import { OutDir } from '../build/out-dir.js'
import { type Report, Tree } from '../build/tree.js'
import { defineCommand, Exit, UsageError } from '../command.js'
import { TARGET_OPTIONS, targetOf } from '../compile-files.js'
import { findComponents, readInput } from '../files.js'
import { isError, printFindings, tally } from '../findings.js'
import { count, duration } from '../terminal.js'

export default defineCommand({
  usage: 'build <paths> --out-dir <dir> [options]',
  summary: 'Compile components to JavaScript and CSS for any bundler',
  options: {
    'out-dir': { value: 'dir', help: 'Where to write' },
    ...TARGET_OPTIONS,
    'no-source-map': { help: 'Write no source maps' },
    watch: { help: 'Build again whenever a source changes' },
  },
  async run(paths, values) {
    const folder = values['out-dir']
    if (paths.length === 0) throw new UsageError('Name the files, folders or globs to build.')
    if (!folder) throw new UsageError('Name the output folder with --out-dir.')
    if (!values.watch) findComponents(paths)
    const inputs = paths.map(readInput)
    const outDir = new OutDir(folder, inputs)
    const tree = new Tree(inputs, outDir, {
      ...targetOf(values),
      sourceMap: !values['no-source-map'],
    })

    async function build(): Promise<Report> {
      const start = performance.now()
      const report = await tree.build()
      const done = `Built ${count(report.components, 'component')} into ${folder} in ${duration(performance.now() - start)}`
      printFindings(report.findings, 'text', `${done}: ${tally(report.findings)}.`)
      return report
    }

    if (!values.watch) return (await build()).findings.some(isError) ? Exit.Findings : Exit.Fine
    const { keepBuilding } = await import('../build/watch.js')
    return keepBuilding(inputs, outDir, async () => (await build()).dependencies)
  },
})
