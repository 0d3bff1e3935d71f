import { describe, expect, test } from 'vitest'
import { type LintOptions, lintSfc } from 'vivace'

const [OPEN, CLOSE] = ['<script setup lang="ts">\n', '\n</script>\n<template><i /></template>\n']
const lint = (script: string, options?: LintOptions) => lintSfc(OPEN + script + CLOSE, options)

/** The fixed script, which a second fix must leave alone. */
function fixed(script: string, options?: LintOptions): string {
  const once = lint(script, options).fixed
  expect(lintSfc(once, options).fixed).toBe(once)
  return once.slice(OPEN.length, -CLOSE.length)
}

const IN_ORDER = [
  `import { ref as r } from 'vue'`,
  'interface A {}',
  'const props = withDefaults(defineProps<A>(), {})',
  'const emit = defineEmits([])',
  'defineSlots()',
  'const model = defineModel()',
  'defineOptions({})',
  'class B {}',
  'const c = 1',
  'const d = r(0)',
  'const route = useRoute()',
  'const e = computed(() => 1)',
  'watch(other, () => {})',
  'onMounted(() => {})',
  'if (a) {}',
  'const f = () => {}',
  'defineExpose({})',
]

describe('sections', () => {
  test('a script in order has no findings', () => {
    expect(lint(IN_ORDER.join('\n\n'))).toEqual({
      diagnostics: [],
      fixed: OPEN + IN_ORDER.join('\n\n') + CLOSE,
    })
  })

  test('the reverse order is put right', () => {
    expect(fixed(IN_ORDER.toReversed().join('\n'))).toBe(IN_ORDER.join('\n\n'))
  })

  test('a finding points at the statement and names both sections', () => {
    expect(lint('function a() {}\n\nconst b = ref({\n})').diagnostics).toMatchObject([
      {
        message: '`reactiveVars` belongs before `functions`.',
        help: expect.stringContaining('run'),
        loc: { start: { line: 4, column: 1 }, end: { line: 4 } },
      },
    ])
  })

  test('hooks follow their running order', () => {
    const script = 'onUnmounted(a)\nonMounted(b)\nonBeforeMount(c)\nonMounted(d)'
    expect(lint(script).diagnostics[0]!.message).toBe('`onMounted` belongs before `onUnmounted`.')
    expect(fixed(script)).toBe('onBeforeMount(c)\nonMounted(b)\nonMounted(d)\nonUnmounted(a)')
  })

  test('overloads stay with their function', () => {
    const overloads = 'function a(): void\nfunction a(b?: 1) {}'
    expect(fixed(`${overloads}\ntype C = 1`)).toBe(`type C = 1\n\n${overloads}`)
  })
})

describe('options', () => {
  test('listed sections and hooks come first', () => {
    expect(fixed('const a = 1\ntype B = 1\nfunction c() {}', { sectionOrder: ['functions'] })).toBe(
      'function c() {}\n\ntype B = 1\n\nconst a = 1',
    )
    expect(fixed('onMounted(a)\nonUnmounted(b)', { lifecycleOrder: ['onUnmounted'] })).toBe(
      'onUnmounted(b)\nonMounted(a)',
    )
  })

  test('a listed hook of your own joins the others', () => {
    expect(lint('onLeave(a)\nonMounted(b)', { lifecycleOrder: ['onLeave'] }).diagnostics).toEqual(
      [],
    )
  })

  test('an unknown section is an error that lists the valid ones', () => {
    expect(() => lint('', { sectionOrder: ['refs' as never] })).toThrow(
      /"sectionOrder".*\(type, defineProps, .*defineExpose\), not \["refs"\]/,
    )
  })
})

describe('layout', () => {
  test('groups are one blank line apart, and lines within a group are left alone', () => {
    const script = 'const a = 1\n\n\nconst b = 2; const c = 3\nconst d = ref()\n\n\nfunction e() {}'
    expect(lint(script).diagnostics.map(({ loc }) => loc!.start.line)).toEqual([6, 9])
    expect(fixed(script)).toBe(
      'const a = 1\n\n\nconst b = 2; const c = 3\n\nconst d = ref()\n\nfunction e() {}',
    )
  })

  test('comments move with their statements, but not those about the whole script', () => {
    expect(
      fixed(
        '// file\n\n/** a */\nfunction a() {}; // after a\n// b 1\n\n// b 2\nconst b = 1 /* after b */\n// end',
      ),
    ).toBe(
      '// file\n\n// b 1\n\n// b 2\nconst b = 1 /* after b */\n\n/** a */\nfunction a() {}; // after a\n// end',
    )
  })

  test('a leading semicolon stays with its statement, and is added where one is needed', () => {
    expect(fixed('const a = () => {} // a\n// b\n;[1].b()\nconst c = 1')).toBe(
      'const c = 1\n\n// b\n;[1].b()\n\nconst a = () => {} // a',
    )
    expect(fixed('[1].b();\nconst c = 1')).toBe('const c = 1\n\n;[1].b();')
  })

  test('indentation, line endings and a byte-order mark are kept', () => {
    const file = (body: string) => `\ufeff<script setup>\r\n${body}\r\n</script>`
    expect(lintSfc(file('\tfunction a() {}\r\n\tlet b')).fixed).toBe(
      file('\tlet b\r\n\r\n\tfunction a() {}'),
    )
  })

  test.each([
    '<template><i /></template>',
    '<script>function a() {}\nlet b</script>',
    '<script setup>\n// only\n</script>',
  ])('there is nothing to check in %s', (source) =>
    expect(lintSfc(source)).toEqual({ diagnostics: [], fixed: source }),
  )

  test('a file with a syntax error is reported and left alone', () => {
    const script = 'function a() {}\nlet b = ;'
    expect(lint(script)).toMatchObject({
      diagnostics: [{ loc: { start: { line: 3 } } }],
      fixed: OPEN + script + CLOSE,
    })
  })
})

describe('a statement stays, and is a finding only if `strict`, when it would move', () => {
  test.each([
    ['above a name that it needs', 'const a = ref(1)', 'const b = a'],
    [
      'above a name that it reaches through functions',
      'const a = ref(1)',
      'const b = f()',
      'function f() { return g() }\nfunction g() { return a }',
    ],
    ['across an await', 'await a', 'const b = 1'],
    ['up, if it awaits', 'function a() {}', 'const b = await useB()'],
    ['past a change that it could see', 'state.a = 1', 'const b = ref(state.a)'],
    ['past a call, if it reads a variable', 'change()', 'const b = [window]'],
    ['past a watcher that would then miss its change', 'watch(a, f)', 'const b = change()'],
    ['past a hook, if it may register one', 'onMounted(f)', 'const b = useB()'],
    ['past a class that runs code', 'const a = create()', 'class B { static c = create() }'],
  ])('%s', (_, ...statements) => {
    const script = statements.join('\n\n')
    expect(fixed(script)).toBe(script)
    expect(lint(script).diagnostics).toEqual([])
    expect(lint(script, { strict: true }).diagnostics).toMatchObject([
      { help: expect.stringContaining('leaves it here') },
    ])
  })

  test("above a call of a function that is only named like one of Vue's", () => {
    const script = `import { ref } from './own'\n\nlog()\n\nconst a = ref()`
    expect(fixed(script)).toBe(script)
  })
})

test('a function that was handed out keeps what it uses above the calls that follow', () => {
  expect(fixed('const a = listen(() => b)\nconst b = () => {}\nconst c = fire()')).toBe(
    'const a = listen(() => b)\n\nconst b = () => {}\n\nconst c = fire()',
  )
})

test('what one statement needs moves up with it, and the rest is still sorted', () => {
  expect(fixed('const a = computed(() => 1)\nconst f = () => 1\nconst b = f()')).toBe(
    'const f = () => 1\n\nconst b = f()\n\nconst a = computed(() => 1)',
  )
})

test.each([false, true])(
  'a statement that takes another up with it is the finding, with strict: %s',
  (strict) => {
    expect(
      lint('const a = computed(() => 1)\n\nconst f = () => 1\n\nconst b = f()', { strict })
        .diagnostics,
    ).toMatchObject([
      {
        message: '`plainVars` belongs before `computed`.',
        help: expect.stringContaining('run'),
        loc: { start: { line: 6 } },
      },
    ])
  },
)

test.each([
  '// @ts-nocheck',
  '/* eslint-disable no-var */',
  '/** @jsxImportSource vue */',
  '/// <reference types="a" />',
])('%s stays at the top', (pragma) => {
  expect(fixed(`${pragma}\n// eslint-disable-next-line\nfunction a() {}\nconst b = 1`)).toBe(
    `${pragma}\nconst b = 1\n\n// eslint-disable-next-line\nfunction a() {}`,
  )
})

test('a namespace stays below the function that it adds to', () => {
  const script = 'function a() {}\n\nnamespace a { export const b = 1 }'
  expect(fixed(script)).toBe(script)
})
