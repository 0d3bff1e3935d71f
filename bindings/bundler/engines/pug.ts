import type { Project } from '../project.js'

interface Pug {
  compile(
    source: string,
    options: object,
  ): ((locals: object) => string) & { dependencies?: string[] }
}

interface Rendered {
  html: string
  /** The files that it includes or extends. */
  dependencies: string[]
}

/** Pug counts indentation from the margin, but people indent a block's content. */
function dedent(text: string): string {
  const indents = text.match(/^[ \t]*(?=\S)/gm) ?? []
  const margin = indents.reduce(
    (least, indent) => Math.min(least, indent.length),
    indents[0]?.length ?? 0,
  )
  return text.replace(new RegExp(`^[ \\t]{0,${margin}}`, 'gm'), '')
}

/** The file that an error of Pug is in, which may be one that the template includes. */
export function filesOfError(error: unknown): string[] {
  const { filename } = error as { filename?: unknown }
  return typeof filename === 'string' ? [filename] : []
}

/** `line` is where `source` starts in its file. */
export function renderPug(
  project: Project,
  source: string,
  filename: string,
  line: number,
): Rendered {
  const { preprocessOptions, preprocessCustomRequire } = project.options.template || {}
  const pug: Pug = preprocessCustomRequire ? preprocessCustomRequire('pug') : project.require('pug')
  return renderPugWith(pug, source, filename, line, preprocessOptions)
}

export function renderPugWith(
  pug: Pug,
  source: string,
  filename: string,
  line: number,
  preprocessOptions?: object,
): Rendered {
  const options = { doctype: 'html', filename, ...preprocessOptions }
  // Blank lines make Pug's errors count lines as the file does.
  const render = pug.compile('\n'.repeat(line - 1) + dedent(source), options)
  return { html: render(options), dependencies: render.dependencies ?? [] }
}
