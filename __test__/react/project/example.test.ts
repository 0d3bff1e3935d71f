// examples/tasks, converted, as its new owners would use it.
import fs from 'node:fs'
import path from 'node:path'
import type { Page } from 'playwright-core'
import { createServer } from 'vite'
import { expect, onTestFinished } from 'vitest'
import { browserTest } from '../../support/browser.js'
import { vivace } from '../../support/cli.js'
import { ROOT, temporaryFolder } from '../../support/index.js'
import { eventually, preview, styleOf, textOf, withNodeEnv } from '../../support/vite.js'
import { contents, read, run } from './support.js'

function convertExample(): string {
  const cwd = temporaryFolder({}, { packages: true })
  const { status, stdout } = vivace(cwd, [
    'react',
    path.join(ROOT, 'examples/tasks'),
    '--out-dir=out',
  ])
  expect([status, stdout]).toEqual([0, expect.stringContaining('0 errors, 0 warnings, 0 notes')])
  // The output must do without these.
  for (const name of ['vivace', 'vue']) fs.rmSync(path.join(cwd, 'node_modules', name))
  return path.join(cwd, 'out')
}

async function useTheApp(page: Page): Promise<void> {
  await textOf(page, 'h2').toBe('1 left')
  await page.getByPlaceholder('New task').fill('  Ship it ')
  await page.getByRole('button', { name: 'Add' }).click()
  await textOf(page, 'h2').toBe('2 left')
  await page.getByLabel('Time the build').check()
  await styleOf(page, 'li:nth-child(2)', 'opacity').toBe('0.5')

  await page.getByRole('link', { name: 'Ship it' }).click()
  await textOf(page, 'h2').toBe('Ship it')
  await page.getByPlaceholder('Notes').fill('Today')
  await page.getByRole('link', { name: 'Back' }).click()
  await eventually(() => page.locator('li').allTextContents()).toEqual([
    'Change one import',
    'Time the buildhas notes',
    'Ship ithas notes',
  ])

  await page.getByLabel('Ship it').check()
  await eventually(() => page.locator('.progress').boundingBox()).toMatchObject({
    width: (await page.locator('ul').boundingBox())!.width,
  })
  const keys = await page.evaluate(() => Object.keys(document.querySelector('#app')!))
  expect(keys).toContainEqual(expect.stringMatching(/^__reactContainer/))
}

browserTest(
  "it passes tsc --strict, builds without Vue's renderer, and works",
  async ({ page }) => {
    const out = convertExample()
    const { dependencies, devDependencies } = JSON.parse(read(out, 'package.json'))
    expect(Object.keys(dependencies)).toEqual([
      '@vue/reactivity',
      '@vue/shared',
      'react',
      'react-dom',
      'vue-router',
    ])
    expect(devDependencies).not.toHaveProperty('vivace')
    run(out, 'typescript/bin/tsc', '--strict')

    run(out, 'vite/bin/vite.js', 'build', '--sourcemap')
    const sources = Object.entries(contents(path.join(out, 'dist/assets')))
      .filter(([name]) => name.endsWith('.map'))
      .flatMap(([, map]) => JSON.parse(map).sources)
    expect(sources).toContainEqual(expect.stringContaining('@vue/reactivity'))
    expect(sources).not.toContainEqual(expect.stringMatching(/@vue\/runtime-|node_modules\/vue\//))

    await page.goto(await preview(out, { outDir: path.join(out, 'dist') }))
    await useTheApp(page)
  },
)

browserTest(
  'it works under the dev server, where the router is bundled beforehand',
  async ({ page }) => {
    const root = convertExample()
    const server = await withNodeEnv('development', () =>
      createServer({
        root,
        logLevel: 'error',
        server: { host: '127.0.0.1', port: 0, fs: { strict: false } },
      }),
    )
    onTestFinished(() => server.close())
    await server.listen()
    await page.goto(server.resolvedUrls!.local[0]!)
    await useTheApp(page)
  },
)
