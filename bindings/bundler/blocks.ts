// The modules of a component's blocks, before and after the bundler's own transforms of them.
import type { CodeWithMap } from '../result.js'
import type { CompileResult } from '../types.js'
import type { Component } from './component.js'
import { locateInFile } from './diagnostics.js'
import type { TemplateResult } from './engines/engine.js'
import { unsupportedOption } from './engines/fallback.js'
import { scriptModule } from './module.js'
import { parseVueRequest, type VueQuery } from './request.js'
import type { Session } from './session.js'

/**
 * A block that is gone is empty: a page may ask for it between an edit and the update that follows.
 */
export function blockContent(
  session: Session,
  component: Component,
  { type, index = 0 }: VueQuery,
): CodeWithMap {
  const { body, source, settings } = component
  if (type === 'script') {
    // No module of ours imports such a script, so its code was not kept.
    const isDropped = body.hasMain && !body.needsTransform
    return scriptModule(
      isDropped
        ? { ...component, body: session.engine().compileBody(source, settings) }
        : component,
    )
  }
  const { template, styles, customBlocks } = body.blocks
  if (type === 'template') return { code: template?.content ?? '' }
  if (type === 'style') return { code: styles[index]?.content ?? '', map: body.styleMaps[index] }
  return { code: customBlocks[index]?.content ?? '' }
}

export interface StyleBlock {
  /** The id of its module. */
  id: string
  /** What the bundler's preprocessors and PostCSS have made of it. */
  code: string
  /** A library that was compiled elsewhere has none. */
  owner: Component | undefined
  sourceMap: boolean
}

/** Scopes a style and rewrites its `v-bind()`s. `undefined` means that it stays as it is. */
export async function compileStyleBlock(
  session: Session,
  { id, code, owner, sourceMap }: StyleBlock,
): Promise<CompileResult | undefined> {
  const { project } = session
  const { filename, query } = parseVueRequest(id)
  // A library names its id in the request.
  const givenId = query.id?.replace(/^data-v-/, '') ?? /[?&]scoped=([\w-]+)/.exec(id)?.[1]
  const scopeId = owner?.settings.scopeId ?? givenId ?? ''
  const scoped = query.scoped === true && scopeId !== ''
  const bindsVariables = scopeId !== '' && code.includes('v-bind')
  // An option such as `postcssPlugins` is for every style.
  if (!scoped && !bindsVariables && !unsupportedOption(project, 'style')) return undefined

  const { isProduction } = project.options
  const settings = { filename, scopeId, scoped, isProduction, sourceMap }
  const result = await session.engine().compileStyle(code, settings)
  const block = owner?.body.blocks.styles[query.index ?? 0]
  return owner && block?.content === code
    ? { ...result, ...locateInFile(result, block, owner.source) }
    : result
}

/** Compiles a template that is in a file of its own or in another language. */
export function compileTemplateBlock(
  session: Session,
  filename: string,
  code: string,
  owner: Component,
): TemplateResult {
  return session.engineFor(owner.body.blocks.template?.lang).compileTemplate(code, filename, owner)
}
