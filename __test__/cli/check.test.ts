import { expect, test } from 'vitest'
import { vivace } from '../support/cli.js'
import { temporaryFolder } from '../support/index.js'

const FINE = '<template><p /></template>'
const TWO_ERRORS = '<template>\n  <p v-else />\n  <p v-for="nothing" />\n</template>'
const WARNING = '<template><p /></template>\n<style scoped>:global(.a) .b {}</style>'

test('components without findings exit with 0', () => {
  const result = vivace(temporaryFolder({ 'A.vue': FINE }), ['check'])
  expect(result).toEqual({
    status: 0,
    stdout: 'Checked 1 component: 0 errors, 0 warnings.\n',
    stderr: '',
  })
})

test('every diagnostic is printed with its place, frame and help', () => {
  const { status, stdout } = vivace(
    temporaryFolder({ 'A.vue': TWO_ERRORS, 'B.vue': FINE, 'C.vue': WARNING }),
    ['check'],
  )
  expect(status).toBe(1)
  expect(stdout).toMatch(
    /A\.vue:2:\d+: error 30: [^]*<p v-else \/>\n.*\^[^]*help: [^]*A\.vue:3:\d+: error 32: [^]*C\.vue:2:15: warning: /,
  )
  expect(stdout).toMatch(/Checked 3 components: 2 errors, 1 warning\.\n$/)
})

test('warnings fail the run only with --deny-warnings', () => {
  const cwd = temporaryFolder({ 'A.vue': WARNING })
  expect([vivace(cwd, ['check']).status, vivace(cwd, ['check', '--deny-warnings']).status]).toEqual(
    [0, 1],
  )
})

test('--ssr finds the errors that only the server has', () => {
  const cwd = temporaryFolder({ 'A.vue': '<template><Teleport>a</Teleport></template>' })
  expect([vivace(cwd, ['check']).status, vivace(cwd, ['check', '--ssr']).status]).toEqual([0, 1])
})

test('a file that cannot be decoded fails alone', () => {
  const { stdout } = vivace(
    temporaryFolder({
      'A.vue': Buffer.from('<template>\xe9</template>', 'latin1'),
      'B.vue': WARNING,
    }),
    ['check'],
  )
  expect(stdout).toMatch(/A\.vue.*UTF-8[^]*1 error, 1 warning/)
})

test('--format json prints nothing but a list', () => {
  const { status, stdout } = vivace(temporaryFolder({ 'src/A.vue': TWO_ERRORS }), [
    'check',
    '--format',
    'json',
  ])
  expect(status).toBe(1)
  expect(JSON.parse(stdout)).toMatchObject([
    {
      severity: 'error',
      code: 30,
      filename: 'src/A.vue',
      loc: { start: { line: 2 } },
      frame: expect.stringContaining('v-else'),
    },
    { severity: 'error', code: 32, loc: { start: { line: 3 } }, help: expect.any(String) },
  ])
})

test('--format github prints one annotation a line, whatever the file is called', () => {
  const { stdout } = vivace(temporaryFolder({ '100%, sure.vue': WARNING }), [
    'check',
    '--format',
    'github',
  ])
  expect(stdout.split('\n')[0]).toMatch(
    /^::warning file=100%25%2C sure\.vue,line=2,endLine=2,col=15,endColumn=29::Vue keeps .*%0AMove /,
  )
})
