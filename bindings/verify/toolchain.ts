// Finds the official compiler in a project's own node_modules.
import { createRequire } from 'node:module'
import path from 'node:path'
import type * as CompilerSfc from '@vue/compiler-sfc'
import type { Root } from 'postcss'

export interface Toolchain {
  sfc: typeof CompilerSfc
  production: boolean
  parseCss(css: string): Root
  isBooleanAttribute(name: string): boolean
  /** Whether Vue can follow an import of a type from a package or an alias. */
  hasTypeScript(): boolean
  /** Replaces `sfc` with a new copy. */
  reload(): void
}

export interface ToolchainOptions {
  /** The folder that packages are resolved from. */
  root: string
  production: boolean
  /** The names of the packages, where they are installed under an alias. */
  vue?: string
  typescript?: string
}

/** Vue reads NODE_ENV as it compiles, too. */
export function withNodeEnv<T>(production: boolean, run: () => T): T {
  const before = process.env.NODE_ENV
  process.env.NODE_ENV = production ? 'production' : 'development'
  try {
    return run()
  } finally {
    if (before === undefined) delete process.env.NODE_ENV
    else process.env.NODE_ENV = before
  }
}

/**
 * Loads a copy of its own, so that one process can hold the development and the production build.
 */
function requireAfresh(file: string, production: boolean): unknown {
  const require = createRequire(file)
  const loaded = (): string[] =>
    Object.keys(require.cache).filter((key) => /[\\/]@vue[\\/]/.test(key))
  const shared = Object.fromEntries(loaded().map((key) => [key, require.cache[key]]))
  const forget = (): void => loaded().forEach((key) => delete require.cache[key])
  forget()
  try {
    // Left to themselves these pick a build by Node's `--conditions` before they look at NODE_ENV.
    for (const name of ['shared', 'compiler-core', 'compiler-dom']) {
      const build = require.resolve(`@vue/${name}/dist/${name}.cjs${production ? '.prod' : ''}.js`)
      require(build)
      require.cache[require.resolve(`@vue/${name}`)] = require.cache[build]
    }
    return require(file)
  } finally {
    forget()
    Object.assign(require.cache, shared)
  }
}

/** Where `require` finds a package, if it is installed. */
export function findPackage(require: NodeJS.Require, name: string): string | undefined {
  try {
    return require.resolve(name)
  } catch {
    return undefined
  }
}

/** Throws if Vue is not installed. */
export function loadToolchain({
  root,
  production,
  vue = 'vue',
  typescript = 'typescript',
}: ToolchainOptions): Toolchain {
  const require = createRequire(path.resolve(root, 'package.json'))
  const entry = createRequire(require.resolve(`${vue}/package.json`)).resolve('@vue/compiler-sfc')
  const load = (): Toolchain['sfc'] => {
    const sfc = withNodeEnv(production, () =>
      requireAfresh(entry, production),
    ) as typeof CompilerSfc
    // Without TypeScript it still follows relative imports, but only if it is not told to load it.
    if (findPackage(require, typescript)) sfc.registerTS(() => require(typescript))
    return sfc
  }
  const beside = createRequire(entry)
  return {
    sfc: load(),
    production,
    parseCss: beside('postcss').parse,
    isBooleanAttribute: beside('@vue/shared').isBooleanAttr,
    // The main module of TypeScript 7 holds only its version.
    hasTypeScript: () =>
      findPackage(require, typescript) !== undefined && 'sys' in require(typescript),
    reload() {
      this.sfc = load()
    },
  }
}
