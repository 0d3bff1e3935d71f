// A component as the compiler needs it: in one text, with a template of HTML.
import { createRequire } from 'node:module'
import { generateCodeFrame, parseSfc } from '../../compile.js'
import type { Diagnostic, Position, SfcBlock, SfcBlocks } from '../../types.js'
import { filesOfError, renderPugWith } from '../../bundler/engines/pug.js'
import { resolveFrom } from '../project.js'
import { readSourceFile } from '../source-file.js'
import type { FilePosition } from './note.js'
import { extname, nameIn } from './paths.js'
import type { Resolver } from './resolver.js'
import type { Sources } from './sources.js'

/** A script, with the place where it starts. */
export interface ScriptText extends FilePosition {
  text: string
  lang: string
}

/** From `start` on, the text is that of `file` from `offset` on. Rendered Pug has no places. */
interface Stretch {
  start: number
  file: string
  text: string
  offset: number
  isRendered?: boolean
}

function positionAt(text: string, offset: number): Position {
  const lines = text.slice(0, offset).split('\n')
  return { line: lines.length, column: lines.at(-1)!.length + 1, offset }
}

/** Where a block starts and ends, with its tags. */
function outerSpan(source: string, { type, loc }: SfcBlock): [number, number] {
  const { offset } = loc.end
  const end = source.startsWith(`</${type}`, offset) ? source.indexOf('>', offset) + 1 : offset
  return [source.lastIndexOf(`<${type}`, loc.start.offset - 1), end]
}

export class ComponentSource {
  readonly name: string
  text = ''
  readonly scripts: ScriptText[] = []
  /** The names of the files that `src` has brought in, by the type of their block. */
  readonly inlined = new Map<string, string>()
  /** The paths of other files that went into the text. */
  readonly dependencies: string[] = []
  readonly errors: Diagnostic[] = []
  readonly blocks: SfcBlocks
  readonly #sources: Sources
  readonly #stretches: Stretch[] = []

  constructor(name: string, sources: Sources, resolver: Resolver) {
    this.name = name
    this.#sources = sources
    const file = sources.pathOf(name)
    const { text, errors } = readSourceFile(file)
    this.errors.push(...errors)
    this.blocks = parseSfc(text, { filename: file })

    const { template, script, scriptSetup } = this.blocks
    const blocks = [template, script, scriptSetup].filter((block) => block !== undefined)
    let copied = 0
    for (const block of blocks.toSorted((a, b) => a.loc.start.offset - b.loc.start.offset)) {
      const isForeign = block === template && (block.lang ?? 'html') !== 'html'
      // `src` on a `<script setup>` is an error, which the compiler reports.
      if (!isForeign && (block.src === undefined || block === scriptSetup)) {
        const { line, column } = block.loc.start
        if (block !== template)
          this.scripts.push({
            text: block.content,
            lang: block.lang ?? 'js',
            filename: name,
            line,
            column,
          })
        continue
      }
      const [start, end] = outerSpan(text, block)
      this.#append(text.slice(copied, start), { file, text, offset: copied })
      copied = end
      try {
        this.#inline(block, { file, text, offset: block.loc.start.offset }, resolver)
      } catch (error) {
        this.dependencies.push(...filesOfError(error))
        const loc = { start: positionAt(text, start), end: block.loc.start }
        const frame = generateCodeFrame(text, start, block.loc.start.offset)
        this.errors.push({ message: (error as Error).message, filename: file, loc, frame })
      }
    }
    this.#append(text.slice(copied), { file, text, offset: copied })
  }

  /** Moves what the compiler says about `text` to the file and the line that it came from. */
  locate<T extends Pick<Diagnostic, 'loc' | 'filename' | 'frame'>>(diagnostic: T): T {
    const { loc, filename } = diagnostic
    const isElsewhere = filename !== undefined && filename !== this.#sources.pathOf(this.name)
    if (!loc || isElsewhere || this.#stretches.length === 1) return diagnostic
    const { start, file, text, offset, isRendered } = this.#stretches.findLast(
      (stretch) => stretch.start <= loc.start.offset,
    )!
    const move = (position: Position): number =>
      isRendered ? offset : Math.min(text.length, offset + position.offset - start)
    const [from, to] = [move(loc.start), move(loc.end)]
    return {
      ...diagnostic,
      filename: file,
      loc: { start: positionAt(text, from), end: positionAt(text, to) },
      frame: isRendered ? diagnostic.frame : generateCodeFrame(text, from, to),
    }
  }

  #append(piece: string, origin: Omit<Stretch, 'start'>): void {
    this.#stretches.push({ start: this.text.length, ...origin })
    this.text += piece
  }

  #inline(block: SfcBlock, own: Omit<Stretch, 'start'>, resolver: Resolver): void {
    const { type, src } = block
    let [content, origin, name] = [block.content, own, this.name]
    if (src !== undefined) {
      const found = resolver.resolve(src, name) ?? resolver.resolve(`./${src}`, name)
      if (found === undefined) throw new Error(`The file "${src}" of its <${type}> was not found.`)
      name = found
      const file = this.#sources.pathOf(name)
      this.dependencies.push(file)
      const { text, errors } = readSourceFile(file)
      if (errors[0]) throw new Error(`${src}: ${errors[0].message}`)
      this.inlined.set(type, name)
      content = text
      origin = { file, text, offset: 0 }
    }
    const lang = block.lang ?? extname(src ?? '').slice(1)
    let attribute = ''
    if (type === 'script') {
      const scriptLang = /^([jt]sx|ts)$/.exec(lang.replace(/^[cm]/, ''))?.[0]
      if (scriptLang) attribute = ` lang="${scriptLang}"`
      const start = { filename: name, line: 1, column: 1 }
      this.scripts.push({ text: content, lang: scriptLang ?? 'js', ...start })
      // In JavaScript this stands only in a string or a comment, where the escape changes nothing.
      content = content.replaceAll('</script', '<\\/script')
    } else if (lang === 'pug' || lang === 'jade') {
      content = this.#renderPug(content, origin.file, src === undefined ? block.loc.start.line : 1)
      origin = { ...origin, isRendered: true }
    } else if (block.lang !== undefined && lang !== 'html') {
      throw new Error(`A template in "${lang}" cannot be converted. Write it in HTML or Pug.`)
    }
    this.#append(`<${type}${attribute}>`, { ...own, isRendered: true })
    this.#append(content, origin)
    this.#append(`</${type}>`, { ...own, isRendered: true })
  }

  #renderPug(source: string, filename: string, line: number): string {
    const entry = resolveFrom(this.#sources.root, 'pug') ?? resolveFrom('.', 'pug')
    if (!entry) throw new Error('A Pug template needs `pug` to be installed.')
    const { html, dependencies } = renderPugWith(
      createRequire(entry)(entry),
      source,
      filename,
      line,
    )
    this.dependencies.push(...dependencies)
    return html
  }

  placeOf(diagnostic: Pick<Diagnostic, 'loc' | 'filename'>): FilePosition {
    const { filename, loc } = this.locate(diagnostic)
    const { line = 1, column = 1 } = loc?.start ?? {}
    return { filename: filename ? nameIn(this.#sources.root, filename) : this.name, line, column }
  }
}
