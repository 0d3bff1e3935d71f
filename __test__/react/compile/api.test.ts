import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { describe, expect, test } from 'vitest'
import { compileSfcToReact, compileSfcToReactBatch } from 'vivace'
import { convert, parse } from './support.js'

const template = (html: string) => `<template>${html}</template>`

describe('the result', () => {
  test.each([
    ['src/todo-item.vue', 'TodoItem'],
    ['src/user_card/index.vue', 'User_card'],
    ['404.vue', 'Component'],
    ['[id].vue', 'Id'],
    ['Error.vue', 'ErrorComponent'],
  ])('%s is called %s', (filename, name) => {
    expect(convert(template('<p />'), { filename }).name).toBe(name)
  })

  test('is TypeScript if the script is, or if there is none and the option says so', () => {
    const extension = (script: string, typescript?: boolean) =>
      convert(script + template('<p />'), { typescript }).extension
    expect(extension('<script setup lang="ts">const a = 1</script>')).toBe('tsx')
    expect(extension('<script setup>const a = 1</script>', true)).toBe('jsx')
    expect([extension('', true), extension('')]).toEqual(['tsx', 'jsx'])
  })

  test('says what stands against the plain form, and where', () => {
    const { form, reasons } = convert(template('<p>\n<b v-focus /></p>'))
    expect(form).toBe('reactive')
    expect(reasons).toMatchObject([
      { rule: 'custom-directive', loc: { start: { line: 2, column: 4 } } },
    ])
  })

  test('maps expressions and tags to their places', () => {
    const source = '<template>\n  <p :title="first + second">\n    <b />\n  </p>\n</template>'
    const { code, map } = convert(source, { sourceMap: true, form: 'reactive' })
    const origin = (text: string) => {
      const lines = code.slice(0, code.indexOf(text)).split('\n')
      const at = { line: lines.length, column: lines.at(-1)!.length }
      const { line, column } = originalPositionFor(new TraceMap(map as any), at)
      return [line, column]
    }
    expect(['title=', 'second}', 'b />'].map(origin)).toEqual([
      [2, 5],
      [2, 21],
      [3, 4],
    ])
  })

  test('a batch gives what single calls give, in order', async () => {
    const files = ['<p />', '<p v-else />', '<p v-a />'].map((html, index) => ({
      filename: `File${index}.vue`,
      source: template(html),
    }))
    expect(await compileSfcToReactBatch(files, { threads: 2, adapter: './a' })).toEqual(
      files.map(({ filename, source }) => compileSfcToReact(source, { filename, adapter: './a' })),
    )
  })
})

describe('imports and notes', () => {
  test("a library's component gets a note, in the result and in the code", () => {
    const script = `<script setup>import { ElButton } from '@el/plus/es'</script>\n`
    const { notes, components, code } = convert(script + template('<ElButton /><el-button />'))
    expect(notes).toMatchObject([
      { kind: 'library', subject: '@el/plus', loc: { start: { line: 2 } } },
    ])
    expect(notes[0]!.help).toContain('Replace it')
    expect(components).toEqual([{ name: 'ElButton', from: '@el/plus/es' }])
    expect(code).toMatch(/^\/\/ TODO \(line 2 of the Vue file\): `ElButton` comes from `@el\/plus`/)
  })

  test('a name that nothing supplies gets a note, unless it is known to be registered', () => {
    const source =
      `<script>export default { components: { Own: {} } }</script>` +
      template('<p v-a v-b><my-tag /><Known /><own /><router-view /><Demo /></p>')
    const { notes } = convert(source, { components: { Known: true }, directives: { b: true } })
    expect(notes.map(({ kind, subject }) => [kind, subject])).toEqual([
      ['auto-import', 'a'],
      ['auto-import', 'MyTag'],
    ])
  })

  test('the options turn global names into imports', () => {
    const { code, notes, imports } = convert(template('<my-tag v-my-tip />'), {
      components: { MyTag: { from: '@/MyTag.vue' } },
      directives: { myTip: { from: './tips', name: 'tip' } },
    })
    expect(code).toContain(`import MyTag from '@/MyTag'\nimport { tip as vMyTip } from './tips'\n`)
    expect(code).toContain('<MyTag {...directive(vMyTip)} />')
    expect(notes).toEqual([])
    expect(imports.map((it) => [it.specifier, it.names])).toEqual([
      ['@/MyTag.vue', ['default']],
      ['./tips', ['tip']],
    ])
  })

  test('what is not converted gets a note', () => {
    const { notes, customBlocks } = convert(`${template('<title>a</title>')}<i18n>{}</i18n>`)
    expect(notes.map(({ kind, subject }) => [kind, subject])).toEqual([
      ['unsupported', 'title'],
      ['unsupported', 'i18n'],
    ])
    expect(customBlocks).toMatchObject([{ type: 'i18n', content: '{}' }])
  })

  test('a URL that runs code gets a note, and one that does nothing needs the adapter', () => {
    const [code, inert] = ['go()', 'void(0);'].map((url) =>
      convert(template(`<a href="javascript:${url}" />`)),
    )
    expect(code!.notes).toMatchObject([{ kind: 'unsupported', loc: { start: { column: 14 } } }])
    expect(inert).toMatchObject({ notes: [], reasons: [{ rule: 'attribute-value' }] })
  })

  test('a cache inside too many loops is left out, with a note', () => {
    const loops = (depth: number) =>
      '<p v-for="a in 2">'.repeat(depth) + '<b v-once />' + '</p>'.repeat(depth)
    expect(convert(template(loops(8))).notes).toEqual([])
    expect(convert(template(loops(9))).notes).toMatchObject([{ kind: 'unsupported' }])
  })

  test("a package's name cannot end the comment of its note", () => {
    const script = String.raw`<script setup>import A from 'a\nalert(1)\u2028b()'</script>`
    const statements = parse(convert(script + template('<A />')).code).body
    expect(statements.map((it) => it.type)).not.toContain('ExpressionStatement')
  })
})

describe('styles', () => {
  const styles = (blocks: string, options = {}) =>
    convert(template('<p :class="$style.a" />') + blocks, options)

  test('CSS is compiled, and imported last', () => {
    const result = styles(
      '<style scoped>p :deep(b) { top: v-bind(y) }</style><style module>.a { top: 0 }</style>',
    )
    expect(result.styles).toMatchObject([
      { file: 'Demo.css', code: 'p[data-v-x] b { top: var(--x-y) }', pending: false },
      { file: 'Demo.2.module.css', code: '.a { top: 0 }', module: true },
    ])
    expect(result.code).toContain(
      `import './Demo.css'\nimport $style from './Demo.2.module.css'\n\n`,
    )
    expect(result.code).toContain('className={$style.a}')
  })

  test.each([
    ['<style lang="scss">a { &-b { top: 0 } }</style>', 'Main.scss', false],
    ['<style lang="less" module>a { top: 0 }</style>', 'Main.module.less', false],
    ['<style lang="scss" scoped>a { &-b { top: 0 } }</style>', 'Main.css', true],
    ['<style lang="scss">a { top: v-bind(y) }</style>', 'Main.css', true],
    ['<style lang="../x">a { top: 0 }</style>', 'Main.css', true],
    ['<style scoped src="./a.css"></style>', 'Main.css', true],
  ])('%s goes to %s', (block, file, pending) => {
    expect(styles(block, { styleName: 'Main' }).styles).toMatchObject([{ file, pending }])
  })

  test('a block that only names a file becomes an import of it', () => {
    const result = styles('<style src="./theme.css"></style>')
    expect(result.styles).toEqual([])
    expect(result.code).toContain(`import './theme.css'\n`)
  })
})

describe('bad input', () => {
  test.each([
    [template('<p v-else />'), 'v-else', 11],
    [template('<p>{{ a + }}</p>'), 'expression', 17],
    ['<template src="./a.html"></template>', 'another file', 11],
    ['<template lang="pug">p</template>', '`pug`', 1],
    [
      `${template('<p :a="<T>b" />')}<script lang="ts">export default {}</script>`,
      'start of a tag',
      18,
    ],
  ])('%s is an error', (source, words, column) => {
    const { code, errors } = compileSfcToReact(source)
    expect(code).toBe('')
    expect(errors).toMatchObject([
      { message: expect.stringContaining(words), loc: { start: { column } } },
    ])
  })

  test('a bad option throws', () => {
    expect(() => compileSfcToReact('', { components: { A: 'a' as any } })).toThrow('"components"')
    expect(() => compileSfcToReact('', { styleName: '../a' })).toThrow('"styleName"')
  })

  const nested = (depth: number, open: string, close: string) =>
    template(open.repeat(depth) + '{{ a.b }}' + close.repeat(depth))

  test.each([
    ['<p v-if="a" v-for="b in c" v-memo="[b]">', '</p>'],
    ['<Kid v-slot="{ a }"><!-- a -->', '</Kid>'],
    ['<slot :a="b">', '</slot>'],
  ])('the output for %s grows in step with the depth', (open, close) => {
    const [half, whole] = [500, 1000].map(
      (depth) => convert(nested(depth, open, close)).code.length,
    )
    expect(whole! / half!).toBeLessThan(2.3)
  })

  test('a chain of 30,000 branches converts', () => {
    const { code } = convert(template(`<a v-if="a" />${'<b v-else-if="b" />'.repeat(30_000)}`))
    expect(code).toContain('key="if-29999"')
  })
})
