// The settings of other tools that name .vue files.
import { type Note, startOf } from '../note.js'
import { basename } from '../paths.js'
import type { Project } from '../project.js'
import type { Editor } from '../syntax/editor.js'
import type { Script } from '../syntax/script.js'

/** These read the sources for class names, and leave out the styles of files that they skip. */
export const scansForClasses = (name: string): boolean =>
  /^(tailwind|uno|unocss|windi|postcss|purgecss)\.config\.|^\.postcssrc\./.test(basename(name))

/** `*.vue` becomes `*.{jsx,tsx}`, and `*.{vue,ts}` becomes `*.{jsx,tsx,ts}`. */
export function convertFilePatterns(script: Script, editor: Editor): void {
  for (const node of script.all('StringLiteral')) {
    const [, start, one, list] = /^(.*\*\.)(?:(vue)|\{([\w,]+)\})$/.exec(node.value) ?? []
    const extensions = (one ?? list)?.split(',')
    if (!extensions?.includes('vue') || editor.isGone(node)) continue
    const converted = new Set(
      extensions.flatMap((each) => (each === 'vue' ? ['jsx', 'tsx'] : each)),
    )
    editor.replaceString(node, `${start}{${[...converted].join(',')}}`)
  }
}

export const isLockFile = (name: string): boolean =>
  /^(package-lock\.json|npm-shrinkwrap\.json|yarn\.lock|pnpm-lock\.yaml|bun\.lockb?)$/.test(
    basename(name),
  )

export function notesOnTools({ files, settings, sources }: Project): Note[] {
  const notes: Note[] = []
  const note = (name: string | undefined, message: string, help: string): void => {
    if (name) notes.push({ ...startOf(name), kind: 'configuration', message, help })
  }
  const find = (pattern: RegExp): string | undefined =>
    [...files].find((name) => pattern.test(name))
  if (settings.packages.has('eslint-plugin-vue')) {
    note(
      find(/^(eslint\.config\.|\.eslintrc)/) ?? 'package.json',
      'ESLint is set up for Vue.',
      'Use eslint-plugin-react-hooks in place of eslint-plugin-vue.',
    )
  }
  note(
    find(/^(nuxt|vue|quasar|astro|webpack|rspack|rsbuild)\.config\.\w+$/),
    'Only a Vite configuration is converted, so this one still builds for Vue.',
    'Move the app to Vite first, or set up JSX and the aliases that MIGRATION.md lists.',
  )
  const hasTailwind = settings.packages.has('tailwindcss')
  for (const name of hasTailwind ? [...files].filter((each) => each.endsWith('.css')) : []) {
    const lines = sources.readText(name).text.split('\n')
    const index = lines.findIndex((line) => /^\s*@source\s.*\*.*\bvue\b/.test(line))
    if (index < 0) continue
    notes.push({
      ...startOf(name),
      line: index + 1,
      kind: 'configuration',
      message: 'This `@source` gives Tailwind only .vue files to read.',
      help: 'Add the extensions jsx and tsx.',
    })
  }
  return notes
}
