// Reads the sources that hold code: components, scripts, and the inline scripts of pages.
import { ComponentSource } from './component-source.js'
import { isComponent } from '../files.js'
import { type Note, type FilePosition, startOf } from './note.js'
import { extname, isScript } from './paths.js'
import { type Reference, referencesIn, splitQuery } from './references.js'
import type { Resolver } from './resolver.js'
import type { Sources } from './sources.js'
import { ParseError, Script } from './syntax/script.js'

export interface Import extends Reference {
  script: Script
  /** The name of the file, unless it is a package's or is missing. */
  target?: string
}

export interface Module {
  name: string
  scripts: Script[]
  imports: Import[]
  component?: ComponentSource
}

/** A comment is matched so that a script in it is not. */
const INLINE_SCRIPT = /<!--[^]*?-->|(<script\b(?:[^>"']|"[^"]*"|'[^']*')*>)([^]*?)<\/script/gi

/** The modules that a page holds, each with its offset. */
export function inlineScripts(html: string): { text: string; offset: number }[] {
  return Array.from(html.matchAll(INLINE_SCRIPT)).flatMap(({ 1: tag, 2: text, index }) =>
    tag && text?.trim() && /\stype\s*=\s*["']?module\b/i.test(tag)
      ? [{ text, offset: index + tag.length }]
      : [],
  )
}

export const holdsCode = (name: string): boolean =>
  isComponent(name) || isScript(name) || extname(name) === '.html'

export function unparsed({ place, message }: ParseError): Note {
  return {
    ...place,
    kind: 'unsupported',
    message: `This file is copied as it is, because it cannot be parsed: ${message}.`,
    help: 'Correct it and convert again, or convert it by hand.',
  }
}

/** Throws a `ParseError`, but not for a component, whose errors are the compiler's to report. */
export function readModule(name: string, sources: Sources, resolver: Resolver): Module {
  const scripts: Script[] = []
  const component = isComponent(name) ? new ComponentSource(name, sources, resolver) : undefined
  if (component) {
    for (const { text, lang, ...start } of component.scripts) {
      try {
        scripts.push(new Script(text, lang, start))
      } catch (error) {
        if (!(error instanceof ParseError)) throw error
      }
    }
  } else if (isScript(name)) {
    scripts.push(new Script(sources.readText(name).text, extname(name).slice(1), startOf(name)))
  } else {
    const html = sources.readText(name).text
    for (const { text, offset } of inlineScripts(html)) {
      const lines = html.slice(0, offset).split('\n')
      const start: FilePosition = {
        filename: name,
        line: lines.length,
        column: lines.at(-1)!.length + 1,
      }
      scripts.push(new Script(text, 'js', start))
    }
  }
  const imports = scripts.flatMap((script) =>
    referencesIn(script).map((reference) => {
      const target = resolver.resolve(splitQuery(reference.specifier)[0], script.filename)
      return { ...reference, script, target }
    }),
  )
  return { name, scripts, imports, component }
}
