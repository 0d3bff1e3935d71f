// The user's own Chromium, and the library that drives it.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import os from 'node:os'
import path from 'node:path'
import type { Browser, BrowserType } from 'playwright-core'
import { resolveFrom } from '../../project.js'

const COMMANDS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome.exe',
]

function usualPlaces(): string[] {
  const { PROGRAMFILES, 'PROGRAMFILES(X86)': x86, LOCALAPPDATA } = process.env
  const onWindows = [PROGRAMFILES, x86, LOCALAPPDATA].flatMap((folder) =>
    ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'].flatMap(
      (name) => (folder ? path.join(folder, name) : []),
    ),
  )
  const onMac = ['/', os.homedir()].flatMap((folder) =>
    ['Google Chrome', 'Chromium'].map((name) =>
      path.join(folder, `Applications/${name}.app/Contents/MacOS/${name}`),
    ),
  )
  return [...onWindows, ...onMac]
}

/** What `CHROMIUM` names, or else one on the `PATH` or in the system's usual place. */
export function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter)
  const onPath = COMMANDS.flatMap((name) => folders.map((folder) => path.join(folder, name)))
  return process.env.CHROMIUM || [...onPath, ...usualPlaces()].find(fs.existsSync)
}

/** Gives the function that starts the browser, or else what to install. */
export function findBrowser(folders: string[]): (() => Promise<Browser>) | string[] {
  const entry = ['playwright-core', 'playwright', '@playwright/test']
    .flatMap((name) => [...folders, import.meta.dirname].map((folder) => resolveFrom(folder, name)))
    .find((found) => found !== undefined)
  const chromium: BrowserType | undefined = entry && createRequire(entry)(entry).chromium
  const executablePath = findChromium() ?? chromium?.executablePath()
  const hasBrowser = executablePath !== undefined && fs.existsSync(executablePath)
  if (chromium && hasBrowser)
    return () => chromium.launch({ executablePath, args: ['--disable-gpu'] })
  const missing: string[] = []
  if (!chromium)
    missing.push(
      'playwright-core: run `npm install --save-dev playwright-core` in the Vue project.',
    )
  if (!hasBrowser) {
    missing.push(
      process.env.CHROMIUM
        ? `Chromium: CHROMIUM names ${process.env.CHROMIUM}, which does not exist.`
        : 'Chromium: install it or Chrome, or set CHROMIUM to the path of one.',
    )
  }
  return missing
}
