import path from 'node:path'
import { spawnSync } from 'node:child_process'
import { expect } from 'vitest'
import { browserTest } from '../support/browser.js'
import { ROOT, temporaryFolder } from '../support/index.js'
import { eventually, preview, styleOf, textOf } from '../support/vite.js'

browserTest('the example app builds and works', async ({ page }) => {
  const outDir = temporaryFolder()
  const { NODE_ENV: _mode, VITEST: _vitest, ...env } = process.env
  const build = spawnSync(
    process.execPath,
    ['node_modules/vite/bin/vite.js', 'build', 'examples/tasks', '--outDir', outDir],
    { cwd: ROOT, env, encoding: 'utf8' },
  )
  expect(build.stdout, build.stderr).toMatch(/pre-compiled (\d of )?5 files in \d+ ms/)
  await page.goto(await preview(path.join(ROOT, 'examples/tasks'), { outDir }))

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
})
