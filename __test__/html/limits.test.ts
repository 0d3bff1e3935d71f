import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { ask, component, fragment, run, startDaemon } from './support.js'

const FINE = fragment(component(''))

async function expectToCostOneRequest(daemon, script, message) {
  const response = await daemon.ask(fragment(component(script)))
  expect(response).toMatchObject({ ok: false, file: 'App.vue' })
  expect(response.error).toContain(message)
  expect(await daemon.ask(FINE)).toMatchObject({ ok: true, html: '<p>ok</p>' })
}

describe('time', () => {
  const start = () => startDaemon(['--timeout-ms', '1000'])

  test('an endless loop cannot catch its end', async () => {
    const script = 'for (;;) try { for (;;) Math.abs(1) } catch {}'
    await expectToCostOneRequest(start(), script, 'timed out after 1000 ms')
  })

  test.for([
    ['a regular expression', `/(a+)+$/.test('a'.repeat(60) + 'b')`],
    ['promises', 'for (;;) await 0'],
    ['timers', 'setInterval(() => {}); await new Promise(() => {})'],
  ])('%s without end', ([, script]) => expectToCostOneRequest(start(), script, 'timed out'))

  test.skipIf(process.platform === 'win32')('a built-in without end, twice', async () => {
    const daemon = start()
    for (const _ of [1, 2])
      await expectToCostOneRequest(daemon, '[].reverse.call({ length: 2 ** 53 - 1 })', 'timed out')
  })

  test('a promise that never settles is an error at once', () =>
    expectToCostOneRequest(
      startDaemon(['--timeout-ms', '600000']),
      'await new Promise(() => {})',
      'nothing is left to settle',
    ))
})

describe('memory', () => {
  test.for([
    'const all = []; for (;;) all.push({ a: [all.length] })',
    'const all = []; for (;;) try { all.push(new Array(1e5).fill(0)) } catch {}',
    'try { new ArrayBuffer(1e9) } catch {}',
  ])('%s', (script) =>
    expectToCostOneRequest(
      startDaemon(['--max-memory-mb', '16', '--timeout-ms', '60000']),
      script,
      'more than 16 MB',
    ),
  )

  test('garbage does not count, not even in cycles', () => {
    const script =
      'for (let i = 0; i < 500; i++) { const a = { list: new Array(1e4).fill(0) }; a.self = a }'
    expect(ask(fragment(component(script)), ['--max-memory-mb', '16']).error).toBeUndefined()
  })

  // REQUESTS=100000 is the full measure.
  test.runIf(process.platform === 'linux')(
    'stays flat, whatever the requests leave behind',
    async () => {
      const count = Number(process.env.REQUESTS ?? 3000)
      const daemon = startDaemon(['--threads', '1'])
      const source = `<script>const kept = []</script>${component(
        `const { n } = defineProps(['n']); kept.push(new Array(1000).fill(n)); Symbol.for(n); if (n % 7 === 0) throw n`,
        '{{ n }}',
      )}`
      let n = 0
      async function residentAfter(requests) {
        for (const end = n + requests; n < end; n++) {
          // Some have files that no other has had.
          const text = n % 10 ? source : `${source}<!-- ${n} -->`
          expect((await daemon.ask(fragment(text, { data: { n } }))).ok).toBe(n % 7 !== 0)
        }
        const status = fs.readFileSync(`/proc/${daemon.child.pid}/status`, 'utf8')
        return Number(status.match(/VmRSS:\s*(\d+)/)[1]) / 1024
      }
      const warm = await residentAfter(1000)
      expect((await residentAfter(count)) - warm).toBeLessThan(4)
    },
    1_200_000,
  )
})

describe('recursion', () => {
  test('of a function', () =>
    expectToCostOneRequest(startDaemon(), 'const f = () => f() + 1; f()', '--max-stack-kb'))

  test('of a component', async () => {
    const daemon = startDaemon(['--max-stack-kb', '512'])
    const response = await daemon.ask(fragment('<template><div><App /></div></template>'))
    expect(response).toMatchObject({ ok: false, error: expect.stringContaining('--max-stack-kb') })
    expect((await daemon.ask(FINE)).ok).toBe(true)
  })

  test('has the limit that the flag sets', () => {
    const request = fragment(component('const f = (n) => n && f(n - 1) + 1; f(1000)'))
    expect([ask(request).ok, ask(request, ['--max-stack-kb', '64']).ok]).toEqual([true, false])
  })
})

test('a single request that is too large gets an error', () => {
  const request = { ...FINE, data: { text: 'x'.repeat(2 << 20) } }
  expect(ask(request, ['--max-request-mb', '1']).error).toContain('larger than 1 MB')
  expect(ask(request, ['--max-request-mb', '3']).ok).toBe(true)
})

test('a limit that is not a number is refused', () => {
  const { status, stderr } = run('', ['--timeout-ms', 'soon'])
  expect(status).toBe(2)
  expect(stderr).toContain('--timeout-ms takes a whole number')
})
