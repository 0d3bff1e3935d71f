// The files that a component's styles become.
import type { ReactResult, ReactStyle } from '../../react/compile.js'
import type { ComponentSource } from './component-source.js'
import { basename, dirname, extname, join, withoutExtension } from './paths.js'
import type { Project } from './project.js'
import type { SheetCompiler } from './sheets.js'

export interface Styles {
  /** Contents, by name. */
  files: Map<string, string>
  dependencies: string[]
  warnings: string[]
}

/**
 * A module whose names have been given already. The bundler reads it as a module again, and must
 * change nothing and export the same names.
 */
function asFinishedModule(sheet: string, classes: Record<string, string>): string {
  const names = Object.entries(classes).map(([key, name]) => `  ${key}: ${name};\n`)
  return `@import ${JSON.stringify(`./${basename(sheet)}`)};\n\n:export {\n${names.join('')}}\n`
}

export async function convertStyles(
  component: ComponentSource,
  { styles, scopeId }: ReactResult,
  project: Project,
  sheets: SheetCompiler,
): Promise<Styles> {
  const { sources, resolver } = project
  const folder = dirname(component.name)
  const converted: Styles = { files: new Map(), dependencies: [], warnings: [] }
  // A global style with `src` is only an import, and is not among the compiler's.
  const blocks = component.blocks.styles.filter(
    ({ src, attrs }) => src === undefined || attrs.scoped || attrs.module,
  )

  /** `additionalData` reaches a file that stands for the block, but not one that is imported. */
  function inline(style: ReactStyle, source: string): [ReactStyle, string] {
    const target = style.src === undefined ? undefined : resolver.resolve(style.src, component.name)
    const lang = style.lang ?? extname(target ?? '').slice(1)
    if (target === undefined || dirname(target) !== folder || lang === 'css') return [style, source]
    return [{ ...style, lang, src: undefined }, sources.readText(target).text]
  }

  for (const [index, style] of styles.entries()) {
    const name = join(folder, style.file)
    const written = blocks.length === styles.length ? blocks[index]!.content : style.code
    if (!style.pending && (style.lang ?? 'css') !== 'css') {
      converted.files.set(name, style.code)
      continue
    }
    const file = sources.pathOf(component.name)
    const sheet = await sheets.compile(file, ...inline(style, written), scopeId)
    converted.dependencies.push(...(sheet.dependencies ?? []))
    if (sheet.warning) converted.warnings.push(sheet.warning)
    converted.files.set(name, sheet.code)
    const stem = withoutExtension(name)
    if (sheet.classes) {
      const plain = `${stem.replace(/\.module$/, '')}.source.css`
      converted.files.set(plain, sheet.code).set(name, asFinishedModule(plain, sheet.classes))
    }
    // Scoping is only right after the preprocessor, so the author's text is kept beside its CSS.
    if (style.src === undefined && (style.lang ?? 'css') !== 'css')
      converted.files.set(`${stem}.source.${style.lang}`, written)
  }
  return converted
}
