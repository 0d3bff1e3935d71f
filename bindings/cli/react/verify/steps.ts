// What a user might do next.
import type { Page } from 'playwright-core'
import { reveal, type Target } from './in-page.js'

export interface Step {
  description: string
  perform(page: Page): Promise<unknown>
}

/** Gives a whole number below `limit`. */
export type Dice = (limit: number) => number

export function createDice(seed: number): Dice {
  let state = seed
  return (limit) => {
    // A Weyl sequence through a multiplicative mix, so that neighbouring seeds part at once.
    state = (state + 0x9e3779b9) >>> 0
    const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b)
    return (Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) >>> 8) % limit
  }
}

const WORDS = ['apple', 'Two words', ' padded ', '42', '0', 'a@example.com', '<b>&']
const KEYS = ['Enter', 'Enter', 'Escape', 'Backspace', 'Tab', 'ArrowDown', 'ArrowLeft']
const VALUES: Record<string, string[]> = {
  number: ['0', '7', '-1', '2.5'],
  date: ['2030-01-20', '1999-12-31'],
  time: ['09:30', '23:59'],
  month: ['2030-02'],
  week: ['2030-W05'],
  'datetime-local': ['2030-01-20T09:30'],
}
const TEXT_CONTROLS = /^(text|search|email|url|tel|password|number|textarea)$/

function stepsFor({ index, label, control, events, options }: Target, dice: Dice): Step[] {
  const pick = (list: string[]): string => list[dice(list.length)]!
  const element = (page: Page) => page.locator('body').locator('xpath=descendant::*').nth(index)
  const withMouse = (
    verb: string,
    act: (page: Page, x: number, y: number) => Promise<void>,
  ): Step => ({
    description: `${verb} ${label}`,
    async perform(page) {
      const { x, y } = await page.evaluate(reveal, index)
      await act(page, x, y)
    },
  })
  const press = (key: string): Step => ({
    description: `press ${key} in ${label}`,
    async perform(page) {
      await element(page).focus()
      await page.keyboard.press(key)
    },
  })

  if (control === 'select') {
    const option = dice(Math.max(options, 1))
    const perform = (page: Page) =>
      element(page).selectOption(options ? { index: option } : [], { force: true })
    return [{ description: `choose option ${option + 1} of ${label}`, perform }]
  }
  if (control === 'range') return [press(pick(['ArrowRight', 'ArrowLeft', 'Home', 'End']))]
  if (TEXT_CONTROLS.test(control)) {
    const text = pick(VALUES[control] ?? WORDS)
    const type = (then?: string): Step => ({
      description: `type ${JSON.stringify(text)} in ${label}${then ? `, and press ${then}` : ''}`,
      async perform(page) {
        await element(page).focus()
        await page.keyboard.type(text)
        if (then) await page.keyboard.press(then)
      },
    })
    return [type(), type('Enter'), press(pick(KEYS))]
  }
  if (Object.hasOwn(VALUES, control)) {
    const value = pick(VALUES[control]!)
    const perform = (page: Page) => element(page).fill(value, { force: true })
    return [{ description: `enter ${value} in ${label}`, perform }]
  }

  const hears = (pattern: RegExp): boolean => events.some((type) => pattern.test(type))
  const steps = [withMouse('click', (page, x, y) => page.mouse.click(x, y))]
  if (hears(/^dblclick$/))
    steps.push(withMouse('double-click', (page, x, y) => page.mouse.dblclick(x, y)))
  if (hears(/^contextmenu$/))
    steps.push(
      withMouse('right-click', (page, x, y) => page.mouse.click(x, y, { button: 'right' })),
    )
  if (hears(/(enter|over|move)$/))
    steps.push(withMouse('point at', (page, x, y) => page.mouse.move(x, y)))
  if (hears(/^key/)) steps.push(press(pick(KEYS)))
  return steps
}

/** Of two targets the one that was tried less often wins, so that a walk gets around. */
export function chooseStep(targets: Target[], tried: Map<string, number>, dice: Dice): Step {
  const times = ({ label }: Target): number => tried.get(label) ?? 0
  const [first, second] = [targets[dice(targets.length)]!, targets[dice(targets.length)]!]
  const target = times(second) < times(first) ? second : first
  tried.set(target.label, times(target) + 1)
  const steps = stepsFor(target, dice)
  return steps[dice(steps.length)]!
}
