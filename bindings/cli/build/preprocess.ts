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

let loading: Promise<[typeof Vite, Vite.ResolvedConfig]> | undefined

export const hasVite = (): boolean => resolveFrom('.', 'vite') !== undefined

async function loadVite(): Promise<[typeof Vite, Vite.ResolvedConfig]> {
  const entry = resolveFrom('.', 'vite')
  if (!entry)
    throw new Error(
      'A style in another language or another file needs `vite` and its preprocessor to be installed.',
    )
  const vite: typeof Vite = await import(pathToFileURL(entry).href)
  // The project's PostCSS plugins are left to the bundler, which would otherwise run them a second
  // time.
  const css = { postcss: { plugins: [rebaseUrls] } }
  return [vite, await vite.resolveConfig({ configFile: false, logLevel: 'silent', css }, 'build')]
}

/** `extension` is the language, after `module.` for a CSS module. */
export async function preprocess(
  code: string,
  component: string,
  extension: string,
): Promise<Vite.PreprocessCSSResult> {
  const [vite, config] = await (loading ??= loadVite())
  return vite.preprocessCSS(code, `${path.resolve(component)}.${extension}`, config)
}
