// Sass, Less, Stylus and imports must become CSS before they can be scoped. The project's own Vite
// knows how.
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import type * as Vite from 'vite'
import { resolveFrom } from '../project.js'

interface Declaration {
  value: string
  source?: { input: { file?: string } }
}

const RELATIVE_URL = /(\burl\(\s*["']?)(?![\s"'/#~@]|[a-z][\w+.-]*:|var\()/gi

/**
 * A PostCSS plugin. A URL in an imported file starts from that file, and the output lies beside the
 * component.
 */
const rebaseUrls = {
  postcssPlugin: 'vivace:rebase-urls',
  Once(
    root: Pick<Declaration, 'source'> & {
      walkDecls(visit: (declaration: Declaration) => void): void
    },
  ): void {
    const folderOf = ({ source }: Pick<Declaration, 'source'>): string | undefined =>
      source?.input.file && path.dirname(source.input.file)
    root.walkDecls((declaration) => {
      const [from, to] = [folderOf(root), folderOf(declaration)]
      if (!from || !to || from === to) return
      const way = `./${path.relative(from, to).split(path.sep).map(encodeURI).join('/')}/`
      declaration.value = declaration.value.replace(RELATIVE_URL, (start) => start + way)
    })
  },
}

/** What a project's configuration adds: aliases, and options for the preprocessors. */
export type Configure = (vite: typeof Vite) => Promise<Vite.InlineConfig>

export class Preprocessor {
  readonly #entry: string | undefined
  readonly #configure: Configure | undefined
  #loading: Promise<[typeof Vite, Vite.ResolvedConfig]> | undefined

  /** Vite is that of `folder`, or else that of the working folder. */
  constructor(folder = '.', configure?: Configure) {
    this.#entry = resolveFrom(folder, 'vite') ?? resolveFrom('.', 'vite')
    this.#configure = configure
  }

  get hasVite(): boolean {
    return this.#entry !== undefined
  }

  /** `extension` is the language, after `module.` for a CSS module. */
  async run(code: string, component: string, extension: string): Promise<Vite.PreprocessCSSResult> {
    const [vite, config] = await (this.#loading ??= this.#load())
    return vite.preprocessCSS(code, `${path.resolve(component)}.${extension}`, config)
  }

  async #load(): Promise<[typeof Vite, Vite.ResolvedConfig]> {
    if (!this.#entry)
      throw new Error(
        'A style in another language or another file needs `vite` and its preprocessor to be installed.',
      )
    const vite: typeof Vite = await import(pathToFileURL(this.#entry).href)
    const own = await this.#configure?.(vite)
    // The project's PostCSS plugins are left to the bundler, which would otherwise run them a
    // second time.
    const css = { ...own?.css, postcss: { plugins: [rebaseUrls] } }
    const config = { ...own, configFile: false, logLevel: 'silent', css } as const
    return [vite, await vite.resolveConfig(config, 'build')]
  }
}
