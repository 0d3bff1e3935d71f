// `--verify`: does the converted app behave as the original does?
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import type { Browser } from 'playwright-core'
import { Exit } from '../../command.js'
import { display } from '../../files.js'
import { ancestors } from '../../../paths.js'
import { manifestOf } from '../../project.js'
import { count, paint } from '../../terminal.js'
import type { Project } from '../project.js'
import { printable } from '../report/print.js'
import { App } from './app.js'
import { findBrowser } from './browser.js'
import { buildApp, copyProject } from './build.js'
import { type Walk, walk, type WalkOptions } from './walk.js'

const SHOWN = 5

function missingPackages(root: string, needed: string[]): string[] {
  const isInstalled = (name: string): boolean =>
    ancestors(root).some((folder) => fs.existsSync(path.join(folder, 'node_modules', name)))
  const listed = Object.keys({ ...(manifestOf(root).dependencies as object) })
  const missing = [...new Set([...needed, ...listed])].filter((name) => !isInstalled(name))
  return missing.length > 0
    ? [`${missing.join(', ')}: run \`npm install\` in ${display(root)}.`]
    : []
}

const list = (title: string, items: Iterable<string>): string[] => {
  const all = [...new Set(items)].map((item) => `  ${printable(item).slice(0, 300)}`)
  const more = all.length > SHOWN ? [`  and ${all.length - SHOWN} more`] : []
  return all.length > 0 ? [title, ...all.slice(0, SHOWN), ...more] : []
}

function describeWalk(
  { steps, states, difference }: Walk,
  { seed, steps: wanted }: WalkOptions,
): string[] {
  if (!difference) {
    const idle = steps.length < wanted ? ' The page has nothing to click or type in.' : ''
    return [
      `${paint('green', 'The two apps were the same')} after loading and ${count(steps.length, 'step')} with seed ${seed}, in ${count(states, 'state')}.${idle}`,
    ]
  }
  const [vue, react] = difference
  const when =
    steps.length > 0 ? `after ${count(steps.length, 'step')} with seed ${seed}` : 'after loading'
  const elsewhere = react.where === vue.where ? '' : `, at ${react.where}`
  return [
    `${paint('red', 'The two apps differ')} ${when}:`,
    ...steps.map((step, index) => `  ${index + 1}. ${printable(step)}`),
    `At ${vue.where}`,
    `  Vue:   ${printable(vue.what)}`,
    `  React: ${printable(react.what)}${elsewhere}`,
  ]
}

async function compareBuilds(
  browser: Browser,
  folders: string[],
  options: WalkOptions,
): Promise<Exit> {
  const [vue, react] = await Promise.all(
    folders.map((each) => App.open(browser, each, options.seed)),
  )
  const result = await walk(vue!, react!, options)
  const lines = [
    ...describeWalk(result, options),
    ...list('Errors in the Vue app:', vue!.errors),
    ...list('Errors in the React app:', react!.errors),
    ...list('Requests that were not sent, since no server is to see these steps:', vue!.refused),
  ]
  console.log(lines.join('\n'))
  return result.difference ? Exit.Findings : Exit.Fine
}

export async function verify(
  { sources }: Project,
  outDir: string,
  options: WalkOptions,
): Promise<Exit> {
  const launch = findBrowser([sources.root, outDir, '.'])
  const missing = [
    ...missingPackages(sources.root, ['vite', 'vue']),
    ...missingPackages(outDir, ['vite', '@vitejs/plugin-react']),
    ...(Array.isArray(launch) ? launch : []),
  ]
  if (Array.isArray(launch) || missing.length > 0)
    throw new Error(['--verify needs more to be installed.', ...missing].join('\n  '))

  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'vivace-verify-')))
  // On exit, so that it also goes when Ctrl-C ends a walk.
  process.once('exit', () => fs.rmSync(scratch, { recursive: true, force: true }))
  const [vue, react] = [path.join(scratch, 'vue'), path.join(scratch, 'react')]
  let browser: Browser | undefined
  try {
    const copy = copyProject(sources, path.join(scratch, 'sources'))
    const [vueError, reactError] = await Promise.all([buildApp(copy, vue), buildApp(outDir, react)])
    if (vueError)
      throw new Error(`The Vue app does not build:\n${vueError.replaceAll(copy, sources.root)}`)
    if (reactError) {
      console.log(`${paint('red', 'The React app does not build')}:\n${reactError}`)
      return Exit.Findings
    }
    if (!fs.existsSync(path.join(vue, 'index.html')))
      throw new Error('The build has no index.html, so there is no app to compare.')
    browser = await launch()
    return await compareBuilds(browser, [vue, react], options)
  } finally {
    await browser?.close()
  }
}
