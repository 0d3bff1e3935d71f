// Comments that come in pairs.
import { expect, test } from 'vitest'
import { lintSfc } from 'vivace'

/** The fixed script, which must have no findings and need no second fix. */
function fixed(script: string): string {
  const once = lintSfc(`<script setup>\n${script}\n</script>`).fixed
  expect(lintSfc(once)).toEqual({ diagnostics: [], fixed: once })
  return once.split('\n').slice(1, -1).join('\n')
}

test.each([
  ['/* eslint-disable no-var -- why */', '/* eslint-enable no-var */'],
  ['// oxlint-disable', '// oxlint-enable'],
  ['// #region state', '// #endregion'],
  ['//#region', '//#endregion'],
  ['// #ifdef H5', '// #endif'],
  ['/* #ifndef MP */', '/* #endif */'],
  ['/// #if DEBUG', '/// #endif'],
  ['// #v-ifdef DEV', '// #v-endif'],
  ['/* c8 ignore start */', '/* c8 ignore stop */'],
  ['/* v8 ignore start -- @preserve */', '/* v8 ignore stop -- @preserve */'],
  ['// prettier-ignore-start', '// prettier-ignore-end'],
  ['// biome-ignore-start lint: why', '// biome-ignore-end lint: why'],
  ['// @formatter:off', '// @formatter:on'],
  ['/* cSpell:disable */', '/* cSpell:enable */'],
  ['// <editor-fold desc="a">', '// </editor-fold>'],
])('statements are sorted above, between and below %s and %s', (open, close) => {
  const unsorted = (n: number) => `function f${n}() {}\n// v${n}\nconst v${n} = 1`
  const sorted = (n: number) => `// v${n}\nconst v${n} = 1\n\nfunction f${n}() {}`
  expect(fixed([unsorted(1), open, unsorted(2), close, unsorted(3)].join('\n'))).toBe(
    `${sorted(1)}\n\n${open}\n${sorted(2)}\n${close}\n\n${sorted(3)}`,
  )
  expect(fixed([open, unsorted(1), close].join('\n'))).toBe([open, sorted(1), close].join('\n'))
})

test.each([
  ['the branches of a condition', '// #if A\nfunction a() {}\n\n// #else\nconst b = 1\n// #endif'],
  [
    'a pair at the ends of lines',
    'function a() {} /* eslint-disable */\n\nconst b = ref() /* eslint-enable */\n\nconst c = 1',
  ],
  [
    'a pair that starts inside a statement',
    'function a() {\n  /* c8 ignore start */\n}\n\nconst b = 1\n/* c8 ignore stop */',
  ],
  [
    'rules that are enabled one by one',
    'function a() {\n  /* eslint-disable b */ /* eslint-enable c */\n}\n\nconst b = 1',
  ],
  ['a rule that is never enabled again', 'function a() {}\n\n/* eslint-disable b */\nconst b = 1'],
  [
    'a description above a marker',
    'a()\n\n/** b */\n/* eslint-disable */\nfunction b() {}\n\nconst c = 1',
  ],
  [
    'the pair of an unknown tool',
    'function a() {}\n\n/* develblock:start */\nconst b = ref()\n\n/* develblock:end */\nconst c = 1',
  ],
  ['a pair in words', 'function a() {}\n\n// BEGIN generated\nconst b = 1\n// END generated'],
  ['a region without a sign', 'function a() {}\n\n// region b\nconst b = 1\n// endregion'],
])('nothing crosses %s', (_, script) => {
  expect(fixed(script)).toBe(script)
  expect(lintSfc(`<script setup>${script}\n</script>`, { strict: true }).diagnostics).not.toEqual(
    [],
  )
})

test('a statement that holds a whole pair moves with it', () => {
  const holder = 'function a() {\n  // #ifdef H5\n  b()\n  // #endif\n}'
  expect(fixed(`${holder}\nconst c = 1`)).toBe(`const c = 1\n\n${holder}`)
})

test.each([
  '// eslint-disable-next-line',
  '/* c8 ignore next */',
  '// start the timer',
  '// region of the user',
  '// disable the button',
])('%s is no marker', (comment) => {
  expect(fixed(`function a() {}\n${comment}\nconst b = 1`)).toBe(
    `${comment}\nconst b = 1\n\nfunction a() {}`,
  )
})

test('a blank line goes between two regions, with their indentation and line endings', () => {
  const script = [
    '\t// #region',
    '\tlet a',
    '\t// #endregion',
    '\t// #region',
    '\t;[a].b()',
    '\t// #endregion',
  ]
  expect(fixed(script.join('\r\n'))).toBe(script.toSpliced(3, 0, '').join('\r\n'))
})
