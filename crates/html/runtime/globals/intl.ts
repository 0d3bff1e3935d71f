// `Intl` and the methods that take a locale. QuickJS has those methods but ignores the locale, so
// each is replaced: it gives what Node gives, or throws.
import { define, host } from '../native.js'
import {
  chosenLocale,
  type Locales,
  type Options,
  refuseOptions,
  requireEnglish,
  unsupported,
} from './locale.js'
import { numberFormatter } from './number-format.js'

function comparator(
  what: string,
  locales: Locales,
  options: Options = {},
): (left: unknown, right: unknown) => number {
  const { sensitivity = '', numeric, caseFirst = '', ...others } = options
  refuseOptions(what, others)
  const settings = [
    chosenLocale(locales),
    String(sensitivity),
    numeric === undefined ? '' : String(Boolean(numeric)),
    String(caseFirst),
  ] as const
  return (left, right) => Number(host('compare', String(left), String(right), ...settings))
}

/** Stands for a constructor or function that is not supplied. Only a use of it fails. */
function missing(name: string): () => never {
  function refuse(): never {
    return unsupported(name)
  }
  return Object.assign(refuse, { supportedLocalesOf: refuse })
}

const MISSING =
  'DateTimeFormat DisplayNames ListFormat Locale PluralRules RelativeTimeFormat Segmenter ' +
  'getCanonicalLocales supportedValuesOf'

// These can be called with and without `new`.
function Collator(locales?: Locales, options?: Options): object {
  return {
    compare: comparator('Intl.Collator', locales, options),
    resolvedOptions: missing('Intl.Collator.resolvedOptions()'),
  }
}

function NumberFormat(locales?: Locales, options?: Options): object {
  return {
    format: numberFormatter('Intl.NumberFormat', locales, options),
    formatToParts: missing('Intl.NumberFormat.formatToParts()'),
    resolvedOptions: missing('Intl.NumberFormat.resolvedOptions()'),
  }
}

export const Intl = {
  ...Object.fromEntries(MISSING.split(' ').map((name) => [name, missing(`Intl.${name}`)])),
  Collator,
  NumberFormat,
}

/** The languages whose capitals differ from Unicode's default. */
const OWN_CASE_RULES = /^(az|el|hy|lt|tr)(-|$)/i

function requireDefaultCase(what: string, locales: Locales): void {
  const locale = chosenLocale(locales)
  if (OWN_CASE_RULES.test(locale)) unsupported(`${what} for the locale "${locale}"`)
}

define(String.prototype, {
  localeCompare(this: string, other: unknown, locales?: Locales, options?: Options): number {
    return comparator('localeCompare()', locales, options)(this, other)
  },
  toLocaleLowerCase(this: string, locales?: Locales): string {
    requireDefaultCase('toLocaleLowerCase()', locales)
    return String(this).toLowerCase()
  },
  toLocaleUpperCase(this: string, locales?: Locales): string {
    requireDefaultCase('toLocaleUpperCase()', locales)
    return String(this).toUpperCase()
  },
})

for (const prototype of [Number.prototype, BigInt.prototype]) {
  define(prototype, {
    toLocaleString(this: number | bigint, locales?: Locales, options?: Options): string {
      return numberFormatter('toLocaleString()', locales, options)(this.valueOf())
    },
  })
}

type Localizable = { toLocaleString(...values: unknown[]): string } | null | undefined

for (const prototype of [Array.prototype, Object.getPrototypeOf(Uint8Array.prototype)]) {
  define(prototype, {
    toLocaleString(this: ArrayLike<Localizable>, ...values: unknown[]): string {
      return Array.from(this, (item) => item?.toLocaleString(...values) ?? '').join()
    },
  })
}

define(Date.prototype, {
  toLocaleDateString(this: Date, locales?: Locales, options: Options = {}): string {
    requireEnglish('toLocaleDateString()', locales)
    refuseOptions('toLocaleDateString()', options)
    if (Number.isNaN(this.getTime())) return 'Invalid Date'
    return `${this.getMonth() + 1}/${this.getDate()}/${this.getFullYear()}`
  },
  toLocaleString: missing("A date's toLocaleString()"),
  toLocaleTimeString: missing('toLocaleTimeString()'),
})
