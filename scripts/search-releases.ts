// Lists every change of the official compiler's output between neighbouring releases of Vue.
//
// npm run releases -- [--from 3.5.0] [--mode dev,prod] [--cache folder] [folders of components...]
import { parseArgs } from 'node:util'
import { type Mode, MODES } from '../bindings/verify/modes.js'
import { componentsOf, PACKAGES } from './corpus.js'
import { type Group, groupChanges } from './releases/changes.js'
import { fingerprint, install, releasesFrom } from './releases/install.js'
import { componentsIn, type Input, outputsOf, SCOPE_ID } from './releases/outputs.js'

const SHOWN_LINES = 4
const SHOWN_COLUMNS = 200

function print({ signature, names, example }: Group): void {
  console.log(`  ${names.length} outputs: ${signature}\n    ${example.name}`)
  const show = (sign: string, lines: string[]): void => {
    for (const line of lines.slice(0, SHOWN_LINES))
      console.log(`    ${sign} ${line.slice(0, SHOWN_COLUMNS)}`)
  }
  show('-', example.removed)
  show('+', example.added)
}

function corpus(): Input[] {
  return PACKAGES.flatMap(componentsOf).map(({ filename, source }) => ({
    name: filename,
    source,
    options: { filename, scopeId: SCOPE_ID },
  }))
}

const { values, positionals: folders } = parseArgs({
  options: {
    from: { type: 'string', default: '3.5.0' },
    mode: { type: 'string', default: 'dev,prod,ssr-dev,ssr-prod' },
    cache: { type: 'string', default: '.cache/releases' },
  },
  allowPositionals: true,
})
const modes = values.mode.split(',') as Mode[]
const unknown = modes.find((mode) => !Object.hasOwn(MODES, mode))
if (unknown !== undefined)
  throw new Error(`"${unknown}" is not one of ${Object.keys(MODES).join(', ')}.`)
const inputs = folders.length > 0 ? folders.flatMap(componentsIn) : corpus()
if (inputs.length === 0) throw new Error(`There are no .vue files in ${folders.join(', ')}.`)

let previous: { compiler: string; outputs: Map<string, string> } | undefined
for (const version of releasesFrom(values.from)) {
  const root = install(version, values.cache)
  if (!root) {
    console.log(`${version}: cannot be installed`)
    continue
  }
  const compiler = fingerprint(root, version)
  if (compiler === previous?.compiler) {
    console.log(`${version}: the same compiler`)
    continue
  }
  const outputs = outputsOf(root, inputs, modes)
  const groups = previous ? groupChanges(previous.outputs, outputs) : []
  const changed = groups.reduce((sum, group) => sum + group.names.length, 0)
  console.log(
    `${version}: ${previous ? `${changed} of ${outputs.size} outputs changed` : `${outputs.size} outputs`}`,
  )
  groups.forEach(print)
  previous = { compiler, outputs }
}
