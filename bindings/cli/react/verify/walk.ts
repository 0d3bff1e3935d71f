// Takes two apps through the same steps, until they differ.
import { setTimeout } from 'node:timers/promises'
import type { App } from './app.js'
import { findTargets, type Line, reseed } from './in-page.js'
import { chooseStep, createDice, type Step } from './steps.js'

export interface WalkOptions {
  seed: number
  steps: number
}

export interface Walk {
  steps: string[]
  /** How many different pages were seen. */
  states: number
  /** What each app has at the first place where they differ. */
  difference?: [vue: Line, react: Line]
}

/** On a busy machine a page may be late. Only a difference that stays counts. */
const SECOND_LOOKS = [50, 200, 1000]
const NOTHING: Line = { where: 'the end of the page', what: 'nothing more' }

function firstDifference(vue: Line[], react: Line[]): Walk['difference'] {
  for (let index = 0; index < Math.max(vue.length, react.length); index++) {
    const [left, right] = [vue[index] ?? NOTHING, react[index] ?? NOTHING]
    if (left.where !== right.where || left.what !== right.what) return [left, right]
  }
  return undefined
}

export async function walk(vue: App, react: App, options: WalkOptions): Promise<Walk> {
  const both = <T>(act: (app: App) => Promise<T>) => Promise.all([act(vue), act(react)])
  const dice = createDice(options.seed)
  const [steps, tried, states] = [[] as string[], new Map<string, number>(), new Set<string>()]

  async function compare(): Promise<Walk['difference']> {
    await both((app) => app.settle())
    let pages = await both((app) => app.describe())
    for (const milliseconds of SECOND_LOOKS) {
      if (!firstDifference(...pages)) break
      await setTimeout(milliseconds)
      pages = await both((app) => app.describe())
    }
    states.add(JSON.stringify(pages[0]))
    return firstDifference(...pages)
  }

  let difference = await compare()
  while (!difference && steps.length < options.steps) {
    // Vue attaches each listener to its own element, so that page tells what can be done.
    const targets = vue.hasLeft ? [] : await vue.page.evaluate(findTargets)
    if (targets.length === 0 && steps.length === 0) break
    const step: Step =
      targets.length > 0
        ? chooseStep(targets, tried, dice)
        : { description: 'load the first page again', perform: (page) => page.goto(vue.home) }
    steps.push(step.description)
    const seed = dice(2 ** 24)
    await both(async ({ page }) => {
      await page.evaluate(reseed, seed)
      // An element may go while it is being used. What comes of that shows in the comparison.
      await step.perform(page).catch(() => {})
    })
    difference = await compare()
  }
  return { steps, states: states.size, difference }
}
