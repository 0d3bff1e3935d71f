// The files that a component's styles become.
import type { ReactResult, ReactStyle } from '../../react/compile.js'
import type { ComponentSource } from './component-source.js'
import { basename, dirname, extname, join, withoutExtension } from './paths.js'
import type { Project } from './project.js'
import type { SheetCompiler } from './sheets.js'
import { quote } from './syntax/editor.js'

export interface Styles {
  /** Contents, by name. */
  files: Map<string, string>
  dependencies: string[]
  warnings: string[]
}

/** Stands for a CSS module whose names have been given already, so that none is given twice. */
function asScript(sheet: string, classes: Record<string, string>): string {
  const from = quote(`./${basename(sheet)}`)
  return `import ${from}\n\nexport default ${JSON.stringify(classes, null, 2)}\n`
}

export async function convertStyles(
  component: ComponentSource,
  { styles, scopeId, extension }: ReactResult,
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
    const stem = withoutExtension(name)
    if (sheet.classes) {
      // The import of `X.module.css` finds `X.module.css.ts`.
      const plain = `${stem.replace(/\.module$/, '')}.css`
      const script = `${name}.${extension === 'tsx' ? 'ts' : 'js'}`
      converted.files.set(plain, sheet.code).set(script, asScript(plain, sheet.classes))
    } else {
      converted.files.set(name, sheet.code)
    }
    // Scoping is only right after the preprocessor, so the author's text is kept beside its CSS.
    if (style.src === undefined && (style.lang ?? 'css') !== 'css')
      converted.files.set(`${stem}.source.${style.lang}`, written)
  }
  return converted
}
