// A built app in a page of its own, with a clock that moves only when told.
import fs from 'node:fs'
import path from 'node:path'
import { setTimeout } from 'node:timers/promises'
import type { Browser, Page, Route } from 'playwright-core'
import { isWithin } from '../../files.js'
import { describePage, finishAnimations, type Line, prepare } from './in-page.js'

/** Nothing listens there: requests are answered from the build, before they leave the browser. */
const ORIGIN = 'http://localhost'
const START = new Date('2030-01-15T12:00:00Z')
/** Each step is followed by rounds of the page's time, with real time for loading between them. */
const ROUNDS = [50, 350, 600]
const STEP_LIMIT = 10_000

export class App {
  readonly page: Page
  readonly home = `${ORIGIN}/`
  /** What the page has thrown or logged as an error. */
  readonly errors: string[] = []
  /** The requests that the build had no answer to. */
  readonly refused = new Set<string>()
  readonly #folder: string
  readonly #dialogs: string[] = []
  #loading = 0

  private constructor(page: Page, folder: string) {
    this.page = page
    this.#folder = folder
  }

  static async open(browser: Browser, folder: string, seed: number): Promise<App> {
    const context = await browser.newContext({ serviceWorkers: 'block', acceptDownloads: false })
    const app = new App(await context.newPage(), folder)
    const { page } = app
    // Random clicks must not reach a real server.
    await context.route('**', (route) => app.#answer(route))
    await context.routeWebSocket(/./, (socket) => socket.close())
    page.on('request', () => app.#loading++)
    page.on('requestfinished', () => app.#loading--)
    page.on('requestfailed', () => app.#loading--)
    page.on('pageerror', (error) => app.errors.push(String(error)))
    page.on('console', (message) => {
      if (message.type() === 'error' && !message.text().startsWith('Failed to load resource'))
        app.errors.push(message.text())
    })
    page.on('dialog', (dialog) => {
      app.#dialogs.push(`${dialog.type()} ${JSON.stringify(dialog.message())}`)
      void dialog.accept('text').catch(() => {})
    })
    await context.clock.install({ time: START.getTime() - 60_000 })
    await context.clock.pauseAt(START)
    await context.addInitScript(prepare, seed)
    await page.goto(app.home)
    page.setDefaultTimeout(STEP_LIMIT)
    return app
  }

  get hasLeft(): boolean {
    return !this.page.url().startsWith(this.home)
  }

  /** Lets what a step has started come to its end. */
  async settle(): Promise<void> {
    for (const milliseconds of ROUNDS) {
      await this.#loaded()
      await this.#retry(() => this.page.clock.runFor(milliseconds))
      await this.#retry(() => this.page.evaluate(finishAnimations))
    }
    await this.#loaded()
  }

  async describe(): Promise<Line[]> {
    const dialogs = { where: 'the dialogs so far', what: this.#dialogs.join(', ') || 'none' }
    return [dialogs, ...(await this.#retry(() => this.page.evaluate(describePage)))]
  }

  async #loaded(): Promise<void> {
    for (let tries = 0; tries === 0 || (this.#loading > 0 && tries < 500); tries++)
      await setTimeout(10)
  }

  /** A form or a link may load the page anew under a call. */
  async #retry<T>(call: () => Promise<T>): Promise<T> {
    try {
      return await call()
    } catch {
      await this.page.waitForLoadState()
      return call()
    }
  }

  #answer(route: Route): Promise<void> {
    const request = route.request()
    const { origin, pathname } = new URL(request.url())
    const file =
      this.#fileAt(pathname) ?? (request.isNavigationRequest() ? this.#fileAt('/') : undefined)
    if (origin === ORIGIN && file) return route.fulfill({ path: file })
    this.refused.add(`${request.method()} ${origin === ORIGIN ? '' : origin}${pathname}`)
    // `aborted` leaves the page where it is, instead of showing an error in its place.
    return origin === ORIGIN ? route.fulfill({ status: 404 }) : route.abort('aborted')
  }

  #fileAt(pathname: string): string | undefined {
    try {
      const file = path.join(this.#folder, decodeURIComponent(pathname))
      return [file, path.join(file, 'index.html')].find(
        (each) => isWithin(this.#folder, each) && fs.existsSync(each) && fs.statSync(each).isFile(),
      )
    } catch {
      return undefined
    }
  }
}
