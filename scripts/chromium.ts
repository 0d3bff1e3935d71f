// The browser for tests and benchmarks: the system's own Chromium, since Playwright's download is
// not always allowed.
import { type Browser, chromium } from 'playwright-core'
import { findChromium } from '../bindings/cli/react/verify/browser.js'

export const HOW_TO_GET_CHROMIUM =
  'No Chromium was found. Install it (on Debian: apt-get install chromium), or set CHROMIUM to the path of a Chrome.'

export { findChromium }

export function launchChromium(): Promise<Browser> {
  const executablePath = findChromium()
  if (!executablePath) throw new Error(HOW_TO_GET_CHROMIUM)
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] })
}
