import { DEFAULT_FILENAME } from './job.js'
import { native, Task } from './native.js'
import { type Details, toDiagnostics } from './result.js'
import type { Diagnostic } from './types.js'
import { BOOLEAN, type Rules, sourceText, STRING, validator } from './validate.js'

/** `Section` in crates/lint, in the default order. */
const SECTIONS = [
  'type',
  'defineProps',
  'defineEmits',
  'defineSlots',
  'defineModel',
  'defineOptions',
  'class',
  'plainVars',
  'reactiveVars',
  'composables',
  'computed',
  'watchers',
  'lifecycle',
  'unknowns',
  'functions',
  'defineExpose',
] as const

export type LintSection = (typeof SECTIONS)[number]

export interface LintRules {
  /** The sections that it leaves out follow, in the default order. */
  sectionOrder?: readonly LintSection[]
  /**
   * The names of hooks, which may include your own. Those of Vue that it leaves out follow, in the
   * default order.
   */
  lifecycleOrder?: readonly string[]
  /** Also report the statements that are out of order but not safe to move. Default: false. */
  strict?: boolean
}

export interface LintOptions extends LintRules {
  /** For the diagnostics. */
  filename?: string
}

export interface LintResult {
  /** What is out of order in the source, or the syntax errors that prevent the check. */
  diagnostics: Diagnostic[]
  /** The source with every safe fix applied. */
  fixed: string
}

function isListOf(value: unknown, accepts: (item: string) => boolean): boolean {
  return (
    Array.isArray(value) &&
    new Set(value).size === value.length &&
    value.every((item) => typeof item === 'string' && accepts(item))
  )
}

const RULES: Rules<LintRules> = {
  sectionOrder: [
    `an array of different sections (${SECTIONS.join(', ')})`,
    (value) => isListOf(value, (name) => SECTIONS.includes(name as LintSection)),
  ],
  lifecycleOrder: [
    'an array of different hook names',
    (value) => isListOf(value, (name) => /^[\p{ID_Continue}$]+$/u.test(name)),
  ],
  strict: BOOLEAN,
}

export const validateLintRules = validator(RULES, 'lint.')
const validateLint = validator<LintOptions>({ ...RULES, filename: STRING })

/** Checks the order of the top-level declarations in `<script setup>`. */
export function lintSfc(source: string, options: LintOptions = {}): LintResult {
  validateLint(options)
  const { filename = DEFAULT_FILENAME, ...lint } = options
  const text = sourceText(source)
  const [code, , json] = native.run(
    Task.Lint,
    filename,
    text,
    undefined,
    0,
    JSON.stringify({ lint }),
  )
  const { errors = [], warnings = [] }: Details = JSON.parse(json)
  // Half of a surrogate pair would come back from Rust as another character.
  const isFixed = code !== '' && !/\p{Surrogate}/u.test(text)
  const byteOrderMark = source.slice(0, source.length - text.length)
  return {
    diagnostics: toDiagnostics([...errors, ...warnings]),
    fixed: isFixed ? byteOrderMark + code : source,
  }
}
