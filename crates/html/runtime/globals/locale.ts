// What the methods that take a locale have in common.

export type Locales = string | readonly string[] | undefined
export type Options = Record<string, unknown>

/** The default is the same on every machine, so that a page is too. */
export const chosenLocale = (locales: Locales): string =>
  String((Array.isArray(locales) ? locales[0] : locales) ?? 'en-US')

export function unsupported(what: string): never {
  throw new RangeError(
    `${what} is not available in vivace-html, which has only a part of Intl. ` +
      'Format the value in the back end, and pass the text as data.',
  )
}

export function requireEnglish(what: string, locales: Locales): void {
  const locale = chosenLocale(locales)
  if (!/^en(-US)?$/i.test(locale)) unsupported(`${what} for the locale "${locale}"`)
}

export function refuseOptions(what: string, options: Options): void {
  for (const [name, value] of Object.entries(options))
    if (value !== undefined) unsupported(`${what} with the option "${name}"`)
}
