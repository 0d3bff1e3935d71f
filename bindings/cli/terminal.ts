// Colour and progress, for people who watch a terminal.
const CODES = {
  bold: [1, 22],
  dim: [2, 22],
  red: [31, 39],
  green: [32, 39],
  yellow: [33, 39],
} as const

const { NO_COLOR, FORCE_COLOR, TERM } = process.env
const hasColor =
  !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : process.stdout.isTTY && TERM !== 'dumb')

export function paint(style: keyof typeof CODES, text: string): string {
  return hasColor ? `\x1b[${CODES[style][0]}m${text}\x1b[${CODES[style][1]}m` : text
}

/** `1 error`, `2 errors`. */
export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`
}

export function duration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(1)} s`
  return `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`
}

const QUIET_FOR = 300
const REDRAW_EVERY = 100

/** A counter on standard error, shown only on a terminal and once a run has proved long. */
export class Progress {
  readonly #label: string
  readonly #total: number
  #done = 0
  #nextDraw = performance.now() + QUIET_FOR
  #visible = false

  constructor(label: string, total: number) {
    this.#label = label
    this.#total = total
  }

  advance(steps = 1): void {
    this.#done += steps
    if (!process.stderr.isTTY || TERM === 'dumb' || performance.now() < this.#nextDraw) return
    process.stderr.write(`\r${this.#label} ${this.#done}/${this.#total}\x1b[K`)
    this.#nextDraw = performance.now() + REDRAW_EVERY
    this.#visible = true
  }

  clear(): void {
    if (this.#visible) process.stderr.write('\r\x1b[K')
    this.#visible = false
  }
}
