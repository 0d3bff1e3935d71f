import { describe, expect, test } from 'vitest'
import { ask, component, fragment, run, startDaemon } from './support.js'

const HELLO = '<template><p>{{ name }}</p></template>'
const LOOP = fragment(component('while (true);'))

describe('a request', () => {
  test.for([
    { data: { name: 'Ann' } },
    { data: undefined, data_json: '{"name":"Ann"}' },
    { data: undefined, mock_data_json: ' {"name":"Ann"}' },
    { data: { name: 'Ann' }, debug: true, file_origins: {}, global_name: 'Van', id: null },
  ])('takes its data as %j', (fields) => {
    expect(ask(fragment(HELLO, fields))).toMatchObject({ ok: true, html: '<p>Ann</p>' })
  })

  test('may span lines when it is the only one', () => {
    const { stdout, status } = run(JSON.stringify(fragment(HELLO, { data: { name: 1 } }), null, 2))
    expect([JSON.parse(stdout).html, status]).toEqual(['<p>1</p>', 0])
  })

  test('keeps data as text, whatever its names and characters', () => {
    const data = '{"__proto__":{"name":"no"},"text":"\\ud800\\u0000${1}{{ 2 }}"}'
    const request = fragment('<template><p>{{ name }}|{{ text }}</p></template>')
    expect(ask({ ...request, data: undefined, data_json: data }).html).toBe(
      '<p>|\ufffd\0${1}{{ 2 }}</p>',
    )
  })
})

describe('the daemon', () => {
  test('answers each malformed line with an error, and serves the next', async () => {
    const daemon = startDaemon(['--max-request-mb', '1'])
    const deep = `{"a":${'['.repeat(400_000)}${']'.repeat(400_000)}}`
    for (const [line, message] of [
      ['{"entry_path":', 'not valid JSON'],
      ['[1]', 'must be a JSON object'],
      [{ files: {} }, 'no `entry_path`'],
      [{ entry_path: 'App.vue' }, 'either `files` or `root`'],
      [fragment(HELLO, { root: '.' }), 'either `files` or `root`'],
      [fragment({ 'App.vue': 1 }), '`files` must be an object of strings'],
      [fragment(HELLO, { entry_path: 'Other.vue' }), '"Other.vue" does not exist'],
      [fragment(HELLO, { data: [] }), '`data` must hold an object'],
      [fragment(HELLO, { data: undefined, data_json: '{' }), '`data_json` is not valid JSON'],
      [fragment(HELLO, { data: undefined, data_json: deep }), 'call stack'],
      [fragment(HELLO, { fragment: 'yes' }), '`fragment` must be true or false'],
      [fragment({ 'a.js': 'export const a = 1' }, { entry_path: 'a.js' }), 'is not a component'],
      [fragment(HELLO, { data: { name: 'x'.repeat(3 << 20) } }), 'larger than 1 MB'],
    ]) {
      expect(await daemon.ask(line)).toMatchObject({
        ok: false,
        error: expect.stringContaining(message),
      })
      expect((await daemon.ask(fragment(HELLO, { data: { name: 'next' } }))).html).toBe(
        '<p>next</p>',
      )
    }
  })

  test('skips blank lines, survives bytes that are not UTF-8, and answers a last line without a break', () => {
    const line = JSON.stringify(fragment(HELLO))
    const input = Buffer.from(`\n${line}\r\n \n{"entry_path":"\xff"}\n${line}`, 'latin1')
    const { stdout, status } = run(input, ['--daemon'])
    expect(
      stdout
        .trimEnd()
        .split('\n')
        .map((text) => JSON.parse(text).ok),
    ).toEqual([true, false, true])
    expect(status).toBe(0)
  })

  test('gives an id back as it was written, also with an error', () => {
    const { stdout } = run('{"id":12345678901234567890123}\n{"id":{"a":"é"}}\n', [
      '--daemon',
      '--threads',
      '1',
    ])
    expect(stdout).toMatch(
      /^\{"id":12345678901234567890123,"ok":false.*\n\{"id":\{"a":"é"\},"ok":false/,
    )
  })

  test('keeps an id that spans lines on one line', () => {
    expect(run('{"id":[1,\n2]}').stdout.split('\n')).toHaveLength(2)
  })

  test('lets a request with an id overtake a slow one', async () => {
    const daemon = startDaemon(['--threads', '2', '--timeout-ms', '600000'])
    daemon.send({ ...LOOP, id: 'slow' })
    expect(await daemon.ask(fragment(HELLO, { id: 'quick' }))).toMatchObject({
      id: 'quick',
      ok: true,
    })
  })

  test('keeps the order of requests without an id', () => {
    const source = component(
      `const { n } = defineProps(['n']); if (n % 50 === 0) for (let i = 0; i < 1e6; i++);`,
      '{{ n }}',
    )
    const numbers = Array.from({ length: 200 }, (_, n) => n)
    const input = numbers.map((n) => `${JSON.stringify(fragment(source, { data: { n } }))}\n`)
    const lines = run(input.join(''), ['--daemon', '--threads', '4']).stdout.trimEnd().split('\n')
    expect(lines.map((line) => Number(JSON.parse(line).html))).toEqual(numbers)
  })

  test('writes the console to standard error', () => {
    const source = component(`console.log('%d rows', 2, { a: [1] }); console.error(new Error('e'))`)
    const { stdout, stderr } = run(JSON.stringify(fragment(source)))
    expect([JSON.parse(stdout).ok, stderr]).toEqual([true, '2 rows { a: [1] }\nError: e\n'])
  })
})

describe('without any data field', () => {
  const htmlOf = (files) => {
    const { html, error } = ask(fragment(files, { data: undefined }))
    return html ?? error
  }

  test('an interpolation that needs data is left for the host, and the rest is rendered', () => {
    const template =
      '<p>{{ title }} {{user.name}} {{ a > b ? "&amp;" : c }} {{ local }} {{ 1 + 1 }}<i v-for="n in 2">{{ n }}</i></p>'
    expect(htmlOf(component(`const local = '<'`, template))).toBe(
      '<p>{{ title }} {{ user.name }} {{ a > b ? "&" : c }} &lt; 2<!--[--><i>1</i><i>2</i><!--]--></p>',
    )
  })

  test('so is one that needs a prop of the entry, unless that has a default', () => {
    const script = `const props = defineProps({ user: Object, size: { default: 3 } })`
    expect(htmlOf(component(script, '{{ user.name }} {{ props.user.age }} {{ size }}'))).toBe(
      '{{ user.name }} {{ user.age }} 3',
    )
  })

  test('data that is passed down keeps the name that the host knows', () => {
    const files = {
      'App.vue': component(
        `import Card from './Card.vue'`,
        '<Card :the-user="order.customer" note="n" />',
      ),
      'Card.vue': component(
        `import Name from './Name.vue'; defineProps(['theUser', 'note', 'other'])`,
        '<p>{{ theUser.age }} {{ note }}{{ other }} <Name :text="theUser.name" /></p>',
      ),
      'Name.vue': component(`defineProps(['text'])`, '<b>{{ text }}</b>'),
    }
    expect(htmlOf(files)).toBe('<p>{{ order.customer.age }} n <b>{{ order.customer.name }}</b></p>')
  })

  test('empty data is still data', () => {
    expect(ask(fragment(HELLO)).html).toBe('<p></p>')
  })
})
