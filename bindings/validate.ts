// What each option accepts. A bad option is a mistake in the caller's code, so it throws.
import type {
  BatchOptions,
  ParseOptions,
  SfcOptions,
  StyleOptions,
  TemplateOptions,
} from './types.js'

export type Rule = readonly [expected: string, accepts: (value: unknown) => boolean]
export type Rules<Options> = Record<keyof Options, Rule>

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof RegExp)
const isString = (value: unknown): value is string => typeof value === 'string'
const isBoolean = (value: unknown): value is boolean => typeof value === 'boolean'
const isStrings = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every(isString)
const isTags = (value: unknown): boolean => isObject(value) && Object.values(value).every(isStrings)

function isShape(
  value: unknown,
  fields: Record<string, (value: unknown) => boolean>,
): value is Record<string, unknown> {
  const accepts = ([key, field]: [string, unknown]): boolean =>
    field === undefined || (Object.hasOwn(fields, key) && fields[key]!(field))
  return isObject(value) && Object.entries(value).every(accepts)
}

export const BOOLEAN: Rule = ['true or false', isBoolean]
export const STRING: Rule = ['a string', isString]
export const STRINGS: Rule = ['an array of strings', isStrings]
export const DELIMITERS: Rule = [
  'two strings that are not empty',
  (value) => isStrings(value) && value.length === 2 && !value.includes(''),
]
const VUE_VERSION: Rule = [
  "a version of Vue from '3.5' on",
  (value) => isString(value) && /^3\.([5-9]|[1-9]\d)(\.\d{1,4}([-+].+)?)?$/.test(value),
]

const ASSET_URL_FIELDS = {
  base: (base: unknown) => base === null || isString(base),
  includeAbsolute: isBoolean,
  tags: isTags,
}

const parse: Rules<ParseOptions> = {
  filename: STRING,
  whitespace: ["'condense' or 'preserve'", (value) => value === 'condense' || value === 'preserve'],
  comments: BOOLEAN,
  delimiters: DELIMITERS,
  isCustomElement: [
    'a function or an array of tags',
    (value) => typeof value === 'function' || isStrings(value),
  ],
  vueVersion: VUE_VERSION,
}

const output = {
  filename: STRING,
  // It becomes part of attribute names, selectors and CSS variables.
  scopeId: [
    'made of letters, digits, - and _',
    (value) => isString(value) && /^(?!data-v-$)[\w-]+$/.test(value),
  ],
  isProduction: BOOLEAN,
  sourceMap: BOOLEAN,
} satisfies Record<string, Rule>

const render = {
  ...parse,
  ...output,
  ssr: BOOLEAN,
  vapor: BOOLEAN,
  transformAssetUrls: [
    'true, false, { base, includeAbsolute, tags } or arrays of attributes by tag',
    (value) => isBoolean(value) || isTags(value) || isShape(value, ASSET_URL_FIELDS),
  ],
  hoistStatic: [
    'true, false or { script, template }',
    (value) => isBoolean(value) || isShape(value, { script: isBoolean, template: isBoolean }),
  ],
  cacheHandlers: BOOLEAN,
  customElement: BOOLEAN,
  propsDestructure: ["true, false or 'error'", (value) => isBoolean(value) || value === 'error'],
  globalTypeFiles: STRINGS,
  pageMeta: BOOLEAN,
} satisfies Record<string, Rule>

export const SHARED_WITH_REACT = {
  filename: render.filename,
  scopeId: render.scopeId,
  sourceMap: render.sourceMap,
  whitespace: render.whitespace,
  delimiters: render.delimiters,
  isCustomElement: render.isCustomElement,
  transformAssetUrls: render.transformAssetUrls,
  propsDestructure: render.propsDestructure,
  globalTypeFiles: render.globalTypeFiles,
} satisfies Record<string, Rule>

export const THREADS: Rule = [
  'a whole number from 1 to 256',
  (value) => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= 256,
]

const sfc: Rules<SfcOptions> = { ...render, inlineTemplate: BOOLEAN }

/**
 * Returns a function that throws a TypeError for the first option that is unknown or breaks its
 * rule, and otherwise returns a copy. V8 gives every `{ ...shared, filename }` a shape of its own,
 * which makes each read of it slow.
 */
export function validator<Options>(
  rules: Rules<Options>,
  prefix = '',
): (options: Options) => Options {
  const byName = new Map<string, Rule>(Object.entries(rules))
  return (options) => {
    if (!isObject(options))
      throw new TypeError(`The options must be an object, not ${describe(options)}.`)
    const copy: Record<string, unknown> = {}
    for (const name in options) {
      const value = options[name]
      if (value === undefined) continue
      const rule = byName.get(name)
      if (!rule)
        throw new TypeError(
          `Unknown option "${prefix}${name}". The options are: ${[...byName.keys()].join(', ')}.`,
        )
      if (!rule[1](value))
        throw new TypeError(
          `The option "${prefix}${name}" must be ${rule[0]}, not ${describe(value)}.`,
        )
      copy[name] = value
    }
    return copy as Options
  }
}

export const validateParse = validator(parse)
export const validateSfc = validator(sfc)
export const validateTemplate = validator<TemplateOptions>({
  ...render,
  component: [
    '{ source, filename }',
    (value) => isShape(value, { source: isString, filename: isString }) && isString(value.source),
  ],
  scoped: BOOLEAN,
})
export const validateStyle = validator<StyleOptions>({
  ...output,
  scoped: BOOLEAN,
  vueVersion: VUE_VERSION,
})
export const validateBatch = validator<BatchOptions>({ ...sfc, threads: THREADS })

export function describe(value: unknown): string {
  if (isString(value)) return JSON.stringify(value.slice(0, 60))
  if (Array.isArray(value))
    return `[${value
      .slice(0, 4)
      .map((item) => (Array.isArray(item) ? '[…]' : describe(item)))
      .join(', ')}]`
  if (isObject(value))
    return ArrayBuffer.isView(value)
      ? 'a buffer'
      : `{ ${Object.keys(value).slice(0, 6).join(', ')} }`
  return typeof value === 'function' ? 'a function' : String(value)
}

/** The text to compile. A byte-order mark is not part of it, as it is not in an editor. */
export function sourceText(source: unknown): string {
  if (!isString(source))
    throw new TypeError(`The source must be a string, not ${describe(source)}.`)
  return source.charCodeAt(0) === 0xfeff ? source.slice(1) : source
}
