// Sass, Less and Stylus must become CSS before they can be scoped. The project's own Vite knows how.
import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import type * as Vite from 'vite'

let loading: Promise<[typeof Vite, Vite.ResolvedConfig]> | undefined

async function loadVite(): Promise<[typeof Vite, Vite.ResolvedConfig]> {
  let entry: string
  try {
    entry = createRequire(path.resolve('package.json')).resolve('vite')
  } catch {
    throw new Error('A style in another language needs `vite` and its preprocessor to be installed.')
  }
  const vite: typeof Vite = await import(pathToFileURL(entry).href)
  // PostCSS is left to the bundler, which would otherwise run it a second time.
  return [vite, await vite.resolveConfig({ configFile: false, logLevel: 'silent', css: { postcss: {} } }, 'build')]
}

export async function preprocess(
  code: string,
  component: string,
  lang: string,
): Promise<{ code: string; deps?: Set<string> }> {
  const [vite, config] = await (loading ??= loadVite())
  return vite.preprocessCSS(code, `${path.resolve(component)}.${lang}`, config)
}
