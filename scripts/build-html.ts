// Builds release/vivace-html. `--target` names a platform other than this one.
import { parseArgs } from 'node:util'
import { cargo, publish } from './html.js'

const { target } = parseArgs({ options: { target: { type: 'string' } } }).values
cargo(target ? [`--target=${target}`] : [])
const isWindows = target ? target.includes('windows') : process.platform === 'win32'
publish(isWindows ? 'vivace-html.exe' : 'vivace-html', target)
