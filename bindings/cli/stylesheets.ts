// Finds a project's selectors on the `class` attribute, so that `fmt` can leave alone the lists
// whose order they see.
import fs from 'node:fs'
import path from 'node:path'
import { ancestors } from '../paths.js'
import { globSync } from 'tinyglobby'
import { readInput } from './files.js'
import { isTooWide, manifestOf, projectRoot, resolveFrom } from './project.js'
import { decodeLoosely } from './source-file.js'

const STYLES = ['css', 'scss', 'sass', 'less', 'styl', 'stylus', 'pcss', 'postcss', 'sss']
const MARKUP = ['vue', 'html']
/** Read only for the stylesheets that they import. */
const SCRIPTS = ['js', 'mjs', 'cjs', 'jsx', 'ts', 'mts', 'cts', 'tsx']

const FILES = `*.{${[...STYLES, ...MARKUP, ...SCRIPTS].join(',')}}`
/** Other hidden folders hold what tools have generated. */
const PATTERNS = [`**/${FILES}`, `**/.{vitepress,vuepress,storybook}/**/${FILES}`]
const IGNORED = ['**/node_modules/**', 'dist/**', '**/.{vitepress,vuepress}/{dist,cache}/**']

/**
 * Only cuts a sheet down to what is worth passing along with each component. crates/format reads
 * the selector.
 */
const SELECTOR = /\[(?:[\s*|]|\/\*[^*]*\*\/)*class(?:\s|\/\*[^*]*\*\/)*[\^|$*]?=\s*[^\n]{0,500}/iy
const REFERENCES = [
  // `@use 'grid'`, `@import (css) url(grid.css)` and `import 'library/styles'`
  /(?:@use|@forward|@require|@?\bimport)\s*(?:\([\w, ]+\)\s*)?(?:url\(\s*["']?|["'])([^"'()\s]+)/g,
  // `<style src="a.css">`, `<link href="a.css">` and Nuxt's `css: ['a.css']`
  new RegExp(`["']([^"'\\s]{1,300}\\.(?:${STYLES.join('|')}))["'?]`, 'g'),
]

const hasExtension = (file: string, extensions: string[]): boolean =>
  extensions.includes(path.extname(file).slice(1))

function isStylesheet(file: string | undefined): file is string {
  return (
    file !== undefined &&
    hasExtension(file, STYLES) &&
    fs.existsSync(file) &&
    fs.statSync(file).isFile()
  )
}

/** Preprocessors let an import leave out the extension, `index` and a partial's underscore. */
function spellings(file: string): string[] {
  if (!fs.existsSync(path.dirname(file))) return []
  const { style, sass } = manifestOf(file)
  const entries = [style, sass].flatMap((entry) =>
    typeof entry === 'string' ? [path.join(file, entry)] : [],
  )
  const stems = [file, path.join(file, 'index')].flatMap((stem) => [
    stem,
    path.join(path.dirname(stem), `_${path.basename(stem)}`),
  ])
  return [
    ...stems,
    ...entries,
    ...stems.flatMap((stem) => STYLES.map((extension) => `${stem}.${extension}`)),
  ]
}

function findStylesheet(reference: string, folder: string): string | undefined {
  const name = reference.replace(/^(~|pkg:|\/node_modules\/)|\?.*/g, '')
  const packages = name.startsWith('.')
    ? []
    : ancestors(folder).map((above) => path.join(above, 'node_modules'))
  const found = [folder, ...packages]
    .flatMap((base) => spellings(path.join(base, name)))
    .find(isStylesheet)
  return found ?? [resolveFrom(folder, name)].find(isStylesheet)
}

function selectorsIn(text: string): string[] {
  return Array.from(text.matchAll(/\[(?=[\s*|]*(?:class|\/\*))/gi)).flatMap(({ index }) => {
    SELECTOR.lastIndex = index
    // What follows the selector would only keep equal ones apart.
    return (
      SELECTOR.exec(text)?.[0].replace(
        /^(\[[^"'[\]]*(?:"[^"\\]*"|'[^'\\]*')?[^"'[\]]*\]).*/s,
        '$1',
      ) ?? []
    )
  })
}

/** Those of the files in `root`, and of the stylesheets that they import from anywhere. */
function selectorsOfProject(root: string): string[] {
  const found = globSync(isTooWide(root) ? FILES : PATTERNS, {
    cwd: root,
    ignore: IGNORED,
    expandDirectories: false,
  })
  const files = new Set(found.map((file) => path.resolve(root, file)))
  const selectors = new Set<string>()
  // The loop also visits the files that it adds.
  for (const file of files) {
    const text = readLoosely(file)
    if (!hasExtension(file, SCRIPTS))
      for (const selector of selectorsIn(text)) selectors.add(selector)
    const references = REFERENCES.flatMap((pattern) =>
      Array.from(text.matchAll(pattern), (match) => match[1]!),
    )
    for (const reference of new Set(references)) {
      const sheet = findStylesheet(reference, path.dirname(file))
      if (sheet) files.add(fs.realpathSync(sheet))
    }
  }
  return [...selectors]
}

/** A file that cannot be read cannot be bundled either. */
function readLoosely(file: string): string {
  try {
    return decodeLoosely(fs.readFileSync(file))
  } catch {
    return ''
  }
}

/**
 * Returns a function that gives the selectors that may apply to a component. It reads each project
 * once.
 */
export function selectorReader(paths: string[]): (component: string) => string[] {
  const named = new Set(['.', ...paths].map((argument) => readInput(argument).folder))
  const byFolder = new Map<string, string[]>()
  const byRoot = new Map<string, string[]>()
  return (component) => {
    const folder = path.dirname(path.resolve(component))
    if (!byFolder.has(folder)) {
      const project = projectRoot(folder, named)
      // A component that was named in `dist` has its stylesheets there.
      const roots = [
        project,
        ...ancestors(folder).filter((above) => above === path.join(project, 'dist')),
      ]
      for (const root of roots) if (!byRoot.has(root)) byRoot.set(root, selectorsOfProject(root))
      byFolder.set(
        folder,
        roots.flatMap((root) => byRoot.get(root)!),
      )
    }
    return byFolder.get(folder)!
  }
}
