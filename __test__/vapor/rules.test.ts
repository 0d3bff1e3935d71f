import { describe, expect, test } from 'vitest'
import { compileSfc } from 'vivace'
import {
  compile,
  expectSameAsOfficial,
  expectSameErrorAsOfficial,
  VAPOR_MODES,
} from '../support/index.js'
import { withScript } from './sources.js'

const RULES: Record<string, Record<string, string>> = {
  templates: {
    'end tags go where a parent or the end closes the element':
      '<div><p>a</p><section><span>b</span></section></div>',
    'formatting, repeated and always-closed tags keep theirs':
      '<div><div><div>a</div></div><p><b>b</b></p><p><button /></p><i /></div>',
    'a block inside an inline element keeps its end tag':
      '<div><span><div>a</div></span><hr></div>',
    'values are quoted only where they must be': `<p id="a" title="a b" lang="" data-a='"' hidden />`,
    'text and comments are escaped': '<p>a &lt; b &amp; c<!-- <d> --></p>',
    'a line break at the start of a pre survives': '<pre>\n\na</pre>',
    'only a single root takes attributes': '<p /><p />',
    'a root inside a transition takes them too':
      '<Transition><p v-if="count" /><b v-else /></Transition>',
    'an SVG tag has its namespace without an svg around it': '<circle :r="count" /><mi>x</mi>',
    'a child that its parent may not hold is inserted': '<p><div :id="count" /><b /></p>',
    'a template element is made without HTML': '<template><p>{{ count }}</p>text</template>',
    'asset URLs are joined into the HTML': '<img src="./a.png" srcset="./a.png 1x, ./b.png 2x">',
  },
  paths: {
    'neighbours are reached from each other, others from the parent':
      '<div><a /><b :id="count" /><i :id="size" /><u /><s :id="loose" /></div>',
    'a node on the way is kept only if it is needed again':
      '<div><p><a :id="count" /></p><p><b :id="size" /><i /><u :id="loose" /></p><p><s :id="shade" /></p></div>',
    'a fragment before HTML gets an anchor, and one after it an index':
      '<div><Card /><p /><Card /><slot /></div>',
    'work before a fragment is done before it':
      '<div :id="count"><p @click="run">{{ size }}</p><Card /><p>{{ loose }}</p></div>',
  },
  text: {
    'a run of text and interpolations is one node':
      '<div>a {{ count }} b<br>{{ size }}{{ loose }}</div>',
    'literals become HTML': '<p>{{ "a" }} {{ 1 }}</p><p>{{ `b${2}` }}<br></p>',
    'a constant is set once': '<p>{{ fixed }}</p>',
    'v-text and v-html':
      '<p v-text="count" /><p v-text="`a`" /><p v-html="count" /><Card v-text="count" /><Card v-html="count" />',
  },
  attributes: {
    'each name has its setter':
      '<input :value="count" :list="size" :data-a="loose" :ariaLabel="shade" :title="double" :style="state">',
    '.prop, .attr and .camel': '<p :a.prop="count" :b.attr="size" :c-d.camel="loose" />',
    'literals become HTML unless their type counts': `<input :id="1" :title="'a'" :value="1" :disabled="true" :required="false" :hidden="0">`,
    'constant classes and styles become HTML': `<p class="a" :class="{ b: true, c: 0 }" :style="{ fontSize: '1px' }" />`,
    'known class names are toggled by bits': `<p class="a" :class="{ b: count, 'c d': !size, loose }" /><p :class="count ? '' : 'off'" class="e" />`,
    'spreads and computed names are merged': '<p id="a" v-bind="state" :[size].prop="count" />',
    'an object literal is taken apart unless a key is set twice':
      '<p v-bind="{ id: count, title: `a` }" /><p id="a" v-bind="{ id: count }" />',
    keys: '<p :key="count" /><p key="a" /><component :is="size" :key="count" />',
    refs: '<p ref="count" /><p ref="other" /><p v-for="item in state" ref="count" /><Card :ref="run" />',
  },
  'shared values': {
    'a variable and its property': '<p :a="state.a" :b="state.a + state.b" />',
    'a whole expression, also inside another':
      '<p :a="count + size" :b="count + size" :c="run(count + size)" />',
    'not a method, nor the middle of an optional chain':
      '<p :a="state.f(1)" :b="state.f(2)" :c="state?.a.b" :d="state?.a.c" />',
    'not what is assigned to': '<p :a="count++" :b="count" />',
    'a helper gives way to a variable of its name':
      '<div><p v-for="on in state" :a="on" :b="on" /><b @click="run" /></div>',
  },
  events: {
    'methods, functions and statements':
      '<p @a="run" @b="state.f" @c="() => run()" @d="count++" @e="run($event); loose = 1" />',
    modifiers:
      '<p @click.right.stop="run" @keyup.enter.left.ctrl="run" @scroll.passive.once="run" @submit.prevent />',
    'computed names and objects': '<p @[size].middle.once="run" /><Card /><p v-on="state" />',
    delegation:
      '<p @click.delegate="run" @input.delegate="run" @input.delegate.prevent="run" /><p @keyup.delegate.enter="run" />',
    'no delegation of an event that is stopped': '<p @click.delegate="run" @click.stop="run" />',
  },
  directives: {
    'v-model on each control':
      '<input v-model.trim="count"><input type="radio" v-model="loose"><input type="checkbox" v-model="state.a"><input :type="size" v-model="imported"><select v-model="count" />',
    'v-show, and custom directives last':
      '<input v-focus:a.b="count" v-other v-model="count" v-show="size" :id="size">',
    'v-once stops at slots':
      '<div v-once :id="count" v-show="size"><p v-if="size">{{ count }}</p><Card :a="count">{{ count }}</Card></div>',
  },
  conditions: {
    'a chain with each shape of branch':
      '<p v-if="count" /><template v-else-if="size">a</template><template v-else-if="loose" /><template v-else><p /><p /></template>',
    'branches are numbered through nesting':
      '<div v-if="count"><a v-if="size" /><b v-else /></div><div v-else-if="size"><a v-if="loose" /><b v-else /></div><i v-else />',
    'a constant condition is checked once': '<p v-if="fixed" /><b v-else />',
    'comments join the branch after them': '<p v-if="count" /><!-- a --><b v-else />',
  },
  loops: {
    'aliases are refs, and plain in the key':
      '<p v-for="(item, name, index) in state" :key="name">{{ item }} {{ index }}</p>',
    patterns:
      '<p v-for="{ a, b: [c, ...d], e = size, [shade]: f, ...g } in state">{{ [{ a, c, d }, e, f, g] }}</p>',
    'nested loops': '<ul v-for="row in state"><li v-for="row in row">{{ row }}</li></ul>',
    'each kind of row':
      '<div><Card v-for="a in 3" /><template v-for="a in state"><p v-if="a" /></template><slot v-for="a in state" /></div>',
    'a comparison with the key becomes a selector': `<p v-for="row in state" :key="row.id" :class="row.id === count ? 'on' : ''" :id="row.id">{{ row.a }}{{ row.b }}</p>`,
  },
  components: {
    'a name that is used once is looked up in place':
      '<One /><Two /><Two /><Three v-if="count" /><Component />',
    'only data goes without a getter': `<Card a="1" :b="[1, { c: 'd' }]" :e="count" :f="fixed" class="g" :class="size" />`,
    'inline handlers are made once, and join those of the same event':
      '<Card @a="run" @a.stop="count++" @b.once="count--" v-model="count" @update:model-value="run" />',
    models:
      '<Card v-model:first-name.trim="count" v-model:model.lazy="loose" v-model:[size].a="state.a" />',
    'later sources':
      '<Card :a="count" v-bind="state" b="1" v-on="imported" :[size]="count" @[size]="run" />',
    'dynamic and built-in':
      '<component :is="size" /><component is="p" /><Teleport to="a"><KeepAlive><Card.Body /></KeepAlive></Teleport>',
    'a transition over v-show is persisted': '<Transition><p v-show="count" /></Transition>',
  },
  slots: {
    'named, scoped and left over':
      '<Card><One @a="count++" /><template #a="props"><Two @a="run(props)" /></template><template #b="{ c = 1 }">{{ c }}</template></Card>',
    'conditional, computed and repeated':
      '<Card><template v-if="count" #a>a</template><template v-else #b>b</template><template #[size]>c</template><template v-for="(item, name) in state" #[name] :key="item.id">{{ item }}</template></Card>',
    'roots that may be empty report to the slot':
      '<Card><p v-if="count" /><slot><p v-for="a in state" /></slot><component :is="size" /></Card>',
    outlets:
      '<slot /><slot name="a" :first-name="count" @b="count++" v-bind="state">fallback</slot><slot :name="size" v-once />',
  },
  names: {
    'each kind of variable':
      '<p>{{ [count, state, fixed, loose, imported, size, shade, unknown, $slots, $attrs, Math] }}</p>',
    'a mention of $attrs counts even where it is dropped': '<p v-memo="[$attrs.a]" />',
  },
}

describe.each(Object.entries(RULES))('%s', (_, rules) => {
  test.each(Object.entries(rules))('%s', (_, template) =>
    expectSameAsOfficial(withScript(template), VAPOR_MODES),
  )
})

test('types are erased around shared values', () => {
  expectSameAsOfficial(
    withScript(
      '<p :a="state!.a" :b="(state.a as any).b" :class="{ c: count as boolean }" />',
      'ts',
    ),
    VAPOR_MODES,
  )
})

test('the parentheses that replace a type stay in pairs when a part is shared', () => {
  const template =
    '<p :a="count as number + 1" :b="count as number + 1" :c="run(count as number + 1)" :class="{ d: count as number > 0 }" />'
  expectSameAsOfficial(withScript(template, 'ts'), VAPOR_MODES)
})

test('v-model cannot assign to an optional chain', () => {
  expect(
    compileSfc(withScript('<input v-model="state?.a">'), { vapor: true }).errors,
  ).toMatchObject([{ code: 42 }])
})

test('scoped styles mark each element, and v-bind() in them has its own helper', () => {
  expectSameAsOfficial(
    `${withScript('<p><b /><slot /></p>')}<style scoped>p { top: v-bind(count) }</style>`,
    VAPOR_MODES,
  )
})

test('a component without a script compiles', () =>
  expectSameAsOfficial('<template><p>{{ $attrs.a }}</p></template>', VAPOR_MODES))

test('a custom element is made without HTML, and keeps its listeners', () => {
  const source = withScript('<my-box :a="1" @b="run">{{ count }}</my-box><my-box><p /></my-box>')
  expectSameAsOfficial(source, VAPOR_MODES, { isCustomElement: (tag) => tag === 'my-box' })
})

test.each([
  '<p v-if />',
  '<p v-else />',
  '<p v-for="item" />',
  '<p @click />',
  '<p v-show />',
  '<p v-html="count">a</p>',
  '<p v-text />',
  '<p v-model="count" />',
  '<input v-model="size">',
  '<input v-model="count + 1">',
  '<input v-model="count" :value="size">',
  '<input type="file" v-model="count">',
  '<slot v-focus />',
  '<p><template #a /></p>',
  '<Card><template #a /><template #a /></Card>',
  '<Card><template #default />a</Card>',
  '<Card v-slot><template #a /></Card>',
  '<Transition><p /><p /></Transition>',
])('%s is refused', (template) => expectSameErrorAsOfficial(withScript(template), VAPOR_MODES))

test.each([
  ['<p v-memo="[count]" />', 'Vapor ignores `v-memo`.'],
  ['<template v-for="a in state" v-memo="[a]" />', 'Vapor ignores `v-memo`.'],
  ['<p @scroll.delegate="run" />', 'This handler cannot be delegated, and is attached directly.'],
  ['<input v-model="fixed">', '`v-model` cannot assign to the constant `fixed`.'],
  [
    '<input v-for="item in state" v-model="item">',
    '`v-model` cannot assign to `item`, which comes from `v-for` or `v-slot`.',
  ],
  [
    '<p :a="size && size.a" :b="size != null ? size.a : 1" />',
    'Vapor reads `size.a` once for several bindings, before their checks of `size`.',
  ],
  ['<p :a="size && size.a" :b="size.a" />', undefined],
  ['<p :a="size && size?.a" :b="size ? size?.a : 1" />', undefined],
])('%s compiles as Vue does, with the warning %s', (template, message) => {
  expectSameAsOfficial(withScript(template), VAPOR_MODES)
  expect(
    compile(withScript(template), 'vapor-prod').warnings.map((warning) => warning.message),
  ).toEqual(message ? [message] : [])
})
