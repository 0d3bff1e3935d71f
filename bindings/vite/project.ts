// What Vite's configuration means for a project.
import path from 'node:path'
import type { ResolvedConfig, ViteDevServer } from 'vite'
import { toAssetUrlOptions } from '../bundler/asset-urls.js'
import type { Options, ProjectOptions } from '../bundler/options.js'
import { Project, type TransformKind } from '../bundler/project.js'
import type { Session } from '../bundler/session.js'
import { toPosix } from '../paths.js'
import type { AssetUrlOptions } from '../types.js'
import { AddedTransforms } from './added-transforms.js'

/** `api.options`, which other plugins read and change until the build starts. */
export interface ResolvedOptions extends ProjectOptions {
  cssDevSourcemap: boolean
  devServer?: ViteDevServer
  viteConfig?: ResolvedConfig
}

export type ViteSession = Session<ViteProject>

export class ViteProject extends Project<ResolvedOptions> {
  readonly addedTransforms = new AddedTransforms()

  constructor(options: Options) {
    super(options)
    this.options.cssDevSourcemap ??= false
  }

  get isDevServer(): boolean {
    return this.options.devServer !== undefined
  }

  get isHmrEnabled(): boolean {
    return this.isDevServer && this.options.devServer?.config.server.hmr !== false
  }

  get preservesSymlinks(): boolean {
    return this.options.viteConfig?.resolve.preserveSymlinks === true
  }

  /**
   * The dev server serves the files under its root, so their URLs need no imports. A build bundles
   * all local URLs.
   */
  assetUrls(filename: string): AssetUrlOptions | undefined {
    const { template, devServer } = this.options
    // As in @vitejs/plugin-vue, `false` only drops the presets below.
    if (template?.transformAssetUrls === false) return undefined
    const given = toAssetUrlOptions(template?.transformAssetUrls)
    if (!devServer) return { includeAbsolute: true, ...given }
    const { root, base, server } = devServer.config
    if (!filename.startsWith(`${root}/`)) return given
    const folder = toPosix(path.relative(root, path.dirname(filename)))
    return { base: (server.origin ?? '') + base + folder, includeAbsolute: true, ...given }
  }

  log(level: 'info' | 'warn', message: string): void {
    this.options.viteConfig?.logger[level](`[vivace] ${message}`)
  }

  override explainTransforms(kind: TransformKind): string | undefined {
    return this.addedTransforms.explain(this.options, kind)
  }
}
