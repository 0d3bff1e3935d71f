// A prop whose type cannot be worked out is named in a warning.
import { compileSfc, type SfcResult } from 'vivace'
import { describe, expect, test } from 'vitest'
import { expectSameAsOfficial } from '../support/index.js'
import { project, propsOf, setup } from './support.js'

const LOSES = 'loses its type, so Vue neither checks it nor casts it to a boolean.'
const warningsOf = ({ warnings }: SfcResult) =>
  warnings.map(({ message, loc }) => `${loc!.start.line}:${loc!.start.column} ${message}`)

describe('in a type that Vue refuses', () => {
  const compile = (members: string, before = '', generic?: string) =>
    compileSfc(setup(`defineProps<Record<never, 1> & {\n${members}\n}>()\n${before}`, generic))

  test.each([
    ['Missing', '', 'The type `Missing` cannot be found.'],
    ['Missing | string', '', 'The type `Missing` cannot be found.'],
    ['Missing | (() => void)', '', 'The type `Missing` cannot be found.'],
    ['Flag', `import type { Flag } from 'gone'`, 'No file is found for the import `gone`.'],
    [
      'ReturnType<typeof make>',
      'function make() { const on = true; return on }',
      'Only a type checker can work out `function make()',
    ],
    [
      `HTMLInputElement['checked']`,
      '',
      "Only a type checker can work out `HTMLInputElement['checked']`.",
    ],
    [`RequestInit['keepalive']`, '', '`RequestInit'],
    ['Missing extends 1 ? boolean : any', '', 'The type `Missing` cannot be found.'],
  ])('for %s', (type, before, cause) => {
    const result = compile(`on?: ${type}`, before)
    expect(Object.keys(propsOf(result))).toEqual(['on?'])
    expect(warningsOf(result)).toEqual([
      expect.stringContaining(`3:1 The prop \`on\` ${LOSES} ${cause}`),
    ])
  })

  test('but not where the type is open on purpose, is known well enough, or is still cast', () => {
    const members = `a: any; b: unknown; c: T; d: T[keyof T]; e: /* @vue-ignore */ Missing; f: Missing[]; g: Missing | boolean; h: URL; i: never`
    expect(warningsOf(compile(members, '', 'T'))).toEqual([])
  })
})

describe('in a type that Vue accepts without one of its files, the program is the same', () => {
  const warnings = (code: string, files = {}) => {
    const { filename, compile } = project(files)
    expectSameAsOfficial(setup(code), 'dev', { filename })
    return warningsOf(compile(code))
  }
  const GONE = `import type { Flag } from '@/gone'\n`

  test.each([
    ['defineProps<{ on?: Flag; size: number; other: any }>()', '3:15 The prop `on`'],
    [`defineModel<Flag>('on')`, '3:13 The prop `on`'],
    ['defineModel<Flag>()', '3:13 The prop `modelValue`'],
  ])('%s', (code, start) => {
    expect(warnings(GONE + code)).toEqual([
      `${start} ${LOSES} No file is found for the import \`@/gone\`.`,
    ])
  })

  test('each prop that shares the type is named', () => {
    const code = `${GONE}type Shared = Flag\ndefineProps<{ a: Shared; b: Shared; c: string | undefined }>()`
    expect(warnings(code)).toEqual([
      expect.stringContaining('The prop `a`'),
      expect.stringContaining('The prop `b`'),
    ])
  })

  test('a boolean in a file that Vue drops for another file’s fault', () => {
    const files = {
      'src/all.ts': `export type Flag = boolean\nexport type Name = string\nexport * from './gone'`,
    }
    expect(
      warnings(
        `import type { Flag, Name } from './all'\ndefineProps<{ on?: Flag; name: Name }>()`,
        files,
      ),
    ).toEqual([expect.stringContaining('3:15 The prop `on` may be a boolean')])
  })

  test('and the ways out silence the warning', () => {
    expect(
      warnings(`${GONE}defineProps<{ a: Flag | boolean; b: /* @vue-ignore */ Flag; c: Flag[] }>()`),
    ).toEqual([])
  })
})
