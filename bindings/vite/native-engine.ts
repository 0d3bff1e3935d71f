import { compileStyle, compileTemplate } from '../compile.js'
import { settleJob } from '../job.js'
import { native, type Output, Task } from '../native.js'
import { type Details, toBlocks, toCompileResult, toDiagnostics, toMap, toPage } from '../result.js'
import type { Diagnostic } from '../types.js'
import { sourceText, validateSfc } from '../validate.js'
import { type Body, type Engine, mainScript } from './component.js'
import type { Project, Settings } from './project.js'

type BodyFacts = Pick<
  Body,
  'hasMain' | 'hasRender' | 'hasInlineRender' | 'avoidsAssign' | 'vapor' | 'cssVars' | 'templateImports'
>

interface Pug {
  render(source: string, options: object): string
}

function toBody(output: Output, text: string, settings: Settings): Body {
  const details: Details & { body: BodyFacts } = JSON.parse(output[2])
  const blocks = toBlocks(details, text)
  // V8 is several times slower to spread.
  return Object.assign(toCompileResult(output, details, text, settings), details.body, {
    blocks,
    styleMaps:
      details.blocks?.styles.map(({ mappings }) => (mappings ? toMap(mappings, settings.filename, text) : undefined)) ??
      [],
    page: toPage(details, text, settings),
    dependencies: details.dependencies ?? [],
    needsTransform: /^[jt]sx$/.test(mainScript(blocks)?.lang ?? ''),
  })
}

/** Since it was pre-compiled, a type file that it missed may have come, and under a dev server one may have changed. */
function mayBeStale({ errors, dependencies }: Body, project: Project): boolean {
  return errors.length > 0 || (dependencies.length > 0 && project.options.devServer !== undefined)
}

/** Pug counts indentation from the margin, but people indent a block's content. */
function dedent(text: string): string {
  const indents = text.match(/^[ \t]*(?=\S)/gm) ?? []
  const margin = indents.reduce((least, indent) => Math.min(least, indent.length), indents[0]?.length ?? 0)
  return text.replace(new RegExp(`^[ \\t]{0,${margin}}`, 'gm'), '')
}

function renderPug(project: Project, source: string, filename: string): string {
  const { preprocessOptions, preprocessCustomRequire } = project.options.template ?? {}
  const pug: Pug = preprocessCustomRequire ? preprocessCustomRequire('pug') : project.require('pug')
  return pug.render(dedent(source), { doctype: 'html', filename, ...preprocessOptions })
}

/** A place in generated HTML is no place in the file, but its frame still shows what is meant. */
function withoutPlaces(diagnostics: Diagnostic[]): Diagnostic[] {
  return toDiagnostics(diagnostics.map((diagnostic) => ({ ...diagnostic, loc: undefined })))
}

export function nativeEngine(project: Project): Engine {
  return {
    compileBody(source, settings, precompiler) {
      const text = sourceText(source)
      const job = settleJob(Task.Body, text, validateSfc(settings))
      const output = precompiler?.take(job)
      const ready = output && toBody(output, text, settings)
      return ready && !mayBeStale(ready, project) ? ready : toBody(native.run(...job), text, settings)
    },

    compileTemplate(source, filename, owner) {
      const { inlineTemplate: _inline, pageMeta: _page, ...settings } = owner.settings
      const component = { filename: settings.filename, source: owner.source }
      const options = { ...settings, filename, component, transformAssetUrls: project.assetUrls(filename) }
      const block = owner.body.blocks.template
      if (block?.lang !== 'pug') return compileTemplate(source, options)
      // Blank lines make Pug's errors count lines as the file does.
      const above = block.src ? '' : '\n'.repeat(block.loc.start.line - 1)
      const html = renderPug(project, above + source, filename)
      const { code, errors, warnings } = compileTemplate(html, { ...options, sourceMap: false })
      return { code, errors: withoutPlaces(errors), warnings: withoutPlaces(warnings) }
    },

    compileStyle,
  }
}
