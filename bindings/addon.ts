import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)

/** The `napi.targets` of package.json, by the names of their folders in npm/. */
const PREBUILT = [
  'linux-x64-gnu',
  'linux-x64-musl',
  'linux-arm64-gnu',
  'linux-arm64-musl',
  'darwin-x64',
  'darwin-arm64',
  'win32-x64-msvc',
]
const BUILD_IT = 'build it with `npm run build` in the package, which needs Rust'

/** The suffix of this machine's binary package. */
export function platformName(): string {
  const name = `${process.platform}-${process.arch}`
  if (process.platform === 'win32') return `${name}-msvc`
  if (process.platform !== 'linux') return name
  // Asking `process.report` for the C library takes longer than everything else at start-up.
  const { readFileSync } = require('node:fs') as typeof import('node:fs')
  try {
    return `${name}-${readFileSync('/proc/self/maps', 'latin1').includes('/ld-musl-') ? 'musl' : 'gnu'}`
  } catch {
    const { header } = process.report.getReport() as { header: { glibcVersionRuntime?: string } }
    return `${name}-${header.glibcVersionRuntime ? 'gnu' : 'musl'}`
  }
}

function find(request: string): string | undefined {
  try {
    return require.resolve(request)
  } catch {
    return undefined
  }
}

function findBinary(): string {
  const built = find('../vivace.node')
  if (built) return built
  const platform = platformName()
  const name = `@vivace/binding-${platform}`
  const installed = find(name)
  if (installed) return installed
  throw new Error(
    PREBUILT.includes(platform)
      ? `Vivace cannot find its native binary: the package ${name} is not installed. ` +
          'It is an optional dependency, so install again without omitting those and without a node_modules ' +
          `or lock file made on another platform, or ${BUILD_IT}.`
      : `Vivace has no prebuilt binary for ${platform}: ${BUILD_IT}.`,
  )
}

function adviceFor(cause: NodeJS.ErrnoException): string {
  if (cause.code === 'ERR_DLOPEN_DISABLED') return 'Let this process load native addons'
  if (/GLIBC_/.test(cause.message)) return `Use a system with a newer glibc, or ${BUILD_IT}`
  return `It is damaged or not for ${platformName()}: delete it and install again on this machine, or ${BUILD_IT}`
}

/**
 * Loads the binary that was built in this package, or else the one from this platform's package.
 */
export function loadBinary(): unknown {
  const path = findBinary()
  try {
    return require(path)
  } catch (error) {
    const cause = error as NodeJS.ErrnoException
    throw new Error(
      `Vivace cannot load its native binary ${path}: ${cause.message}\n${adviceFor(cause)}.`,
      { cause },
    )
  }
}
