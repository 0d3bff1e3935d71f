// Builds the addon into ./vivace.node. `--profile=quick` or `--profile=dev` trades its speed for a shorter build.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { parseArgs } from 'node:util'

interface CargoMessage {
  target?: { name: string; kind: string[] }
  filenames?: string[]
}

const { values } = parseArgs({ options: { profile: { type: 'string', default: 'release' } } })
const cargo = spawnSync(
  'cargo',
  ['build', '--locked', '--package=vivace_napi', `--profile=${values.profile}`, '--message-format=json-render-diagnostics'],
  { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'], maxBuffer: Infinity },
)
if (cargo.error) console.error(`Building Vivace needs Rust 1.95 or later (https://rustup.rs): ${cargo.error.message}`)
if (cargo.status !== 0) process.exit(1)

const messages = cargo.stdout.trim().split('\n').map((line): CargoMessage => JSON.parse(line))
const addon = messages.find(({ target }) => target?.name === 'vivace_napi' && target.kind.includes('cdylib'))
const library = addon!.filenames!.find((file) => /\.(so|dylib|dll)$/.test(file))!
// Writing over a loaded library would crash the process that has it open.
fs.rmSync('vivace.node', { force: true })
fs.copyFileSync(library, 'vivace.node')
