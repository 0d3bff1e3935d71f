// Builds the addon into ./vivace.node. `--profile=quick` or `--profile=dev` trades its speed for a shorter build.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { parseArgs } from 'node:util'

interface CargoMessage {
  target?: { name: string; kind: string[] }
  filenames?: string[]
}

const { profile, target, zig } = parseArgs({
  options: { profile: { type: 'string', default: 'release' }, target: { type: 'string' }, zig: { type: 'boolean' } },
}).values
const args = [zig ? 'zigbuild' : 'build', '--locked', '--package=vivace_napi', `--profile=${profile}`]
if (target) args.push(`--target=${target}`)
// Cargo says where the library went, whatever the profile, the target and CARGO_TARGET_DIR.
const cargo = spawnSync('cargo', [...args, '--message-format=json-render-diagnostics'], {
  encoding: 'utf8',
  stdio: ['ignore', 'pipe', 'inherit'],
  maxBuffer: Infinity,
})
if (cargo.error) console.error(`Building Vivace needs Rust 1.95 or later (https://rustup.rs): ${cargo.error.message}`)
if (cargo.status !== 0) process.exit(1)

const messages = cargo.stdout
  .trim()
  .split('\n')
  .map((line): CargoMessage => JSON.parse(line))
const addon = messages.find(({ target: crate }) => crate?.name === 'vivace_napi' && crate.kind.includes('cdylib'))
const library = addon!.filenames!.find((file) => /\.(so|dylib|dll)$/.test(file))!
// Writing over a loaded library would crash the process that has it open.
fs.rmSync('vivace.node', { force: true })
fs.copyFileSync(library, 'vivace.node')
