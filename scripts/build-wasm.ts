// Builds release/vivace-html.wasm. QuickJS is C, so this needs a Clang and a libc for WASI beside
// Rust's target. Where rustup cannot add that target, Debian's Rust builds the standard library;
// `--debian-rust` asks for that anyway.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { TARGET_FOLDER } from './addon.js'
import { cargo, fail, publish, run } from './html.js'

const TARGET = 'wasm32-wasip1'
/** For what the compiler and QuickJS keep in linear memory while they recurse. */
const STACK = `-zstack-size=${16 << 20}`
/**
 * QuickJS bounds recursion by the stack in linear memory, of which `JSON.parse` takes so little
 * that the host's own stack would trap first. With this, each function that checks takes 128 bytes
 * more.
 */
const PADDED_FRAMES = '-D__builtin_frame_address(level)=__builtin_alloca(128)'

const HOW_TO_GET_TOOLS = `The WASM build needs Clang, llvm-ar and wasi-libc. On Debian or Ubuntu:
  apt-get install clang lld llvm wasi-libc
Elsewhere, set WASI_SDK to the folder of a WASI SDK.`

interface Toolchain {
  args: string[]
  linkerArguments: string[]
  env: Record<string, string>
}

function output(command: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync(command, args, { encoding: 'utf8' })
  return status === 0 ? stdout.trim() : undefined
}

/** The newest of `clang-22`, `clang-19` and so on, or else `clang`. */
function llvmTool(name: string): string {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(fs.existsSync)
  const found = folders
    .flatMap((folder) => fs.readdirSync(folder))
    .filter((file) => new RegExp(`^${name}(-\\d+)?$`).test(file))
  return (
    found.sort(new Intl.Collator('en', { numeric: true }).compare).at(-1) ?? fail(HOW_TO_GET_TOOLS)
  )
}

function wasiLibc(folder: 'include' | 'lib'): string {
  const candidates = ['wasm32-wasip1', 'wasm32-wasi'].map((name) => `/usr/${folder}/${name}`)
  return candidates.find(fs.existsSync) ?? fail(HOW_TO_GET_TOOLS)
}

/** Without these, rquickjs downloads a WASI SDK. */
function cCompiler(): Record<string, string> {
  if (process.env.WASI_SDK) return { CFLAGS_wasm32_wasip1: PADDED_FRAMES }
  return {
    RQUICKJS_SYS_NO_WASI_SDK: '1',
    CC_wasm32_wasip1: llvmTool('clang'),
    AR_wasm32_wasip1: llvmTool('llvm-ar'),
    CFLAGS_wasm32_wasip1: `-isystem ${wasiLibc('include')} ${PADDED_FRAMES}`,
  }
}

function rustTarget(): Toolchain | undefined {
  const isInstalled = (): boolean =>
    fs.existsSync(output('rustc', '--print=target-libdir', `--target=${TARGET}`) ?? '')
  if (!isInstalled()) spawnSync('rustup', ['target', 'add', TARGET], { timeout: 180_000 })
  return isInstalled() ? { args: [], linkerArguments: [], env: {} } : undefined
}

/** Unpacks Debian's Rust, with its source, into the target folder. The default Rust stays. */
function unpackDebianRust(folder: string): void {
  const dependencies = output('apt-cache', 'depends', 'libstd-rust-web-dev') ?? ''
  const library = /libstd-rust-web-[\d.]+/.exec(dependencies)?.[0]
  if (!library) fail(`Rust lacks the target ${TARGET}: run \`rustup target add ${TARGET}\`.`)
  const cwd = `${folder}.partial`
  fs.rmSync(cwd, { recursive: true, force: true })
  fs.mkdirSync(cwd, { recursive: true })
  run('apt-get', ['download', 'rustc-web', library, 'libstd-rust-web-dev', 'rust-web-src'], { cwd })
  for (const archive of fs.readdirSync(cwd)) {
    run('dpkg', ['-x', archive, '.'], { cwd })
    fs.rmSync(path.join(cwd, archive))
  }
  fs.renameSync(cwd, folder)
}

function debianRust(): Toolchain {
  const folder = path.join(TARGET_FOLDER, 'debian-rust')
  if (!fs.existsSync(folder)) unpackDebianRust(folder)
  const libc = wasiLibc('lib')
  const flags = `-Clinker=${llvmTool('wasm-ld')} -Clink-self-contained=no -L${libc} -Clink-arg=-lc`
  return {
    args: ['-Zbuild-std=std,panic_abort'],
    linkerArguments: [path.join(libc, 'crt1-command.o')],
    env: {
      RUSTC: path.join(folder, 'usr/bin/rustc'),
      RUSTC_BOOTSTRAP: '1',
      LD_LIBRARY_PATH: path.join(folder, 'usr/lib', output('gcc', '-dumpmachine') ?? ''),
      CARGO_TARGET_WASM32_WASIP1_RUSTFLAGS: flags,
    },
  }
}

const { values } = parseArgs({ options: { 'debian-rust': { type: 'boolean' } } })
const c = cCompiler()
const rust = (values['debian-rust'] ? undefined : rustTarget()) ?? debianRust()
cargo([`--target=${TARGET}`, ...rust.args], [STACK, ...rust.linkerArguments], { ...c, ...rust.env })
publish('vivace-html.wasm', TARGET)
