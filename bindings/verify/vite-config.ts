// The options that a project gives its Vue plugin, whether that is Vivace's or still
// @vitejs/plugin-vue.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import type * as ViteModule from 'vite'
import { ancestors, toPosix } from '../paths.js'
import type { SfcOptions } from '../types.js'
import type { Api } from '../vite/api.js'
import { ViteProject } from '../vite/project.js'
import { findPackage } from './toolchain.js'

export type Vite = typeof ViteModule

export interface ViteSetup {
  config: ViteModule.ResolvedConfig
  /** One for each instance of the plugin. */
  projects: ViteProject[]
}

const CONFIG_FILES = ['js', 'mjs', 'ts', 'cjs', 'mts', 'cts'].map(
  (extension) => `vite.config.${extension}`,
)

export async function loadVite(root: string): Promise<Vite | undefined> {
  const manifest = findPackage(createRequire(path.join(root, 'package.json')), 'vite/package.json')
  // `require` would find the CommonJS build of Vite 5, which warns that it is deprecated.
  return manifest
    ? import(pathToFileURL(path.join(manifest, '../dist/node/index.js')).href)
    : undefined
}

/**
 * `folder` and those above it, up to the one with the package.json. Only `folder`, if none has one.
 */
export function foldersOfPackage(folder: string): string[] {
  const folders = ancestors(folder)
  const last = folders.findIndex((each) => fs.existsSync(path.join(each, 'package.json')))
  return last === -1 ? [folder] : folders.slice(0, last + 1)
}

export function findViteConfig(folder: string): string | undefined {
  const candidates = foldersOfPackage(folder).flatMap((each) =>
    CONFIG_FILES.map((name) => path.join(each, name)),
  )
  return candidates.find((file) => fs.existsSync(file))
}

/** A configuration and its plugins may print, and standard output is for the result. */
async function printingToStderr<T>(work: () => Promise<T>): Promise<T> {
  const { write } = process.stdout
  process.stdout.write = process.stderr.write.bind(process.stderr)
  try {
    return await work()
  } finally {
    process.stdout.write = write
  }
}

/** As `vite build` or the dev server would see it, once the other plugins have had their say. */
export async function resolveViteSetup(
  vite: Vite,
  configFile: string,
  production: boolean,
): Promise<ViteSetup> {
  const [command, mode] = production
    ? (['build', 'production'] as const)
    : (['serve', 'development'] as const)
  process.env.NODE_ENV = mode
  const config = await printingToStderr(() =>
    vite.resolveConfig({ configFile, mode, logLevel: 'silent' }, command),
  )
  const projects = config.plugins.flatMap((plugin) => {
    const api: Partial<Api> | undefined = plugin.name === 'vite:vue' ? plugin.api : undefined
    if (!api?.options) return []
    // Before version 6, plugin-vue has the patterns among its options.
    const { options, include = options.include, exclude = options.exclude } = api
    const project = new ViteProject({ include, exclude })
    project.options = options
    return [project]
  })
  return { config, projects }
}

/** The options for one file, or `undefined` if no instance of the plugin compiles it. */
export function optionsFromVite({ projects }: ViteSetup, filename: string): SfcOptions | undefined {
  const file = toPosix(filename)
  const settings = projects.find((project) => project.isComponent(file))?.settings(file, '', false)
  if (!settings) return undefined
  // The mode chooses the target. Vue has no `pageMeta`, and source maps are not compared.
  return {
    ...settings,
    ssr: undefined,
    isProduction: undefined,
    pageMeta: undefined,
    sourceMap: false,
  }
}
