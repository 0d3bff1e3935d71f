// A small app as data, and the files that it stands for.
export const NAMES = ['App', 'Left', 'Right'] as const
export type Name = (typeof NAMES)[number]

export const FAULTS = ['template', 'script', 'style', 'import', 'plugin'] as const

export interface Part {
  /** Its file, without the extension. */
  stem: string
  text: number
  word: number
  top: number
  template: 'inline' | 'src'
  style: 'none' | 'global' | 'scoped' | 'module' | 'src'
  /** A class field sends the script through Vite's own transform. */
  hasClass: boolean
  hasNote: boolean
  usesHelper: boolean
  usesTypes: boolean
  children: Name[]
  fault?: (typeof FAULTS)[number]
}

export interface App {
  parts: Record<Name, Part>
  helper: number
  props: number
  /** The files that have been deleted. */
  missing: string[]
  /** Gives each edit a value that was never there before. */
  clock: number
}

export function firstApp(): App {
  const part = (stem: string, more: Partial<Part>): Part => ({
    stem,
    text: 0,
    word: 0,
    top: 0,
    template: 'inline',
    style: 'scoped',
    hasClass: false,
    hasNote: false,
    usesHelper: false,
    usesTypes: false,
    children: [],
    ...more,
  })
  const parts = {
    App: part('App', { children: ['Left', 'Right'] }),
    Left: part('Left', { children: ['Right'], usesHelper: true, style: 'src' }),
    Right: part('Right', { usesTypes: true, style: 'global' }),
  }
  return { parts, helper: 0, props: 0, missing: [], clock: 0 }
}

/** What an earlier plugin refuses, as many do that parse a component themselves. */
export const refusesMark = {
  name: 'refuses-mark',
  enforce: 'pre' as const,
  transform(code: string, id: string) {
    if (id.endsWith('.vue') && code.includes('<!--refused-->')) throw new Error('refused')
  },
}

function partFiles(app: App, name: Name): Record<string, string> {
  const {
    stem,
    text,
    word,
    top,
    template,
    style,
    hasClass,
    hasNote,
    usesHelper,
    usesTypes,
    children,
    fault,
  } = app.parts[name]
  const script = [
    "import { ref } from 'vue'",
    ...children.map((child) => `import ${child} from './${app.parts[child].stem}.vue'`),
    usesHelper
      ? "import { helper } from './helper'\nconst help = String(helper)"
      : "const help = String('')",
    usesTypes
      ? "import type { Props } from './types'\nconst props = defineProps<Props>()"
      : 'const props = {}',
    hasClass
      ? `class Word { value = ${word} }\nconst word = new Word().value`
      : `const word = Number(${word})`,
    'const count = ref(0)',
    fault === 'script' ? 'const = 1' : '',
    fault === 'import' ? "import './nowhere'" : '',
  ]
  const html = `<section id="${name}">
<button @click="count++">{{ count }}</button>
<p class="${name}"${style === 'module' ? ' :class="$style.own"' : ''}>${text} {{ word }} {{ help }} {{ Object.keys(props) }} {{ $options.note }}${fault === 'template' ? '</q>' : '</p>'}
${children.map((child) => `<${child} />`).join('')}
</section>`
  const selector = { module: '.own', global: `.${name}, #mark-${name}` }[style as string] ?? 'p'
  const css = `${selector} { top: ${top}px ${fault === 'style' ? '' : '}'}`
  const styles = {
    none: '',
    global: `<style>${css}</style>`,
    scoped: `<style scoped>${css}</style>`,
    module: `<style module>${css}</style>`,
    src: `<style scoped src="./${name}.css" />`,
  }
  return {
    [`${stem}.vue`]: [
      `<script setup lang="ts">\n${script.join('\n')}\n</script>`,
      template === 'src' ? `<template src="./${name}.html" />` : `<template>${html}</template>`,
      styles[style],
      hasNote
        ? `<note lang="js">export default (component) => { component.note = ${word} }</note>`
        : '',
      fault === 'plugin' ? '<!--refused-->' : '',
    ].join('\n'),
    [`${name}.html`]: template === 'src' ? html : '',
    [`${name}.css`]: style === 'src' ? css : '',
  }
}

export function filesOf(app: App): Record<string, string> {
  const files = {
    'index.html': `<div id="app"></div>${NAMES.map((name) => `<i id="mark-${name}"></i>`).join('')}<script type="module" src="/main.js"></script>`,
    'helper.ts': `export const helper: number = ${app.helper}`,
    'types.ts': `export interface Props { prop${app.props}?: string }`,
  }
  const all = Object.entries(
    Object.assign(files, ...NAMES.map((name) => partFiles(app, name))) as typeof files,
  )
  return Object.fromEntries(all.filter(([file]) => !app.missing.includes(file)))
}

/**
 * The components whose instances docs/vite.md does not promise to keep, when `before` becomes
 * `after`.
 */
export function mayReload(before: App, after: App): Name[] {
  const instanceOf = (app: App, name: Name) => {
    const { text: _text, top, fault, ...part } = app.parts[name]
    const imports = part.children.map((child) => app.parts[child].stem)
    const cssModule = part.style === 'module' && [top, fault === 'style']
    return JSON.stringify([
      part,
      imports,
      cssModule,
      part.usesHelper && app.helper,
      part.usesTypes && app.props,
    ])
  }
  const lacksFile = (app: App) =>
    app.missing.length > 0 || NAMES.some((name) => app.parts[name].fault === 'import')
  const importsHelper = (name: Name): boolean =>
    after.parts[name].usesHelper || after.parts[name].children.some(importsHelper)
  // Vite reloads the page for an edit of a plain module that it has served, and that nothing
  // imports now.
  const editsOrphan = before.helper !== after.helper && !importsHelper('App')
  if (lacksFile(before) || lacksFile(after) || editsOrphan) return [...NAMES]
  return NAMES.filter((name) => instanceOf(before, name) !== instanceOf(after, name))
}
