// Each pair is a template and its JSX in the reactive form. Prettier lays the expected side out.
import { describe, expect, test } from 'vitest'
import { expectJsx } from './support.js'

const KID = `<script setup>import Kid from './Kid.vue'</script>`

function pairs(title: string, cases: [template: string, jsx: string][], rest = '') {
  describe(title, () => {
    test.each(cases)('%s', (template, jsx) => expectJsx(template, jsx, {}, rest))
  })
}

// prettier-ignore
pairs('text', [
  ['<p>Hello {{ name }}!</p>', '<p>Hello {display(vm.name)}!</p>'],
  ['<p>{{ `${a}px` }}{{ a * 2 }}</p>', '<p>{`${vm.a}px`}{vm.a * 2}</p>'],
  ['<p>{{ a > 1 }}</p>', '<p>{display(vm.a > 1)}</p>'],
  ['<p> a\n  b </p>', '<p> a b </p>'],
  ['<p><b>a</b> <i>b</i>\n<u>c</u></p>', '<p><b>a</b> <i>b</i><u>c</u></p>'],
  ['<pre>a\n  b</pre>', String.raw`<pre>{'a\n  b'}</pre>`],
  ['<p>&lt;b&gt; { a } &amp;amp; R&D&nbsp;x</p>', `<p>&lt;b&gt; {'{'} a {'}'} &amp;amp; R&D&nbsp;x</p>`],
  ['<p>a\u2028b\u200b</p>', '<p>a&#x2028;b&#x200b;</p>'],
  ['<p v-pre :a="b">{{ c }}</p>', `<p {...bind({ ':a': 'b' })}>{'{'}{'{'} c {'}'}{'}'}</p>`],
  ['<p v-text="a" v-cloak />', '<p>{display(vm.a)}</p>'],
  ['<p v-html="a" />', `<p dangerouslySetInnerHTML={{ __html: vm.a ?? '' }} />`],
  ['<textarea>a`${{ b }}</textarea>', '<textarea defaultValue={`a\\`$${display(vm.b)}`} />'],
  ['a', '<>a</>'],
  ['<a /><b />', '<><a /><b /></>'],
])

// prettier-ignore
pairs('comments', [
  ['<p><!-- why --><b /></p>', '<p>{/* why */}<b /></p>'],
  ['<!-- why\n  and how --><p />', '\n// why\n// and how\n<p />'],
    ['<p><!-- a\n/ b --></p>', '<p>{/* a\n * / b */}</p>'],
  ['<p><!-- */ @jsx h --></p>', String.raw`<p>{/* *\/ @\jsx h */}</p>`],
  ['<p>\n<!-- a -->\n{{ 1 }}</p>', '<p>{/* a */}{1}</p>'],
  ['<a v-if="a" /><!-- else --><b v-else />', 'vm.a ? <a /> : (\n// else\n<b />)'],
  ['<p :title="[\n// why\na]" />', '<p title={[\n// why\nvm.a]} />'],
])

// prettier-ignore
pairs('expressions', [
  ['<p :a="{ b, c: Math.max(d, 1) }" />', '<p a={{ b: vm.b, c: Math.max(vm.d, 1) }} />'],
  ['<p :a="list.map((x) => x + y)" />', '<p a={vm.list.map((x) => x + vm.y)} />'],
  ['<p :a="(b, c)" :d="this.e" />', '<p a={(vm.b, vm.c)} d={vm.e} />'],
  ['<p :a="class" :first-name />', '<p a={vm.class} first-name={vm.firstName} />'],
  ['<p v-for="vm in a" :key="vm.id">{{ b }}</p>', '<>{renderList(vm2.a, (vm) => <p key={vm.id}>{display(vm2.b)}</p>)}</>'],
])

// prettier-ignore
pairs('conditions', [
  ['<p><b v-if="n" /></p>', '<p>{vm.n ? <b /> : null}</p>'],
  ['<p><b v-if="n > 0" /></p>', '<p>{vm.n > 0 && <b />}</p>'],
  ['<a v-if="a" /><b v-else-if="b" /><i v-else />', 'vm.a ? <a /> : vm.b ? <b /> : <i />'],
  ['<input v-if="a" /><input v-else />', 'vm.a ? <input key="if-0" /> : <input key="if-1" />'],
  ['<p><template v-if="a">yes</template><template v-else>{{ b }}</template></p>', `<p>{vm.a ? 'yes' : display(vm.b)}</p>`],
  ['<template v-if="a"><a /><b /></template><a v-else />', 'vm.a ? <Fragment key="if-0"><a /><b /></Fragment> : <a />'],
  ['<p v-if="a ? b : c" />', '(vm.a ? vm.b : vm.c) ? <p /> : null'],
  ['<p v-show="a" />', '<p {...show(vm.a)} />'],
])

// prettier-ignore
pairs('loops and caches', [
  ['<ul><li v-for="a in b" :key="a.id" /></ul>', '<ul>{renderList(vm.b, (a) => <li key={a.id} />)}</ul>'],
  ['<ul><li v-for="a in b" /></ul>', '<ul>{renderList(vm.b, (a, index) => <li key={index} />)}</ul>'],
  ['<ul><li v-for="a in b" :key="a" /></ul>', '<ul>{renderList(vm.b, (a) => <li key={keyOf(a)} />)}</ul>'],
  ['<ul><li v-for="({ a }, k, i) of b">{{ i }}</li></ul>', '<ul>{renderList(vm.b, ({ a }, k, i) => <li key={k}>{i}</li>)}</ul>'],
  [`<ul><li v-for="a in ['x', 'y']" :key="a">{{ a }}</li></ul>`, `<ul>{['x', 'y'].map((a) => <li key={a}>{a}</li>)}</ul>`],
  ['<p><template v-for="n in 3" :key="n"><a /><b /></template></p>', '<p>{renderList(3, (n) => <Fragment key={n}><a /><b /></Fragment>)}</p>'],
  ['<p><b v-for="a in b">{{ index }}</b></p>', '<p>{renderList(vm.b, (a, _index) => <b key={_index}>{display(vm.index)}</b>)}</p>'],
  ['<p><b v-for="(...a) in b" /></p>', '<p>{renderList(vm.b, (...a) => <b key={undefined} />)}</p>'],
  ['<p><b v-once :a="a" /></p>', '<p>{cached(0, [], () => <b a={vm.a} />)}</p>'],
  ['<p><b v-for="a in b" :key="a.id" v-memo="[a.n]" /></p>', '<p>{renderList(vm.b, (a) => cached(`0:${a.id}`, [a.n], () => <b key={a.id} />))}</p>'],
])

// prettier-ignore
pairs('attributes', [
  ['<label for="a" tabindex="0" hidden data-x />', '<label htmlFor="a" tabIndex={0} hidden data-x="" />'],
  ['<input value="a" readonly="false" :maxlength="n" />', '<input defaultValue="a" readOnly maxLength={vm.n} />'],
  [`<p title='"a" &amp;lt; \\' />`, `<p title='"a" &amp;lt; \\' />`],
  ['<p title="a\nb" />', String.raw`<p title={'a\nb'} />`],
  ['<p class="a" :class="[b, { c }]" />', `<p className={cx('a', vm.b, { c: vm.c })} />`],
  [`<p :class="a ? 'b' : 'c'" />`, `<p className={vm.a ? 'b' : 'c'} />`],
  ['<p style="font-size: 2px; --a: url(b;c); -webkit-flex: 1" />', `<p style={{ fontSize: '2px', '--a': 'url(b;c)', WebkitFlex: '1' }} />`],
  ['<p style="top: 0" :style="a" />', `<p style={css('top: 0', vm.a)} />`],
  ['<p style="top: 0 !important" />', `<p style={css('top: 0 !important')} />`],
  ['<svg viewBox="0 0 1 1"><use xlink:href="#a" :stroke-width="w" /></svg>', '<svg viewBox="0 0 1 1"><use xlinkHref="#a" strokeWidth={vm.w} /></svg>'],
  ['<math><mi mathvariant="bold">x</mi></math>', '<math><mi mathvariant="bold">x</mi></math>'],
  ['<p id="a" class="b" v-bind="c" @click="d()" title="e" />', `<p id="a" {...bind({ class: 'b' }, vm.c, { onClick: () => vm.d() })} title="e" />`],
  ['<p :[a]="b" :c.prop="d" :e.attr="f" :view-box.camel="g" />', `<p {...bind({ [vm.a || '']: vm.b }, { '.c': vm.d, '^e': vm.f })} viewBox={vm.g} />`],
  ['<p onclick="a()" children="b" x.y="c" />', `<p {...bind({ onclick: 'a()', children: 'b', 'x.y': 'c' })} />`],
  ['<p ref="a"><b v-for="x in 2" :ref="f" /></p>', `<p {...templateRef('a')}>{renderList(2, (x, index) => <b key={index} {...templateRef(vm.f, true)} />)}</p>`],
  ['<p v-a v-b:c="d" v-e.f />', `<p {...directive('a')} {...directive('b', vm.d, 'c')} {...directive('e', undefined, undefined, { f: true })} />`],
  ['<img src="./my-logo.svg#a" srcset="./b.png 2x" />', '<img src={`${myLogoUrl}#a`} srcSet={`${bUrl} 2x`} />'],
])

// prettier-ignore
pairs('events and models', [
  ['<p @click="n++" @dblclick="a(); b()" />', '<p onClick={() => vm.n++} onDoubleClick={() => { vm.a(); vm.b() }} />'],
  ['<p @click="a" @keyup="b($event)" />', '<p onClick={on(vm.a)} onKeyUp={on(($event) => vm.b($event))} />'],
  ['<input @change="n++" />', '<input onChange={on(() => vm.n++)} />'],
  ['<form @submit.prevent @click.right="a" />', `<form onSubmit={on(() => {}, 'prevent')} onContextMenu={on(vm.a, 'right')} />`],
  ['<p @keyup.enter="a" @keyup.esc="b" />', `<p onKeyUp={all(on(vm.a, 'enter'), on(vm.b, 'esc'))} />`],
  ['<p @click="cart.clear" />', '<p onClick={on((event) => vm.cart.clear?.(event))} />'],
  ['<p @my-event="a" @myEvent="b" @vue:mounted="c" />', `<p {...bind({ onMyEvent: on(vm.a), 'on:myEvent': on(vm.b), onVnodeMounted: vm.c })} />`],
  ['<p @[a].once="b" v-on="c" />', `<p {...bind({ [toHandlerKey(vm.a)]: on(vm.b, 'once') }, toHandlers(vm.c, true))} />`],
  ['<input v-model.trim="a.b" />', `<input {...model(vm.a.b, (value) => (vm.a.b = value), 'trim')} />`],
  ['<select v-model="value" />', '<select {...model(vm.value, (_value) => (vm.value = _value))} />'],
])

// prettier-ignore
pairs('components', [
  ['<Kid my-prop="a" on readonly data-x class="b" @add-todo="c" />', '<Kid myProp="a" on readOnly data-x="" className="b" onAddTodo={vm.c} />'],
  ['<kid v-model="a" v-model:my-b.trim="b" />', '<Kid modelValue={vm.a} onUpdateModelValue={(value) => (vm.a = value)} myB={vm.b} onUpdateMyB={(value) => (vm.b = value)} myBModifiers={{ trim: true }} />'],
  ['<Kid v-model="a" @update:model-value="b" />', '<Kid modelValue={vm.a} onUpdateModelValue={all((value) => (vm.a = value), vm.b)} />'],
  ['<Kid v-model:[a]="b" />', '<Kid {...bind({ [vm.a]: vm.b }, { [`onUpdate:${vm.a}`]: (value) => (vm.b = value) })} />'],
  ['<Kid class="a" class-name="b" :children="c" />', `<Kid className="a" {...bind({ 'class-name': 'b', children: vm.c })} />`],
  ['<component :is="a" b="c" />', '<Dynamic is={vm.a} b="c" />'],
  ['<Transition name="a"><b v-if="c" /><i v-else /></Transition>', '<Transition name="a">{vm.c ? <b key="if-0" /> : <i key="if-1" />}</Transition>'],
  ['<Suspense><Kid /><template #fallback><p /></template></Suspense>', '<Suspense fallback={<p />}><Kid /></Suspense>'],
  ['<Teleport to="body"><p>{{ a.b }}</p></Teleport>', '<Teleport to="body"><p>{display(vm.a.b)}</p></Teleport>'],
], KID)

// prettier-ignore
pairs('slots', [
  ['<Kid><p @click="a.b()">c</p></Kid>', '<Kid><p onClick={() => vm.a.b()}>c</p></Kid>'],
  ['<Kid><p>{{ a.b }}</p></Kid>', '<Kid>{slot(() => <p>{display(vm.a.b)}</p>)}</Kid>'],
  ['<Kid v-slot="{ a }">{{ a }}</Kid>', '<Kid>{scopedSlot(({ a }) => <>{display(a)}</>)}</Kid>'],
  ['<Kid><template #top-bar><b /></template>c</Kid>', '<Kid topBar={slot(() => <b />)}>c</Kid>'],
  ['<Kid><template v-if="a" #b><i /></template></Kid>', '<Kid b={vm.a ? slot(() => <i />) : undefined} />'],
  ['<Kid title="a"><template #title><i /></template></Kid>', '<Kid title="a" {...namedSlots({ title: slot(() => <i />) })} />'],
  ['<Kid><template v-if="a" #b><i /></template><template v-else #[c]><u /></template></Kid>', '<Kid {...namedSlots(vm.a ? { b: slot(() => <i />) } : { [vm.c]: slot(() => <u />) })} />'],
  ['<Kid><template v-for="(_, name) in $slots" #[name]="p"><slot :name v-bind="p" /></template></Kid>', '<Kid {...namedSlots(renderList(vm.$slots, (_, name) => ({ [name]: scopedSlot((p) => renderSlot(vm.$slots, name, p)) })))} />'],
  ['<slot />', `<>{renderSlot(vm.$slots, 'default')}</>`],
  ['<p><slot name="a" my-b="c" :d="e"><i /></slot></p>', `<p>{renderSlot(vm.$slots, 'a', { myB: 'c', d: vm.e }, () => <i />)}</p>`],
  ['<p><slot a="b" v-bind="c" /></p>', `<p>{renderSlot(vm.$slots, 'default', mergeProps({ a: 'b' }, vm.c))}</p>`],
], KID)

test('a custom element keeps the names of its attributes', () =>
  expectJsx('<my-tag tabindex="a" class="b" />', '<my-tag tabindex="a" className="b" />', {
    isCustomElement: ['my-tag'],
  }))

test('the scope id is on elements and components, but not on built-ins', () =>
  expectJsx(
    '<Transition><p><Kid /></p></Transition>',
    '<Transition><p data-v-x=""><Kid data-v-x="" /></p></Transition>',
    {},
    `${KID}<style scoped>p { top: 0 }</style>`,
  ))

test('types in expressions survive', () =>
  expectJsx(
    '<p :a="(b as C).d!" />',
    '<p a={(vm.b as C).d!} />',
    {},
    '<script lang="ts">export default {}</script>',
  ))

const TYPED = `<script setup lang="ts">
import Kid from './Kid.vue'
import { Knob } from 'knobs'
import { useA } from './a'
const { a, b } = useA()
</script>`

// prettier-ignore
pairs('what TypeScript forgets or cannot know', [
  ['<Kid v-if="a" :a="a.x">{{ a.y }}</Kid>', 'vm.a ? <Kid a={vm.a.x}>{slot(() => <>{display(vm.a!.y)}</>)}</Kid> : null'],
  ['<p v-if="a.x != null && b" @click="b({ b }, a.x.y, a.xs, b?.c)" />', 'vm.a.x != null && vm.b ? <p onClick={() => vm.b!({ b: vm.b! }, vm.a.x!.y, vm.a.xs, vm.b?.c)} /> : null'],
  ['<p v-if="!a" @click="b(a)" /><input v-else v-model="a.x" />', '!vm.a ? <p onClick={() => vm.b(vm.a)} /> : <input {...model(vm.a.x, (value) => (vm.a!.x = value))} />'],
  ['<Kid v-model="a.x" />', '<Kid modelValue={vm.a.x} onUpdateModelValue={(value: any) => (vm.a.x = value)} />'],
  ['<p v-if="a?.x" @click="b(a.x.y)" />', 'vm.a?.x ? <p onClick={() => vm.b(vm.a!.x!.y)} /> : null'],
  ['<Knob v-model="a.x" @turn="(n) => b(n)" />', '<KnobTag modelValue={vm.a.x} onUpdateModelValue={(value: any) => (vm.a.x = value)} onTurn={on((n) => vm.b(n))} />'],
  ['<p @click="a.clear" />', '<p onClick={on(vm.a?.clear?.bind(vm.a))} />'],
], TYPED)

test('a constant object moves to the module, with the type of its prop', async () => {
  const { code } = await expectJsx(
    '<Kid :size="[1]" :a="[a]" />',
    '<Kid size={sizeProp} a={[vm.a]} />',
    {},
    TYPED,
  )
  expect(code).toContain("const sizeProp: NonNullable<ComponentProps<typeof Kid>['size']> = [1]")
})
