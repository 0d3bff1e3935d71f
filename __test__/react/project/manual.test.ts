// The code in docs/react.md is what the command writes, and its edit by hand behaves the same.
import fs from 'node:fs'
import { expect, test } from 'vitest'
import { browserTest } from '../../support/browser.js'
import { vivace } from '../../support/cli.js'
import { ROOT } from '../../support/index.js'
import { convert, read, SHELL, workspace } from './support.js'

const [counter, plain, likes, reactive, byHand] = Array.from(
  read(ROOT, 'docs/react.md').matchAll(/^```(?:vue|tsx)\n([^]*?)^```/gm),
  ([, text]) => text!,
)

test('both forms are real output', async () => {
  const { text, report } = await convert({ ...SHELL, 'Counter.vue': counter!, 'Likes.vue': likes! })
  expect([text('Counter.tsx'), text('Likes.tsx')]).toEqual([plain, reactive])
  expect(report.components.slice(0, 2).map(({ form }) => form)).toEqual(['plain', 'reactive'])
})

browserTest('the way from one to the other keeps the behaviour', ({ browser, skip }) => {
  if (!browser) skip()
  const cwd = workspace({ ...SHELL, 'src/App.vue': likes! }, { packages: true })
  fs.mkdirSync(`${cwd}/out/src`, { recursive: true })
  fs.writeFileSync(`${cwd}/out/src/App.tsx`, byHand!)
  const { stdout } = vivace(cwd, ['react', 'app', '--out-dir=out', '--verify', '--steps=2'])
  expect(stdout).toContain('out/src/App.tsx: warning: It has been edited, and is kept')
  expect(stdout).toContain('were the same after loading and 2 steps with seed 1, in 3 states')
})
