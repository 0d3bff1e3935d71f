// What a component's files are called in the output.
import { withoutExtension } from './paths.js'

/** What a component's name gains where it would clash. */
const SUFFIX = '.component'

/** `./X` could mean any of these, and a bundler tries most before `X.tsx`. */
const RIVAL_MODULE = /(\/index)?(\.d\.ts|\.[cm]?[jt]s|\.[jt]sx|\.json)$/
const RIVAL_STYLE = /(\.\d+)?(\.module)?(\.source)?\.(css|scss|sass|less|styl|stylus|p(ost)?css)$/

export interface OutputNames {
  /** The module, without its extension, which is also how it is imported. */
  stem: string
  module: string
  /** What the names of its styles start with. */
  styleStem: string
}

/**
 * `components` has the extension of each one's module, and `others` are the files that keep their
 * names. Case does not count, since on macOS and Windows `./Button` finds `button.ts`.
 */
export function nameOutputs(
  components: Map<string, string>,
  others: string[],
): Map<string, OutputNames> {
  const lower = others.map((name) => name.toLowerCase())
  const claim = (taken: Set<string>, wanted: string): string => {
    let stem = wanted
    for (let number = 1; taken.has(stem.toLowerCase()); number++)
      stem = wanted + SUFFIX + (number > 1 ? number : '')
    taken.add(stem.toLowerCase())
    return stem
  }
  const modules = new Set(lower.map((name) => name.replace(RIVAL_MODULE, '')))
  for (const name of lower) if (RIVAL_MODULE.test(name)) modules.add(withoutExtension(name))
  const styles = new Set(lower.map((name) => name.replace(RIVAL_STYLE, '')))
  return new Map(
    Array.from(components, ([name, extension]) => {
      const wanted = withoutExtension(name)
      const stem = claim(modules, wanted)
      return [name, { stem, module: `${stem}.${extension}`, styleStem: claim(styles, wanted) }]
    }),
  )
}

/** Where the text of a component goes for those who import it with `?raw`. */
export const textCopyOf = (component: string): string => `${component}.txt`
