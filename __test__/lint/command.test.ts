import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { vivace } from '../support/cli.js'
import { temporaryFolder } from '../support/index.js'

const component = (...groups: string[]) => `<script setup>\n${groups.join('\n\n')}\n</script>\n`
const [FUNCTION, VARIABLE] = ['function é() {}', 'const b = 1']
const UNSORTED = component(FUNCTION, VARIABLE)
const SORTED = component(VARIABLE, FUNCTION)

test('it reports with exit code 1 and changes nothing', () => {
  const folder = temporaryFolder({ 'A.vue': UNSORTED, 'B.vue': SORTED })
  expect(vivace(folder, ['lint'])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^A\.vue:4:1: error[^]*2 components: 1 finding/),
  })
  expect(fs.readFileSync(path.join(folder, 'A.vue'), 'utf8')).toBe(UNSORTED)
  expect(vivace(folder, ['lint', 'B.vue']).status).toBe(0)
})

test('--fix rewrites each file in its own encoding', () => {
  const encodings = [
    (text: string) => Buffer.from(text),
    (text: string) => Buffer.from(`\ufeff${text}`),
    (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  ]
  const folder = temporaryFolder(
    Object.fromEntries(encodings.map((encode, index) => [`${index}.vue`, encode(UNSORTED)])),
  )
  expect(vivace(folder, ['lint', '--fix'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('fixed 3'),
  })
  encodings.forEach((encode, index) =>
    expect(fs.readFileSync(path.join(folder, `${index}.vue`))).toEqual(encode(SORTED)),
  )
})

test('an order that safety forces fails only a strict run', () => {
  const folder = temporaryFolder({
    'A.vue': component('const c = ref()', 'const d = c'),
    'strict.json': '{ "lint": { "strict": true } }',
  })
  expect(
    [[], ['--strict'], ['--config=strict.json']].map(
      (args) => vivace(folder, ['lint', ...args]).status,
    ),
  ).toEqual([0, 1, 1])
})

test('--fix --strict reports what remains, at its new place', () => {
  const folder = temporaryFolder({ 'A.vue': component(FUNCTION, 'const c = ref()', 'const d = c') })
  const { status, stdout } = vivace(folder, ['lint', '--fix', '--strict', '--format', 'json'])
  expect([status, JSON.parse(stdout)]).toMatchObject([1, [{ loc: { start: { line: 4 } } }]])
})

test('it takes its order from the nearest vivace.config.json', () => {
  const folder = temporaryFolder({
    'src/A.vue': UNSORTED,
    'vivace.config.json': '{ "lint": { "sectionOrder": ["functions"] } }',
  })
  expect(vivace(path.join(folder, 'src'), ['lint']).status).toBe(0)
})

test('an unknown section in the file is a wrong call', () => {
  const folder = temporaryFolder({
    'A.vue': SORTED,
    'vivace.config.json': '{ "lint": { "sectionOrder": ["refs"] } }',
  })
  expect(vivace(folder, ['lint'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/vivace\.config\.json.*reactiveVars/),
  })
})
