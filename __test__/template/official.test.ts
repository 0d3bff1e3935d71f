import { describe, test } from 'vitest'
import type { SfcOptions } from 'vivace'
import { CLIENT_MODES, expectSameAsOfficial, SSR_MODES } from '../support/index.js'
import { component, OPTIONS, SETUP } from './component.js'

const MODES = [...CLIENT_MODES, ...SSR_MODES]
const five = (markup: string) => markup.repeat(5)

const RULES: Record<string, Record<string, string>> = {
  markup: {
    'an empty template': '',
    'text alone': 'only {{ count }} text',
    'white space between elements, comments and text':
      '<p> a\n  b </p>\n<!-- c --> <i/> <b/>\n<u>  </u> d',
    'texts that a dropped comment joins': '<p>a <!-- gone in production --> b</p>',
    'preformatted text':
      '<pre>\r\n a\r\n  <b> c\n</b></pre><pre>\n</pre><textarea>\n <i>{{ count }}</i> &lt;</textarea>',
    'entities in text, attributes and expressions':
      '<a href="?a&copy=1&amp;b" :title="1 &lt; count">&copy &#x1F600;&nbsp;&nope; {{ count &gt; 1 }}</a>',
    'a less-than sign that starts no tag': '<p>1 < 2 <= {{ count<3 }}</p>',
    'unquoted and empty values': '<a href=/x/y/ title="" lang = en download>x</a>',
    'void tags, and closing tags in another case': '<div><br></br><input></DIV>',
    'foreign content':
      '<svg><title><b>x</b></title><![CDATA[a<b]]><foreignObject><p :id="title"/></foreignObject></svg><math><mi>x</mi></math>',
    'v-pre': '<p :a="b" v-pre @c.d="e">{{ f }}<Card v-if="g" v-on:h="i"/><slot/></p>{{ count }}',
    'a comment beside the root': '<!-- note --><p id="a">{{ count }}</p>',
  },
  expressions: {
    'each kind of binding':
      '<p>{{ [title, limit, count, state, thing, save, STEP, loose, unknown, Card] }}</p>',
    'globals, alone and in larger expressions':
      '<p :a="Math" :b="Math.PI" :c="undefined" :d="[NaN]" :e="require">{{ this }}</p>',
    'shorthand properties': '<p v-for="row in 2" :a="{ count, row, thing, Math }"/>',
    'writes to each kind of binding':
      '<p @a="count = 1" @b="thing += count" @c="loose = count" @d="loose++" @e="--thing" @f="({ count, loose } = state)"/>',
    'new on a binding that may be a ref': '<p>{{ new thing.Kind(loose) }}</p>',
    'locals that hide bindings':
      '<p @a="(count, { thing = loose }) => { try { var save } catch (state) { return [count, thing, state, STEP] } }"/>',
    types:
      '<p :a="(count as number)! + <number>loose" @b="(event: Event): void => save<string>(event satisfies Event)"/>',
    'a keyword as a lone name': '<p :class :for="default" @click="delete"/>',
    'comments in an expression': '<p :a="/* first */ count // last\n"/>',
  },
  props: {
    'static and bound classes and styles':
      '<p class=" a  b" :class="thing" style="color: red; /* x */ background: url(a;b)" :style="[{ top: 0 }]"/>',
    'the first of two props with one name': '<p id="a" :id="title"/>',
    'objects merged in order': '<p id="a" v-bind="thing" v-on="state" :title @click="save"/>',
    'a lone object under a key': '<p v-if="count" v-bind="thing"/><p v-else v-on="thing"/>',
    'modifiers of v-bind':
      '<p :view-box.camel="count" :a.prop="count" .b="count" :c.attr="count" :[title].prop.camel="1" :[state.n].attr="1"/>',
    'refs, in and out of loops':
      '<p ref="count"/><p v-for="n in 2" ref="other"/><p v-for="n in count" :ref="save" v-bind="thing"/>',
    'event names':
      '<p @my-event="save" @myEvent="save" @vue:before-update="save">a</p><Card @myEvent="save" @update:a-b="thing"/>',
    'modifiers of v-on':
      '<p @click.right.once="thing" @keyup.left.ctrl="thing" @click.middle @[title].left.right.middle.capture="save"/>',
    'handlers that can and cannot be cached':
      '<p v-for="row in thing" @a="row.go" @b="thing.go" @c="save(); count++" @d="() => save($event)"/>',
    'v-model on each control':
      '<input v-model.lazy="count"><input type="radio" value="a" v-model="thing"><input :type="title" v-model="loose"><select v-model="state.n"/><textarea v-model="count"/>',
    'v-model on a component':
      '<Card v-model.trim="count" v-model:first-name.a-b="state.n" v-model:[title].trim="loose"/>',
    'custom directives': '<p v-focus v-tip:top.slow="title" v-mark.bold>a</p><Card v-tip:[title]/>',
    'v-show, v-html and v-text':
      '<p v-show="count" style="top: 0"/><p v-html="title"/><p v-text="title"/><p v-text="\'a\'" v-cloak/>',
    'asset URLs':
      '<img src="./a%20b.png" srcset="~pkg/b.png, data:image/gif;base64,AA== 2x, /c.png 3x"><video poster="@/d.png#t"/><svg><use href="#e"/></svg>',
  },
  'conditions and loops': {
    'keys that count on across chains':
      '<p v-if="count"/> <!-- why --> <Card v-else-if="title"/><p v-if="thing" key="own"/><template v-else>a</template>',
    'templates with one child, several or none':
      '<template v-if="count"><p/></template><template v-else-if="title"><p/><p/></template><template v-else/>',
    'a loop under a condition': '<p v-if="count" v-for="n in count" :key="n"/>',
    'every form of alias':
      '<p v-for="(, key) of thing"/><p v-for="({ a = STEP, b: [c] }, key, index) in thing">{{ a + c + index }}</p>',
    'loops over constants': '<p v-for="n in 3" :key="n" ref="x"/><svg v-for="n in STEP"/>',
    'keyed templates':
      '<template v-for="n in count" :key="n"><p/></template><template v-for="n in count" :key="n">{{ n }}</template><template v-for="n in count" :key="n"><slot/></template>',
    'v-once':
      '<p v-once @click="thing">{{ count }}<i v-once/></p><p v-if="count" v-once/><p v-else/><slot v-once/>',
    'v-memo':
      '<p v-memo="[count]" @click="thing">a</p><Card v-if="count" v-memo="[]"/><p v-for="n in count" :key="n" v-memo="[n]" @click="thing"/><i>b</i>',
  },
  components: {
    'every way to name one':
      '<card/><Card.Body/><thing/><title-bar/><Component/><component :is="thing"/><component is="p"/><tr is="vue:my-row"/><tile-東/>',
    'built-ins':
      '<Teleport to="b">a</Teleport><KeepAlive><Card/></KeepAlive><Suspense><Card/><template #fallback>b</template></Suspense>',
    transitions:
      '<Transition appear><!-- a --><p v-show="count"/></Transition><TransitionGroup tag="ul"><li v-for="n in 2" :key="n"/><!-- b --></TransitionGroup><Transition><slot/></Transition>',
    'named slots beside default content':
      '<Card>a<template #head.wide="{ row }">{{ row }}</template><!-- c -->b<template #[title]/></Card>',
    'conditional and repeated slots':
      '<Card><template #a v-if="count">a</template> <template #b v-else>b</template><template v-for="(v, k) in thing" #[k]>{{ v }}</template></Card>',
    'slots that close over a scope, or only share a name with one':
      '<Card v-slot="{ row }"><Card>{{ row }}</Card><Card>{{ thing.row }}</Card><Card>{{ count.toString() }}</Card></Card>',
    'slot outlets':
      '<Card><slot v-if="count" :name="title" my-prop="a" :other-prop="count" @pick="save">b</slot></Card><slot v-bind="thing"/>',
  },
  'static content': {
    'cached nodes and hoisted props':
      '<div><p id="a">{{ count }}</p><p>b</p>c<svg><g/></svg><p :id="STEP"/><p :id="title"><b/><i/></p></div>',
    'cached slots':
      '<Card>a</Card><Card><template #b>b</template><template v-slot>c</template></Card>',
    'a run as HTML': `<div>{{ count }}${five('<p class="a" style="fontSize: 1px">"b" {{ 1 + 1 }}</p>')}<!-- c -->${five('<img src="./a.png">')}</div>`,
    'a whole root as HTML': five('<p id="a"/>'),
    'bound literals in HTML': `<div>${five('<input :class="[\'a\', { b: 1, 0: 1 }]" :style="[{ top: 0 }, \'left: 0\']" :disabled="false" :title="null" :hidden="\'\'">')}<p v-html="'<b>'"/>{{ { a: [1] } }}</div>`,
    'what cannot be HTML': `<table>${five('<tr id="a"/>')}</table><div>${five('<p unknown/>')}</div><select>${five('<option :value="1"/>')}</select><Card>${five('<p id="a"/>')}</Card>`,
  },
}

describe.each(Object.entries(RULES))('%s', (_, rules) => {
  test.each(Object.entries(rules))('%s', (_name, template) => {
    expectSameAsOfficial(component(template), MODES)
    expectSameAsOfficial(
      component(template, `${SETUP}<style scoped>:slotted(p) { top: v-bind(count) }</style>`),
      MODES,
    )
  })
})

describe('without <script setup>', () => {
  const template = '<card v-focus :title @click="save">{{ count + other }}<slot/></card>'
  test('names come from the options', () =>
    expectSameAsOfficial(component(template, OPTIONS), MODES))
  test('names come from the instance', () =>
    expectSameAsOfficial(component(template, '<style scoped>p {}</style>'), MODES))
})

test('a component can name itself', () =>
  expectSameAsOfficial(component('<tree-item/>'), MODES, { filename: '/TreeItem.vue' }))

test.each([
  { whitespace: 'preserve' },
  { comments: true },
  { comments: false },
  { delimiters: ['[[', ']]'] },
  { hoistStatic: false },
  { cacheHandlers: false },
  { isCustomElement: ['x-field'] },
  { transformAssetUrls: false },
  { transformAssetUrls: { base: 'https://example.com/a/b', includeAbsolute: true } },
  { transformAssetUrls: { '*': ['icon'] } },
] satisfies SfcOptions[])('the option %j means what it does to Vue', (options) => {
  const template = `<Card> <template #a>a  b</template> <template #b>[[ count ]] {{ title }}</template> </Card>
    <p v-if="count" @click="count++"/> <!-- c --> <x-field v-else :value="1" icon="./a.svg#b"/>
    <svg/><img src="../c.png?d" srcset="./e.png, /f.png 2x">`
  expectSameAsOfficial(component(template), MODES, options)
})
