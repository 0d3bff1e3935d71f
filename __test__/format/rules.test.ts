import { type FormatOptions, formatSfc } from 'vivace'
import { describe, expect, test } from 'vitest'

/** Also checks that a second run changes nothing. */
function format(markup: string, options?: FormatOptions): string {
  const { code, errors } = formatSfc(`<template>${markup}</template>`, options)
  expect(errors.map(String)).toEqual([])
  expect(formatSfc(code, options)).toEqual({ code, errors: [] })
  return code.slice('<template>'.length, -'</template>'.length)
}

type Row = [name: string, before: string, after: string, options?: FormatOptions]
const changes = (rows: Row[]) =>
  test.each(rows)('%s', (...[, before, after, options]) =>
    expect(format(before, options)).toBe(after),
  )
const keeps = (rows: [name: string, markup: string, options?: FormatOptions][]) =>
  changes(rows.map(([name, markup, options]) => [name, markup, markup, options]))

describe('classes', () => {
  changes([
    ['are sorted without duplicates', `<p class=' b  a b [&>i]:c '/>`, `<p class='[&>i]:c a b'/>`],
    [
      'can be only sorted',
      '<p class="b a b"/>',
      '<p class="a b b"/>',
      { removeDuplicateClasses: false },
    ],
    ['can be only made unique', '<p class="b a b"/>', '<p class="b a"/>', { sortClasses: false }],
    [
      'move between their line breaks',
      '<p class="\r\n  d c\r\n  b a\r\n"/>',
      '<p class="\r\n  a b\r\n  c d\r\n"/>',
    ],
  ])
  keeps([
    [
      'stay when both rules are off',
      '<p class="b  a b"/>',
      { sortClasses: false, removeDuplicateClasses: false },
    ],
    ['stay in a binding', `<p :class="'b a'"/>`],
    ['stay beside an entity', '<p class="c&#32;a b"/>'],
    ['stay in a group', '<p class="z hover:(b a)"/>'],
    ['stay beside a no-break space', '<p class="\u00A0z a"/>'],
  ])
})

describe('directives', () => {
  const long =
    '<A v-on:a.stop="f" v-bind:b.camel="b" v-bind:[c]="c" v-on:[d].once="f"><template v-slot:e.f="p"/><template v-slot:[g]/></A>'
  const short =
    '<A @a.stop="f" :b.camel="b" :[c]="c" @[d].once="f"><template #e.f="p"/><template #[g]/></A>'
  changes([
    ['are shortened', long, short],
    ['are spelled out', short, long, { directiveForm: 'long' }],
    [
      'keep the meaning of a leading dot',
      '<p .a.camel="a"/>',
      '<p v-bind:a.camel.prop="a"/>',
      { directiveForm: 'long' },
    ],
    [
      'lose a value of the same name',
      '<p :a-b=" aB " :c="d" @e="e"/>',
      '<p @e="e" :a-b :c="d"/>',
      { sameNameBindings: 'short' },
    ],
    [
      'gain a value of the same name',
      '<p :a-b .c/>',
      '<p :a-b="aB" .c="c"/>',
      { sameNameBindings: 'long' },
    ],
  ])
  keeps([
    ['keep their form when the rule is off', '<p v-on:a="f" :b="b"/>', { directiveForm: false }],
    ['keep their form without an argument', '<A v-bind="a" v-on="b" v-slot="c"/>'],
    ['keep two forms that would become duplicates', '<p v-on:click="a" @click="b"/>'],
    ['keep same-name bindings by default', '<p :a="a" :b/>'],
    ['keep a value that is not a name', '<p :a:b="a.b" :[c]="c"/>', { sameNameBindings: 'short' }],
  ])
})

describe('order', () => {
  const mixed =
    '<A hidden id="i" v-once :z="1" Alt="" v-model="m" :a="1" @x="f" v-for="i in l" async v-cloak v-if="c"/>'
  changes([
    [
      'by priority, then by name',
      mixed,
      '<A v-if="c" v-for="i in l" @x="f" v-model="m" :z="1" :a="1" v-cloak v-once Alt="" id="i" async hidden/>',
    ],
    [
      'by a priority of your own',
      '<A @x="f" v-if="c" v-once :a="1"/>',
      '<A v-once :a="1" v-if="c" @x="f"/>',
      { directiveOrder: ['once', 'bind'] },
    ],
    [
      'of attributes alone',
      '<A b :z="1" a v-if="c"/>',
      '<A :z="1" v-if="c" a b/>',
      { directiveOrder: false },
    ],
    [
      'of directives alone',
      '<A b :z="1" a v-if="c"/>',
      '<A v-if="c" :z="1" b a/>',
      { sortAttributes: false },
    ],
    [
      'on each side of an object',
      '<p d c v-bind="o" b v-if="x" a/>',
      '<p c d v-bind="o" v-if="x" a b/>',
    ],
    [
      'around a pair that must stay',
      '<p id="i" class="a" :class="b" v-if="c"/>',
      '<p v-if="c" class="a" :class="b" id="i"/>',
    ],
  ])
  keeps([
    ['is kept when both rules are off', mixed, { directiveOrder: false, sortAttributes: false }],
    ['is kept across objects', '<p c v-on="o" b v-bind.prop="o" a/>'],
    ['is kept across dynamic arguments', '<A d :[x]="1" c @[y]="f" b #[z] a/>'],
    [
      'is kept between styles',
      '<p style="top: 0" :style="s"/><p style="display: flex" v-show="s"/>',
    ],
    [
      'is kept between spellings of one prop',
      '<A a-b="1" :aB="2"/><p :innerHTML="a" v-html="b"/>',
      { directiveOrder: ['html'] },
    ],
    [
      'is kept between handlers of one event',
      '<p :onClick="a" @click.stop="b"/><p :onContextmenuOnce="a" @click.right="b"/>',
    ],
    [
      'is kept between a model and its handlers',
      '<input v-model="m" @input="f"><A v-model:a-b="m" @update:aB="f"/>',
    ],
    ['is kept between directives with hooks', '<input v-z v-a v-model="m"><p v-z v-show="s"/>'],
    [
      "is kept between a control's type, limits and value",
      '<input type="range" step="2" min="1" max="9" :valueAsNumber="n"><select multiple :value="v"/>',
    ],
    ['is kept where a component may hand them to a control', '<A type="date" :value-as-date="d"/>'],
    ['is kept between a medium and its speed', '<video src="a.mp4" :playbackRate="2"/>'],
    ['is kept between a source and how it is loaded', '<img loading="lazy" :src="s">'],
  ])
})

describe('the order of a control', () => {
  changes([
    [
      'binds none of its other attributes',
      '<input type="date" id="i" :value="d" @blur="f">',
      '<input @blur="f" id="i" type="date" :value="d">',
    ],
    [
      'does not bind v-model, which waits',
      '<input type="range" max="9" v-model="m">',
      '<input v-model="m" type="range" max="9">',
    ],
    [
      'does not hold for a button',
      '<button type="submit" :value="v"/>',
      '<button :value="v" type="submit"/>',
    ],
  ])
})

describe("the preset of Vue's style guide", () => {
  const preset = 'vue-style-guide'
  changes([
    [
      'sorts by group only',
      '<A @x="f" z :b="1" a="" v-model="m" ref="r" id="i" v-if="c" v-for="i in l"/>',
      '<A v-for="i in l" v-if="c" id="i" ref="r" v-model="m" z :b="1" a="" @x="f"/>',
      { preset },
    ],
    [
      'sorts within a group on request',
      '<A @x="f" z :b="1" a="" id="i"/>',
      '<A id="i" :b="1" a="" z @x="f"/>',
      { preset, sortAttributes: true },
    ],
    [
      'moves the name of a dynamic component past an object',
      '<component v-bind="o" v-if="a" :is="c"/>',
      '<component :is="c" v-if="a" v-bind="o"/>',
      { preset },
    ],
    [
      'moves past an object what it cannot override',
      '<A v-bind="o" v-on="p" title="t" v-if="c"/>',
      '<A v-if="c" v-bind="o" title="t" v-on="p"/>',
      { preset },
    ],
  ])
  keeps([
    [
      'gives way to safety',
      '<input @input="f" v-model="m"><A @x="f" v-bind="o" id="i"/><A title="a" v-on="o" :title="b"/>',
      { preset },
    ],
  ])
})

describe('layout', () => {
  changes([
    ['keeps the lines and their endings', '<p\r\n\tc\r\n\tb  a\r\n/>', '<p\r\n\ta\r\n\tb  c\r\n/>'],
    [
      'puts a tag on one line',
      '<p\n  b\n  class="b\n a"\n>\n<br\n/><br/></p\n>',
      '<p class="a b" b>\n<br /><br/></p\n>',
      { layout: 'inline' },
    ],
    ['keeps quotes and values', `<p c = 'x' b=y a="1\n2"></p>`, `<p a="1\n2" b=y c = 'x'></p>`],
    ['keeps attributes apart', '<p c="1"b="2" :a/>', '<p :a b="2" c="1"/>'],
    ['keeps a slash out of an unquoted value', '<p z=1 a="2"/>', '<p a="2" z=1 />'],
  ])
})

test('nothing but the opening tags of the template changes', () => {
  const source = (tag: string) => `\uFEFF<script setup lang="ts">const a = '<p b a>'</script>\r
<template lang="html" a>  <!-- <p b a> --> é😀 &amp; {{ '<p b a>' }}\r
${tag}<textarea><p b a></textarea></p  ><i v-pre v-bind:b a><p class="b a" v-on:c /></i></template>\r
<style scoped lang="css">a{}</style><docs><p b a></docs>`
  expect(formatSfc(source('<p b a>'))).toEqual({ code: source('<p a b>'), errors: [] })
})

test.each(['<template lang="pug">p(b a)</template>', '<script>export default {}</script>'])(
  '%s stays as it is',
  (source) => {
    expect(formatSfc(source)).toEqual({ code: source, errors: [] })
  },
)

test('other delimiters are honoured', () => {
  expect(format(`<p b a>[[ '<i b a>' ]]</p>`, { delimiters: ['[[', ']]'] })).toBe(
    `<p a b>[[ '<i b a>' ]]</p>`,
  )
})

test.each([
  ['markup', '<template><p b a></template>'],
  ['an expression', '<template><p b a :c="1 +"/></template>'],
  ['a directive', '<template><p b a v-else/></template>'],
  ['a script', '<template><p b a/></template><script setup>const =</script>'],
  ['its characters', '<template><p b a/>\uD800</template>'],
])('a component with an error in %s comes back as it is', (_, source) => {
  const { code, errors } = formatSfc(source, { filename: 'A.vue' })
  expect(code).toBe(source)
  expect(errors[0]).toMatchObject({ filename: 'A.vue' })
})

test('a type that cannot be found does not stop it', () => {
  const script = `<script setup lang="ts">import type { P } from './gone'; defineProps<P>()</script>`
  expect(formatSfc(`${script}<template><p b a/></template>`).code).toBe(
    `${script}<template><p a b/></template>`,
  )
})

test('a tag may have thousands of attributes', () => {
  const names = Array.from({ length: 20_000 }, (_, index) => `a${index}`)
  expect(format(`<p ${names.join(' ')}/>`)).toBe(`<p ${names.toSorted().join(' ')}/>`)
})

test.each([
  { layout: 'wide' },
  { preset: 'vue' },
  { directiveOrder: ['v-if'] },
  { sortClass: true },
])('a bad option throws: %o', (options) => {
  expect(() => formatSfc('', options as FormatOptions)).toThrow(
    new RegExp(`"${Object.keys(options)[0]}"`),
  )
})
