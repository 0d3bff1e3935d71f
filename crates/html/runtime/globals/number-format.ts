// Numbers, percentages and common currencies, as written in the United States.
import { type Locales, type Options, refuseOptions, requireEnglish, unsupported } from './locale.js'

const CURRENCIES: Record<string, [symbol: string, digits: number]> = {
  USD: ['$', 2],
  EUR: ['€', 2],
  GBP: ['£', 2],
  JPY: ['¥', 0],
}

/** `what` names the caller, for errors. */
export function numberFormatter(
  what: string,
  locales: Locales,
  options: Options = {},
): (value: unknown) => string {
  const { style = 'decimal', currency, useGrouping = true, ...digitOptions } = options
  const { minimumFractionDigits, maximumFractionDigits, ...others } = digitOptions
  requireEnglish(what, locales)
  refuseOptions(what, others)
  if (typeof useGrouping !== 'boolean') refuseOptions(what, { useGrouping })

  let prefix = ''
  let [least, most] = [0, style === 'percent' ? 0 : 3]
  if (style === 'currency') {
    const code = String(currency).toUpperCase()
    ;[prefix, least] = CURRENCIES[code] ?? unsupported(`${what} for the currency "${code}"`)
    most = least
  } else if (style !== 'decimal' && style !== 'percent') {
    unsupported(`${what} with the style "${String(style)}"`)
  }
  const [givenLeast, givenMost] = [minimumFractionDigits, maximumFractionDigits].map((digits) =>
    digits === undefined ? undefined : Math.floor(Number(digits)),
  )
  least = givenLeast ?? Math.min(least, givenMost ?? least)
  most = givenMost ?? Math.max(most, least)
  if (!(least >= 0 && least <= most && most <= 100))
    throw new RangeError('The number of fraction digits is out of range.')

  return (input) => {
    const value = typeof input === 'bigint' ? input : Number(input)
    const sign = value < 0 || Object.is(value, -0) ? '-' : ''
    let text = String(value).replace('-', value < 0 ? '' : '-')
    if (text === 'Infinity') text = '∞'
    else if (text !== 'NaN') {
      const digits = roundedDigits(text, most + (style === 'percent' ? 2 : 0)).padStart(
        most + 1,
        '0',
      )
      const whole = digits.slice(0, digits.length - most)
      const fraction = digits.slice(whole.length).replace(/0+$/, '').padEnd(least, '0')
      text = useGrouping ? whole.replace(/\B(?=(\d{3})+$)/g, ',') : whole
      if (fraction) text += `.${fraction}`
    }
    return sign + prefix + text + (style === 'percent' ? '%' : '')
  }
}

/**
 * A decimal such as `1.5e-7`, times ten to the power of `shift`, as a whole number. Intl rounds the
 * digits that are printed, so 1.005 goes up to 1.01, where `toFixed(2)` gives 1.00.
 */
function roundedDigits(decimal: string, shift: number): string {
  const [mantissa = '', exponent = '0'] = decimal.split('e')
  const [whole = '', fraction = ''] = mantissa.split('.')
  const power = Number(exponent) - fraction.length + shift
  const digits = BigInt(whole + fraction)
  const scale = 10n ** BigInt(Math.abs(power))
  return String(power >= 0 ? digits * scale : (digits + scale / 2n) / scale)
}
