import { compileStyle, compileTemplate } from '../../compile.js'
import { runJob } from '../../job.js'
import { type Output, Task } from '../../native.js'
import { type Details, toBlocks, toDiagnostics, toMap, toPage } from '../../result.js'
import type { Diagnostic } from '../../types.js'
import { sourceText, validateSfc } from '../../validate.js'
import type { Body } from '../component.js'
import type { Project, Settings } from '../project.js'
import type { Engine } from './engine.js'
import { renderPug } from './pug.js'

/** The driver lists the facts of a body, and `toBody` adds the rest to them. */
type BodyDetails = Details & { body?: Body }

/**
 * It runs for every file, too few times for V8's optimiser to pay off on anything but the plainest
 * code.
 */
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
  return (
    blocks?.styles.map(({ mappings }) =>
      mappings ? toMap(mappings, filename, text) : undefined,
    ) ?? []
  )
}

/**
 * Since it was pre-compiled, a type file that it missed may have come, and under a dev server one
 * may have changed.
 */
function mayBeStale({ errors, dependencies }: Body, project: Project): boolean {
  return errors.length > 0 || (dependencies.length > 0 && project.isDevServer)
}

/** A place in generated HTML is no place in the file, but its frame still shows what is meant. */
function withoutLocations(diagnostics: Diagnostic[]): Diagnostic[] {
  return toDiagnostics(diagnostics.map((diagnostic) => ({ ...diagnostic, loc: undefined })))
}

export function nativeEngine(project: Project): Engine {
  function compile(text: string, settings: Settings, templateHtml?: string): Body {
    const options = { ...validateSfc(settings), transpiler: project.transpiler, templateHtml }
    return toBody(runJob(Task.Body, text, options), text, settings)
  }

  return {
    compileBody(source, settings, precompiler) {
      const text = sourceText(source)
      const output = precompiler?.take(text, settings)
      const ready = output && toBody(output, text, settings)
      const body = ready && !mayBeStale(ready, project) ? ready : compile(text, settings)
      const { template } = body.blocks
      if (template?.lang !== 'pug' || template.src) return body
      const pug = renderPug(project, template.content, settings.filename, template.loc.start.line)
      const whole = compile(text, settings, pug.html)
      whole.dependencies.push(...pug.dependencies)
      return whole
    },

    compileTemplate(source, filename, owner) {
      const { inlineTemplate: _inline, pageMeta: _page, ...settings } = owner.settings
      const component = { filename: settings.filename, source: owner.source }
      const options = {
        ...settings,
        filename,
        component,
        transformAssetUrls: project.assetUrls(filename),
      }
      const block = owner.body.blocks.template
      if (block?.lang !== 'pug') return compileTemplate(source, options)
      const { html, dependencies } = renderPug(
        project,
        source,
        filename,
        block.src ? 1 : block.loc.start.line,
      )
      const { code, errors, warnings } = compileTemplate(html, { ...options, sourceMap: false })
      return {
        code,
        dependencies,
        errors: withoutLocations(errors),
        warnings: withoutLocations(warnings),
      }
    },

    compileStyle: (source, settings) =>
      compileStyle(source, { ...settings, vueVersion: project.vueVersion }),
  }
}
