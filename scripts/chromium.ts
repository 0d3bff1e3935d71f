// The browser for tests and benchmarks: the system's own Chromium, since Playwright's download is
// not always allowed.
import fs from 'node:fs'
import path from 'node:path'
import { type Browser, chromium } from 'playwright-core'

export const HOW_TO_GET_CHROMIUM =
  'No Chromium was found. Install it (on Debian: apt-get install chromium), or set CHROMIUM to the path of a Chrome.'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe']

export function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter)
  return (
    process.env.CHROMIUM ||
    NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(fs.existsSync)
  )
}

export function launchChromium(): Promise<Browser> {
  const executablePath = findChromium()
  if (!executablePath) throw new Error(HOW_TO_GET_CHROMIUM)
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] })
}
