// Building the addon into ./vivace.node.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'

export interface Release {
  target: string
  /** Links with Zig, which takes a version of glibc at the end of `target`. */
  crossCompile?: boolean
  rustflags: string[]
}

export const TARGET_FOLDER = path.resolve(process.env.CARGO_TARGET_DIR ?? 'target')

/**
 * How often each branch of the compiler is taken on real components, which `npm run train` records.
 */
export const countsFile = (target: string): string => `crates/napi/counts/${target}.profdata.gz`

/** Ends this process if the command fails. */
function output(command: string, args: string[]): string {
  const run = spawnSync(command, args, {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
    maxBuffer: Infinity,
  })
  if (run.error)
    console.error(
      `Building Vivace needs Rust 1.95 or later (https://rustup.rs): ${run.error.message}`,
    )
  if (run.status === 0) return run.stdout.trim()
  console.error(run.stdout ?? '')
  process.exit(1)
}

export const hostTarget = (): string => output('rustc', ['--print=host-tuple'])

/** Runs a command of `@napi-rs/cli`, which takes its settings from `napi` in package.json. */
export function napi(...args: string[]): void {
  output(process.execPath, ['node_modules/@napi-rs/cli/dist/cli.js', ...args])
}

export function buildRelease({ target, crossCompile, rustflags }: Release): void {
  const options = ['--release', '--package=vivace_napi', `--target=${target}`, '--output-dir=.']
  if (crossCompile) options.push('--cross-compile')
  const flags = `target.'cfg(all())'.rustflags = ${JSON.stringify(rustflags)}`
  napi('build', ...options, '--', '--locked', '--config', flags)
}

/**
 * With Cargo alone. `napi build` always names a target, and so would share nothing with
 * `cargo test`.
 */
export function buildForDevelopment(profile: string): void {
  output('cargo', ['build', '--locked', '--package=vivace_napi', `--profile=${profile}`])
  const folder = path.join(TARGET_FOLDER, profile === 'dev' ? 'debug' : profile)
  const library = fs
    .readdirSync(folder)
    .find((name) => /^(lib)?vivace_napi\.(so|dylib|dll)$/.test(name))!
  // Writing over a loaded library would crash the process that has it open.
  fs.rmSync('vivace.node', { force: true })
  fs.copyFileSync(path.join(folder, library), 'vivace.node')
}
