import { DEFAULT_FILENAME } from './job.js'
import { native, Task } from './native.js'
import { type Details, toDiagnostics } from './result.js'
import type { Diagnostic } from './types.js'
import {
  BOOLEAN,
  DELIMITERS,
  type Rule,
  type Rules,
  sourceText,
  STRING,
  STRINGS,
  validator,
} from './validate.js'

/** `'preserve'` and `false` both switch a rule off. */
export type FormatForm = 'short' | 'long' | 'preserve' | false

export interface FormatRules {
  /**
   * The order of Vue's style guide. `directiveOrder` and `sortAttributes` are then off, or sort
   * within its groups.
   */
  preset?: 'vue-style-guide'
  /** Sort the classes in a static `class`. Default: true. */
  sortClasses?: boolean
  /** Default: true. */
  removeDuplicateClasses?: boolean
  /** `:a`, `@a` and `#a`, or `v-bind:a`, `v-on:a` and `v-slot:a`. Default: 'short'. */
  directiveForm?: FormatForm
  /** `:a` or `:a="a"`. Default: 'preserve'. */
  sameNameBindings?: FormatForm
  /**
   * Directives without `v-`. The others follow by name. Default: if, else, else-if, for, on, model,
   * bind.
   */
  directiveOrder?: string[] | false
  /** Attributes with values before boolean ones, each by name. Default: true. */
  sortAttributes?: boolean
  /** Each opening tag on one line, or on the lines that it has. Default: 'preserve'. */
  layout?: 'inline' | 'preserve' | false
  /** What the template's interpolations are written between. */
  delimiters?: [string, string]
}

export interface FormatOptions extends FormatRules {
  /** For the errors. */
  filename?: string
  /**
   * The text of other styles that apply to the component. A class list whose order they can see is
   * left alone.
   */
  stylesheets?: string[]
}

export interface FormatResult {
  /** The source as it was, if there are errors. */
  code: string
  errors: Diagnostic[]
}

const choice = (...names: string[]): Rule => [
  `${names.map((name) => `'${name}'`).join(', ')}, 'preserve' or false`,
  (value) => [...names, 'preserve', false].includes(value as string),
]

const isDirectiveName = (name: unknown): boolean =>
  typeof name === 'string' && /^(?!v-)[\w-]+$/.test(name)

const RULES: Rules<FormatRules> = {
  preset: ["'vue-style-guide'", (value) => value === 'vue-style-guide'],
  sortClasses: BOOLEAN,
  removeDuplicateClasses: BOOLEAN,
  directiveForm: choice('short', 'long'),
  sameNameBindings: choice('short', 'long'),
  directiveOrder: [
    "false or an array of directive names without 'v-'",
    (value) =>
      value === false || (Array.isArray(value) && Array.from(value).every(isDirectiveName)),
  ],
  sortAttributes: BOOLEAN,
  layout: choice('inline'),
  delimiters: DELIMITERS,
}

export const validateFormatRules = validator(RULES, 'fmt.')
const validateFormat = validator<FormatOptions>({
  ...RULES,
  filename: STRING,
  stylesheets: STRINGS,
})

/** `Options` in crates/driver and crates/format. */
function pack(options: Omit<FormatOptions, 'filename'>): string {
  const sorts = options.preset === undefined
  const {
    delimiters,
    directiveForm,
    sameNameBindings,
    directiveOrder,
    sortAttributes = sorts,
    layout,
    stylesheets,
    ...rest
  } = options
  const form = <T>(value: T): T | 'preserve' => (value === false ? 'preserve' : value)
  const format = {
    ...rest,
    sortAttributes,
    ...(directiveOrder ? { directiveOrder } : { sortDirectives: directiveOrder ?? sorts }),
    directiveForm: form(directiveForm),
    sameNameBindings: form(sameNameBindings),
    layout: form(layout),
    // Rust would refuse half of a surrogate pair.
    stylesheets: stylesheets?.map((sheet) => sheet.replace(/\p{Surrogate}/gu, '\ufffd')),
  }
  return JSON.stringify({ delimiters, format })
}

/** Tidies the opening tags of a component's template, and leaves every other character alone. */
export function formatSfc(source: string, options: FormatOptions = {}): FormatResult {
  validateFormat(options)
  const { filename = DEFAULT_FILENAME, ...rules } = options
  const text = sourceText(source)
  // It would come back from Rust as another character.
  if (/\p{Surrogate}/u.test(text)) {
    const help = 'Restore the other half, or delete this one.'
    return {
      code: source,
      errors: toDiagnostics([
        { filename, message: 'The text holds half of a surrogate pair.', help },
      ]),
    }
  }
  const [code, , json] = native.run(Task.Format, filename, text, undefined, 0, pack(rules))
  const errors = toDiagnostics((JSON.parse(json) as Details).errors)
  const byteOrderMark = source.slice(0, source.length - text.length)
  return { code: errors.length > 0 ? source : byteOrderMark + code, errors }
}
