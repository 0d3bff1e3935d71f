// For each row of the table of changes, a small component whose official output changes in that
// release.
import type { SfcOptions } from '../../bindings/types.js'

export interface Example {
  source: string
  options?: SfcOptions
  /** Other files in its folder. Those named `global*` are global type files. */
  files?: Record<string, string>
}

const template = (markup: string, options?: SfcOptions): Example => ({
  source: `<template>${markup}</template>`,
  options,
})
const setup = (script: string, markup = '<p/>', options?: SfcOptions): Example => ({
  source: `<script setup lang="ts">\n${script}\n</script><template>${markup}</template>`,
  options,
})
const typed = (script: string, files?: Example['files']): Example => ({ ...setup(script), files })
const scoped = (css: string): Example => ({
  source: `<template><p/></template><style scoped>${css}</style>`,
})
const bound = (markup: string, css = 'p { color: v-bind(ink) }'): Example => ({
  source: `<script setup>let ink</script><template>${markup}</template><style>${css}</style>`,
})
const destructured = (script: string): Example =>
  setup(`const { a } = defineProps(['a'])\n${script}`)
/** Among enough constant elements to become one string of HTML. */
const inHtml = (markup: string, options?: SfcOptions): Example =>
  template(`<div>${markup}${'<i id="a"/>'.repeat(5)}<b :id="b"/></div>`, options)
/** Below the root, where the server writes each attribute itself. */
const nested = (markup: string, options?: SfcOptions): Example =>
  template(`<div>${markup}</div>`, options)

const CUSTOM = { isCustomElement: ['x-box'] }
const FLAG = 'export type Flag = boolean'

export const EXAMPLES: Record<string, Example> = {
  'nested-css-rules': scoped('.a { color: red; .b { top: 0 } } :deep(.c) { .d { top: 0 } }'),
  'nested-css-at-rules': scoped('.a { @media print { color: red } .b { top: 0 } }'),
  'textarea-first-newline': template('<textarea :id="a">\ntext</textarea>'),
  'textarea-v-pre': template('<textarea v-pre>{{ a </textarea>'),
  'static-html-siblings': template(`<div>${'<i id="a"/>'.repeat(5)}<p foo="b"/></div>`),
  'static-html-mathml': template(`<div><math>${'<mi id="a"/>'.repeat(5)}</math><b :id="b"/></div>`),
  'destructured-with-defaults': setup(
    'const { a } = withDefaults(defineProps<{ a?: string }>(), { a: "" })',
  ),
  'model-padding': setup('let a', '<input v-model=" a ">'),
  'ssr-transition-group-comments': template(
    '<TransitionGroup><!-- a --><p key="b" :id="b"/></TransitionGroup>',
  ),
  'destructured-prop-prototype': destructured('toString()'),
  'destructured-prop-satisfies': destructured('f(a satisfies string)'),
  'destructured-prop-instantiation': destructured('f(a<string>)'),
  'static-html-option-value': inHtml('<select><option :value="true"/></select>'),
  'static-html-style-string': inHtml(`<p :style="'top: 0'"/>`),
  'once-block-flag': nested('<p v-once :id="a"/>'),
  'memo-loop-key': template('<p v-for="a in b" :key="f(a)" v-memo="[a]"/>'),
  'ssr-text-beside-directive': template('<p v-focus v-text="a"/>'),
  'ssr-selected-in-blocks': template(
    '<select v-model="a"><option v-for="b in c" :value="b"/></select>',
  ),
  'global-inside-is': scoped(':is(:global(.a)) { top: 0 }'),
  'slot-cache-keys': template('<Box><p/></Box>'),
  'template-ref-binding': setup(
    'import { useTemplateRef } from "vue"\nconst a = useTemplateRef("a")',
    '<p :id="a"/>',
  ),
  'destructured-prop-after-catch': destructured('try {} catch (a) {}\nf(a)'),
  'ref-for-position': template('<p v-for="a in b" id="c" v-bind="a"/>'),
  'universal-selector-scoped': scoped('.a * { top: 0 } .b > *:hover { top: 0 }'),
  'generic-alias-bodies': typed('type Maybe<T> = T | boolean\ndefineProps<{ a: Maybe<string> }>()'),
  'arbitrary-extension-types': typed(
    'import type { Flag } from "./a.css"\ndefineProps<{ a: Flag }>()',
    {
      'a.css': '',
      'a.d.css.ts': FLAG,
    },
  ),
  'unassigned-model-accepted': setup('defineModel()'),
  'universal-selector-unscoped': scoped('.a * { top: 0 }'),
  'generic-alias-functions-only': typed(
    'type Maybe<T> = T | boolean\ntype Call<T> = (a: T) => void\ndefineProps<{ a: Maybe<string>, b: Call<1> }>()',
  ),
  'generic-picked-keys': typed(
    'type Some<K> = Pick<{ a: boolean }, K>\ndefineProps<{ a: Some<"a">["a"] }>()',
  ),
  'root-beside-comment': template('<!-- a --><p/>'),
  'space-between-conditional-slots': template(
    '<Box><template v-if="a" #b/> <template v-else #c/></Box>',
    { whitespace: 'preserve' },
  ),
  'ssr-selected-in-optgroup-blocks': template(
    '<select v-model="a"><optgroup><option v-for="b in c" :value="b"/></optgroup></select>',
  ),
  'ssr-css-vars-reset': bound('<p/>'),
  'cached-text-flag': template('<div>a<p :id="b"/></div>'),
  'empty-srcset-candidate': template('<img srcset="./a.png 2x,">', {
    transformAssetUrls: { includeAbsolute: true },
  }),
  'v-pre-modifiers': template('<p v-pre.a/>'),
  'empty-dynamic-argument': template('<p :[]="a"/>'),
  'keyframes-by-exact-name': scoped('@my-keyframes a { b { top: 0 } } p { animation: a }'),
  'cached-array-copied': template('<div><p/></div>'),
  'no-slot-cache-keys': template('<Box><p/></Box>'),
  'repeated-else-refused': nested('<a v-if="a"/><b v-else/><i v-else/>'),
  'ssr-memo-in-slot': template('<Box><p v-memo="[a]"/></Box>'),
  'generic-alias-arguments': typed(
    'type Maybe<T> = T | null\ndefineProps<{ a: Maybe<boolean> }>()',
  ),
  'stable-slots-in-loop': template('<Box v-for="a in b" :id="a">{{ c }}</Box>'),
  'exported-global-types': typed('defineProps<{ a: Flag }>()', {
    'global.d.ts': `export {}\ndeclare global { ${FLAG} }`,
  }),
  'switch-scope-in-template': template(
    '<p @click="() => { switch (a) { case 1: let b; f(b) } }"/>',
  ),
  'same-name-shorthand-early': nested(
    '<template v-if="a" :key>{{ b }}</template><TransitionGroup :tag/>',
  ),
  'static-html-v-once': template(`<div>${'<i id="a"/>'.repeat(5)}<p v-once/></div>`),
  'ssr-show-last': template(
    '<p v-show="a" :style="b"><i v-show="a" :style="b" :id="c"/><b v-show="a" :id="c"/></p>',
  ),
  'css-var-name-prefix': bound('<p/>', 'p { color: v-bind(ink); top: v-bind(a); left: v-bind(b) }'),
  'ignored-prop-types': typed('defineProps<{ a: /* @vue-ignore */ boolean }>()'),
  'copying-mapped-types': typed(
    'type Copy<T> = { [K in keyof T]: T[K] }\ndefineProps<{ a: Copy<boolean> }>()',
  ),
  'typed-props-in-inline-template': setup(
    'defineProps<{ a: string, Row: object }>()',
    '<Row :id="a"/>',
  ),
  'ssr-content-directives-win': template('<p v-focus v-html="a"/>'),
  'literal-member-keys': typed('defineProps<{ a: { 1: string, b: boolean }["b"] }>()'),
  'type-assertions-kept': setup('let a', '<p :id="(a + 1) as number"/>'),
  'non-breaking-space-is-content': template('<Box><template #a>{{ b }}</template>&nbsp;</Box>'),
  'model-on-constant-refused': setup('const a = {}', '<Box v-model="a"/>'),
  'error-codes-renumbered': template('<p v-html/>'),
  'model-on-reactive-constant': setup(
    'import { reactive } from "vue"\nconst a = reactive({})',
    '<Box v-model="a"/>',
  ),
  'ssr-root-beside-space': template('<!-- a --> <p :id="b"/>', { whitespace: 'preserve' }),
  'unreadable-bases-skipped': typed(
    'interface A extends Missing { b: boolean }\ndefineProps<{ a: A["b"] }>()',
  ),
  'local-declare-global': typed(
    'declare global { type Flag = boolean }\ndefineProps<{ a: Flag }>()',
  ),
  'indexed-member-scope': typed(
    'import type { A } from "./a"\ndefineProps<{ a: A["b"], b: (A & A)["b"] }>()',
    {
      'a.ts': 'type Flag = boolean\nexport interface A { b: Flag }',
    },
  ),
  'destructured-prop-in-loops': destructured('for (const a of b) {}\nf(a)'),
  'module-extension-types': typed(
    'import type { Flag } from "./a.mjs"\ndefineProps<{ a: Flag }>()',
    { 'a.mts': FLAG },
  ),
  'default-method-parameters': setup(
    'withDefaults(defineProps<{ a?: object }>(), { a(props) { return props } })',
  ),
  'memo-needs-element': template('<p v-for="a in b" v-memo="[a]"/>'),
  'subpath-asset-imports': template('<img src="#assets/a.png" :id="b">'),
  'srcset-fragments': template('<img srcset="./a%20b.svg#c 2x" :id="b">'),
  'malformed-asset-escapes': template('<img src="./100%.png">'),
  'model-name-template-literal': setup('defineModel(`a`)'),
  'deep-inside-pseudo-classes': scoped(
    '.a:not(:deep(.b)), :is(.c, :deep(.d)) .e, .f:has(:deep(.g)) { top: 0 }',
  ),
  'fragments-are-not-imports': template('<image href="#a" :id="b"/>'),
  'unresolved-types-by-name': typed(
    'import type { MaybeRef } from "./missing"\ndefineProps<{ a: MaybeRef<boolean> }>()',
  ),
  'global-re-exports': typed('defineProps<{ a: Flag }>()', {
    'global.d.ts': 'export {}\ndeclare global { export type { Flag } from "./a" }',
    'a.ts': FLAG,
  }),
  'memo-template-loop-key': template(
    '<template v-for="a in b" :key="c.d + 1" v-memo="[a]"><p :id="a"/></template>',
  ),
  'memo-key-without-loop': nested('<p :key="a" v-memo="[b]"/>'),
  'ignored-first-member': typed('defineProps</* @vue-ignore */ Missing & { a: boolean }>()'),
  'destructured-prop-hoisted-var': destructured('function f() { { var a } return a }'),
  'slot-key-argument': template('<slot v-if="a"/><slot v-else :id="b"/>'),
  'hidden-keeps-value': nested('<p :hidden="a"/>'),
  'stable-loop-item-patched': template('<p v-for="a in 3" :key="a" v-focus>{{ a }}</p>'),
  'constant-ref-patched': setup('const a = () => {}', '<div><p :ref="a"/></div>'),
  'before-update-camel-case': nested('<p @vue:beforeUpdate="a">{{ b }}</p>'),
  'style-comments-in-strings': template(`<p style="content: '/* a */'" :id="b"/>`),
  'css-vars-after-url': bound('<p/>', 'p { background: url(//a.png) v-bind(ink) }'),
  'await-in-switch': setup('switch (a) { case 1: f()\nawait b }'),
  'boolean-playsinline': nested('<video :playsinline="a"/>'),
  'memo-key-parentheses': template('<p v-for="a in b" :key="a || c" v-memo="[a]"/>'),
  'transition-in-production': template('<Transition><p v-show="a"/></Transition>'),
  'static-html-falsy-content': inHtml('<p v-html="0"/>'),
  'model-options-use-props-refused': destructured('defineModel({ default: () => a })'),
  'boolean-media-attributes': nested(
    '<video :disablepictureinpicture="a" :disableremoteplayback="b"/>',
  ),
  'static-html-falsy-booleans': inHtml('<input :disabled="0">'),
  'ssr-static-style': nested('<p style="top: 0" :id="a"/>'),
  'destructured-prop-in-switch': destructured('switch (b) { case 1: const a = 1; f(a) }'),
  'ssr-static-property-names': nested('<label className="a" htmlFor="b" :id="c"/>'),
  'ssr-css-vars-in-loops': bound(
    '<p v-for="a in b"/><KeepAlive><Box/></KeepAlive><template v-if="c"><template v-if="d"><p :id="e"/></template></template>',
  ),
  'scoped-type-arguments': typed(
    'interface Check<T = boolean> { value?: T | "mixed" }\ndefineProps<Check>()',
  ),
  'boolean-webkitdirectory': nested('<input :webkitdirectory="a">'),
  'style-vendor-prefixes': inHtml(`<p :style="{ webkitBoxFlex: 1 }"/>`),
  'svg-block-in-stable-loop': template('<svg v-for="a in 3" :id="a"/>'),
  'ssr-svg-attribute-case': template('<svg viewBox="0 0 1 1" :id="a"/>'),
  'ssr-custom-element-model': nested('<x-box v-model="a"/>', CUSTOM),
  'ssr-looped-slot-scope': template(
    '<Box><template v-for="a in b" #[a]><Box>{{ a }}</Box></template></Box>',
  ),
  'ssr-checkbox-model': nested(
    [
      'type="checkbox"',
      'type="checkbox" true-value="b"',
      'type="radio"',
      ':type="b" true-value="c"',
    ]
      .map((attributes) => `<input ${attributes} v-model="a">`)
      .join(''),
  ),
  'ssr-css-vars-in-transition': bound('<Transition><p :id="a"/></Transition>'),
  'srcset-base-with-host': template('<img srcset="./a.png 2x">', {
    transformAssetUrls: { base: 'https://a.test/b' },
  }),
  'starred-re-exports': typed(
    'import type { Maybe } from "./a"\ndefineProps<{ a: Maybe<boolean> }>()',
    {
      'a.ts': 'export * from "./b"',
      'b.ts': 'export type { Maybe } from "./c"',
      'c.ts': 'export type Maybe<T> = T | null',
    },
  ),
  'custom-element-model-types': setup('defineModel<number>()', '<p/>', { customElement: true }),
  'function-default-in-union': setup(
    'const { a = () => 1, b = [] } = defineProps<{ a?: Function | 1, b?: Function | [] }>()',
  ),
  'destructured-prop-named-expressions': destructured('f(function a() { return a })'),
  'v-pre-keeps-names': template('<p v-pre v-on:click.a="b" :[c].d="e" .f="g" v-h.i #j.k/>'),
  'cached-space-flag': template('<div><b :id="a"/> <b :id="a"/></div>'),
}
