import type { Browser, Page } from 'playwright-core'
import { expect, test } from 'vitest'
import { findChromium, HOW_TO_GET_CHROMIUM, launchChromium } from '../../scripts/chromium.js'

interface Fixtures {
  browser: Browser | undefined
  /**
   * What the page has thrown, or logged as an error or a Vue warning. A test that expects any must
   * empty the list.
   */
  problems: string[]
  page: Page
}

/**
 * A test that gets a Chromium page: `browserTest('name', async ({ page }) => ...)`. In CI it cannot
 * be skipped.
 */
export const browserTest = test.extend<Fixtures>({
  browser: [
    // oxlint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
    async ({}, use) => {
      const browser = findChromium() || process.env.CI ? await launchChromium() : undefined
      if (!browser) console.warn(HOW_TO_GET_CHROMIUM)
      await use(browser)
      await browser?.close()
    },
    { scope: 'file' },
  ],
  // oxlint-disable-next-line no-empty-pattern
  problems: ({}, use) => use([]),
  page: async ({ browser, problems, skip }, use) => {
    if (!browser) return skip(HOW_TO_GET_CHROMIUM)
    const page = await browser.newPage()
    page.on('pageerror', (error) => problems.push(String(error)))
    page.on('console', (message) => {
      const isProblem = message.type() === 'error' || message.text().startsWith('[Vue warn]')
      if (isProblem && !message.location().url.endsWith('/favicon.ico'))
        problems.push(message.text())
    })
    await use(page)
    await page.close()
    expect(problems).toEqual([])
  },
})
