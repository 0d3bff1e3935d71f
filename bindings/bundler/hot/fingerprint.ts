// What an edit means for a running page. All of it depends on one compilation alone, and never on
// those before it.
import { runJob } from '../../job.js'
import { Task } from '../../native.js'
import type { SfcBlock } from '../../types.js'
import { sourceText } from '../../validate.js'
import type { Component } from '../component.js'
import { shortHash } from '../project.js'
import { isPageRequest, parseVueRequest } from '../request.js'

const digest = (value: unknown): string => shortHash(JSON.stringify(value ?? null), 16)

/** All that the running instances depend on, apart from the scripts' code. */
function structure({ body: { blocks, cssVars, vapor }, settings }: Component): unknown {
  const whole = (block: SfcBlock): unknown => [block.type, block.attrs, block.content]
  const replacesItself = (style: SfcBlock): boolean =>
    !style.attrs.module && !settings.customElement
  return [
    settings.scopeId,
    vapor,
    cssVars,
    [blocks.template, blocks.script, blocks.scriptSetup].map((block) => block?.attrs),
    blocks.styles.map((style) => (replacesItself(style) ? style.attrs : whole(style))),
    blocks.customBlocks.map(whole),
  ]
}

const scripts = ({ body: { blocks } }: Component): unknown => [
  blocks.script?.content,
  blocks.scriptSetup?.content,
]

/** The scripts without their comments and layout. Empty if they cannot be parsed. */
function printScripts({ source, settings: { filename, vueVersion } }: Component): string {
  return runJob(Task.PrintScripts, sourceText(source), {
    filename,
    vueVersion: vueVersion?.replace(/^3\.[0-4]\..*/, '3.5'),
  })[0]
}

/** Two compilations with the same one can share their instances. */
export function stateFingerprint(component: Component): string {
  const { script, scriptSetup } = component.body.blocks
  return digest([
    structure(component),
    ((script ?? scriptSetup) && printScripts(component)) || scripts(component),
  ])
}

export const templateFingerprint = ({ body }: Component): string =>
  digest(body.blocks.template?.content)

/** It changes when a page must run the module `id` again. */
export function fingerprint(component: Component, id: string): string {
  const { query } = parseVueRequest(id)
  const { blocks, page } = component.body
  if (isPageRequest(query, component.settings)) return digest(page?.code)
  if (query.vue && query.index !== undefined)
    return digest(
      (query.type === 'style' ? blocks.styles : blocks.customBlocks)[query.index]?.content,
    )
  // The main module, or its script or template, each of which is compiled against the other.
  return digest([structure(component), scripts(component), blocks.template?.content])
}
