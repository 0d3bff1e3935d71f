import { compileStyle, compileTemplate } from '../compile.js'
import { runJob } from '../job.js'
import { type Output, Task } from '../native.js'
import { type Details, toBlocks, toDiagnostics, toMap, toPage } from '../result.js'
import type { Diagnostic } from '../types.js'
import { sourceText, validateSfc } from '../validate.js'
import type { Body, Engine } from './component.js'
import type { Project, Settings } from './project.js'

/** The driver lists the facts of a body, and `toBody` adds the rest to them. */
type BodyDetails = Details & { body?: Body }

interface Pug {
  render(source: string, options: object): string
}

/** It runs for every file, too few times for V8's optimiser to pay off on anything but the plainest code. */
function toBody(output: Output, text: string, settings: Settings): Body {
  const details: BodyDetails = JSON.parse(output[2])
  // A file that was refused as a whole has only errors.
  const body = details.body ?? ({} as Body)
  body.code = output[0]
  body.map = output[1] === null ? undefined : toMap(output[1], settings.filename, text)
  body.blocks = toBlocks(details, text)
  body.styleMaps = settings.sourceMap ? styleMaps(details, text, settings) : []
  body.page = details.page && toPage(details, text, settings)
  body.dependencies = details.dependencies ?? []
  body.errors = toDiagnostics(details.errors)
  body.warnings = toDiagnostics(details.warnings)
  return body
}

function styleMaps({ blocks }: Details, text: string, { filename }: Settings): Body['styleMaps'] {
  return blocks?.styles.map(({ mappings }) => (mappings ? toMap(mappings, filename, text) : undefined)) ?? []
}

const compile = (text: string, settings: Settings): Body =>
  toBody(runJob(Task.Body, text, validateSfc(settings)), text, settings)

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
      const output = precompiler?.take(text, settings)
      const ready = output && toBody(output, text, settings)
      return ready && !mayBeStale(ready, project) ? ready : compile(text, settings)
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

    compileStyle: (source, settings) => compileStyle(source, { ...settings, vueVersion: project.vueVersion }),
  }
}
