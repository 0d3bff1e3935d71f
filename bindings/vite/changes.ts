// What an edit means for a running page.
import { isDeepStrictEqual } from 'node:util'
import { runJob } from '../job.js'
import { Task } from '../native.js'
import type { SfcBlock } from '../types.js'
import { sourceText } from '../validate.js'
import type { Component, Version } from './component.js'

type Compiled = Omit<Component, 'version'>

function isSameBlock(a: SfcBlock | undefined, b: SfcBlock | undefined): boolean {
  return a?.content === b?.content && isDeepStrictEqual(a?.attrs, b?.attrs)
}

/** All that the running instances depend on, apart from the scripts' code. */
function outline({ body: { blocks, cssVars, vapor }, settings }: Compiled): unknown {
  const whole = (block: SfcBlock): unknown => [block.type, block.attrs, block.content]
  const replacesItself = (style: SfcBlock): boolean => !style.attrs.module && !settings.customElement
  return [
    settings.scopeId,
    vapor,
    cssVars,
    [blocks.template, blocks.script, blocks.scriptSetup].map((block) => block?.attrs),
    blocks.styles.map((style) => (replacesItself(style) ? style.attrs : whole(style))),
    blocks.customBlocks.map(whole),
  ]
}

/** The scripts without their comments and layout. Empty if they cannot be parsed. */
function printScripts({ source, settings: { filename, vueVersion } }: Compiled): string {
  return runJob(Task.PrintScripts, sourceText(source), {
    filename,
    vueVersion: vueVersion?.replace(/^3\.[0-4]\..*/, '3.5'),
  })[0]
}

function isSameProgram(before: Compiled, after: Compiled): boolean {
  const printed = printScripts(before)
  return printed !== '' && printed === printScripts(after)
}

export function nextVersion(before: Component | undefined, after: Compiled): Version {
  if (!before) return { edits: 0, reloads: 0 }
  if (before.source === after.source) return before.version
  const { edits, reloads } = before.version
  const isSame = (name: 'template' | 'script' | 'scriptSetup'): boolean =>
    isSameBlock(before.body.blocks[name], after.body.blocks[name])
  const sameScripts = isSame('script') && isSame('scriptSetup')
  const keepsState =
    isDeepStrictEqual(outline(before), outline(after)) &&
    (sameScripts || isSameProgram(before, after)) &&
    after.body.templateImports.every((name) => before.body.templateImports.includes(name))
  if (!keepsState) return { edits: edits + 1, reloads: reloads + 1 }
  return sameScripts && isSame('template') ? before.version : { edits: edits + 1, reloads }
}
