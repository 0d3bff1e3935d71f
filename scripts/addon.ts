// Building the addon with Cargo.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'

interface CargoMessage {
  target?: { name: string; kind: string[] }
  filenames?: string[]
}

export interface Build {
  profile: string
  target?: string
  zig?: boolean
  rustflags?: string[]
}

export const TARGET_FOLDER = path.resolve(process.env.CARGO_TARGET_DIR ?? 'target')

/** How often each branch of the compiler is taken on real components, which `npm run train` records. */
export const countsFile = (target: string): string => `crates/napi/counts/${target}.profdata.gz`

function output(command: string, args: string[]): string {
  const run = spawnSync(command, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'], maxBuffer: Infinity })
  if (run.error) console.error(`Building Vivace needs Rust 1.95 or later (https://rustup.rs): ${run.error.message}`)
  if (run.status !== 0) process.exit(1)
  return run.stdout.trim()
}

export const hostTarget = (): string => output('rustc', ['--print=host-tuple'])

/** Builds the addon into ./vivace.node. */
export function buildAddon({ profile, target, zig, rustflags = [] }: Build): void {
  const args = [zig ? 'zigbuild' : 'build', '--locked', '--package=vivace_napi', `--profile=${profile}`]
  if (target) args.push(`--target=${target}`)
  if (rustflags.length > 0) args.push('--config', `target.'cfg(all())'.rustflags = ${JSON.stringify(rustflags)}`)
  // Cargo says where the library went, whatever the profile, the target and CARGO_TARGET_DIR.
  const messages = output('cargo', [...args, '--message-format=json-render-diagnostics'])
    .split('\n')
    .map((line): CargoMessage => JSON.parse(line))
  const addon = messages.find(({ target: crate }) => crate?.name === 'vivace_napi' && crate.kind.includes('cdylib'))
  const library = addon!.filenames!.find((file) => /\.(so|dylib|dll)$/.test(file))!
  // Writing over a loaded library would crash the process that has it open.
  fs.rmSync('vivace.node', { force: true })
  fs.copyFileSync(library, 'vivace.node')
}
