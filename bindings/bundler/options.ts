// The user's options, in the shape of @vitejs/plugin-vue's.
import type * as VueCompiler from 'vue/compiler-sfc'
import { BOOLEAN, isObject, type Rule, STRING, STRINGS, validator } from '../validate.js'
import { isPatterns, type Patterns } from './filter.js'

export type OfficialCompiler = typeof VueCompiler

export interface Features {
  /** Whether destructured props stay reactive. Default: `true`. */
  propsDestructure?: boolean | 'error'
  /** The components that are custom elements. Default: `/\.ce\.vue$/`. */
  customElement?: boolean | Patterns
  /** The same as `vapor: true`. */
  vapor?: boolean
  /** Sets `__VUE_OPTIONS_API__`. Default: `true`. */
  optionsAPI?: boolean
  /** Sets `__VUE_PROD_DEVTOOLS__`. */
  prodDevtools?: boolean
  /** Sets `__VUE_PROD_HYDRATION_MISMATCH_DETAILS__`. */
  prodHydrationMismatchDetails?: boolean
  /** What a component's id is a hash of. Default: its path, and in production its source too. */
  componentIdGenerator?:
    | 'filepath'
    | 'filepath-source'
    | ((
        path: string,
        source: string,
        isProduction: boolean | undefined,
        hash: (text: string) => string,
      ) => string)
}

export interface Options {
  /** The files to compile. Default: `/\.vue$/`. */
  include?: Patterns
  exclude?: Patterns
  features?: Features
  script?: Partial<VueCompiler.SFCScriptCompileOptions> & { defineModel?: boolean }
  template?: Partial<VueCompiler.SFCTemplateCompileOptions>
  style?: Partial<VueCompiler.SFCStyleCompileOptions>
  /**
   * A compiler to use instead of Vivace. The project's own `vue/compiler-sfc` does not count as
   * one.
   */
  compiler?: OfficialCompiler
  /** @deprecated Use `features.customElement`. */
  customElement?: boolean | Patterns

  /** Default: the bundler's. */
  isProduction?: boolean
  /** Compiles everything for the server, or nothing. Default: whichever the bundler asks for. */
  ssr?: boolean
  /** Default: on in the dev server, and as the bundler's own setting in a build. */
  sourceMap?: boolean
  /** Compiles all components, or some, for Vue 3.6's Vapor runtime. */
  vapor?: boolean | { include?: Patterns; exclude?: Patterns }
  /**
   * Moves `definePage()` and `<route>` blocks out of components, to be imported as
   * `./Home.vue?page`.
   */
  pageMeta?: boolean
  /** The folder that is scanned, and that component ids are relative to. Default: the bundler's. */
  root?: string
  /**
   * Whether components are compiled in the background at start-up. Default: `true`, except under
   * Vitest.
   */
  precompile?: boolean
  /** The globs to pre-compile. Default: every `.vue` file. */
  scanPatterns?: string[]
  /** The globs not to pre-compile. Default: `node_modules` at any depth, `dist` and `.git`. */
  ignorePatterns?: string[]
}

/** The options with the bundler's defaults filled in. */
export interface ProjectOptions extends Options {
  /** Loaded on first use. */
  compiler: OfficialCompiler
  root: string
  isProduction: boolean
  sourceMap: boolean
  devToolsEnabled?: boolean
}

/** `false` is what `isTest && { … }` gives. */
const OBJECT: Rule = ['an object', (value) => value === false || isObject(value)]
/** plugin-vue takes any value for these, and they often come from the environment as strings. */
const FLAG: Rule = [
  'true or false',
  (value) => ['boolean', 'string', 'number'].includes(typeof value),
]
const PATTERNS: Rule = ['a glob, a regular expression or an array of them', isPatterns]
const SWITCH_OR_PATTERNS: Rule = [
  `true, false, ${PATTERNS[0]}`,
  (value) => typeof value === 'boolean' || isPatterns(value),
]

const isVaporFilter = (value: unknown): boolean =>
  isObject(value) &&
  Object.entries(value).every(
    ([key, patterns]) => /^(in|ex)clude$/.test(key) && isPatterns(patterns ?? []),
  )

const GLOBS: Rule = [
  'an array of globs, with {a,b} in place of @(a|b)',
  (value) => STRINGS[1](value) && !(value as string[]).some((glob) => /[?*+@!]\(/.test(glob)),
]

const OPTION_RULES = {
  include: PATTERNS,
  exclude: PATTERNS,
  features: OBJECT,
  script: OBJECT,
  template: OBJECT,
  style: OBJECT,
  compiler: [
    'a module like vue/compiler-sfc',
    (value) => isObject(value) && typeof value.compileScript === 'function',
  ],
  customElement: SWITCH_OR_PATTERNS,
  isProduction: FLAG,
  ssr: BOOLEAN,
  sourceMap: FLAG,
  vapor: [
    'true, false or { include, exclude }',
    (value) => typeof value === 'boolean' || isVaporFilter(value),
  ],
  pageMeta: BOOLEAN,
  root: STRING,
  precompile: BOOLEAN,
  scanPatterns: GLOBS,
  ignorePatterns: GLOBS,
} satisfies Record<keyof Options, Rule>

const FEATURE_RULES = {
  propsDestructure: [
    "true, false or 'error'",
    (value) => typeof value === 'boolean' || value === 'error',
  ],
  customElement: SWITCH_OR_PATTERNS,
  vapor: BOOLEAN,
  optionsAPI: FLAG,
  prodDevtools: FLAG,
  prodHydrationMismatchDetails: FLAG,
  componentIdGenerator: [
    "'filepath', 'filepath-source' or a function",
    (value) => value === 'filepath' || value === 'filepath-source' || typeof value === 'function',
  ],
} satisfies Record<keyof Features, Rule>

function checkKnown(options: object, rules: Record<string, Rule>, prefix: string): string[] {
  const given = Object.entries(options).filter(([, value]) => value !== undefined && value !== null)
  const isKnown = ([name]: [string, unknown]): boolean => Object.hasOwn(rules, name)
  validator<Record<string, unknown>>(rules, prefix)(Object.fromEntries(given.filter(isKnown)))
  return given.filter((entry) => !isKnown(entry)).map(([name]) => prefix + name)
}

/**
 * Throws for a bad value, but only returns unknown names: frameworks pass their own options along
 * with these.
 */
export function checkOptions(options: Options): string[] {
  return [
    ...checkKnown(options, OPTION_RULES, ''),
    ...checkKnown(options.features || {}, FEATURE_RULES, 'features.'),
  ]
}
