// Random components that are mostly valid, so that they reach the code generators.
import fc from 'fast-check'

const oneOf = fc.constantFrom
const join = (...parts: (string | fc.Arbitrary<string>)[]) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''))
const several = (item: fc.Arbitrary<string>, maxLength: number, separator = '', minLength = 0) =>
  fc.array(item, { minLength, maxLength }).map((items) => items.join(separator))
const maybe = (item: fc.Arbitrary<string>) => fc.oneof(fc.constant(''), item)

/** One of each kind of binding, a loop alias, a slot prop and an unknown name. */
const name = oneOf(
  'count',
  'state',
  'fixed',
  'changing',
  'size',
  'run',
  'imported',
  'item',
  'row',
  'unknown',
)
const assignable = oneOf('count', 'changing', 'state.a', 'state[count]', 'unknown')

const SCRIPT = `<script setup>
import { reactive, ref } from 'vue'
import { imported } from './module.js'
import Child from './Child.vue'
defineProps(['size'])
const count = ref(0), state = reactive({}), fixed = 1
let changing
function run() {}
</script>`

const expression = fc.oneof(
  { weight: 4, arbitrary: name },
  oneOf('1', `'text'`, 'true', 'null', '1 + 1', 'Math.PI'),
  join(name, oneOf('.a', '?.b', '[0]', '()')),
  join(name, oneOf(' + ', ' && ', ' === '), name),
  join('{ a: ', name, ', count }'),
  join('[', name, `, 'b']`),
  join('`a${', name, '}`'),
  join('unknown.map((count) => count + ', name, ')'),
)
const handler = fc.oneof(
  name,
  join(assignable, oneOf('++', ' = $event')),
  join('run(', expression, ')'),
  join('() => ', name),
)

/** Attributes by what they set, since setting one thing twice is an error. */
function attributes(choices: Record<string, fc.Arbitrary<string>>) {
  const chosen = fc.shuffledSubarray(Object.values(choices), { maxLength: 3 })
  return chosen.chain((list) => join(...list.flatMap((attribute) => [' ', attribute])))
}

const common = {
  id: fc.oneof(oneOf('id="a"', 'id'), join(':id="', expression, '"')),
  class: oneOf('class="a  b"', 'class=""'),
  boundClass: join(':class="', expression, '"'),
  style: oneOf('style="top: 0; color: red"'),
  boundStyle: join(':style="', expression, '"'),
  flag: join(oneOf(':disabled', ':data-a', ':a-b.camel', ':[size]'), '="', expression, '"'),
  spread: join(oneOf('v-bind', 'v-on'), '="', name, '"'),
  listener: join(
    oneOf('@click', '@click.stop', '@keyup.enter', '@my-event.once', '@[size]'),
    '="',
    handler,
    '"',
  ),
  key: join(':key="', expression, '"'),
  ref: oneOf('ref="count"', 'ref="other"', ':ref="run"'),
  show: join('v-show="', name, '"'),
  custom: oneOf('v-custom', 'v-custom:a.b="count"'),
}

const text = fc.oneof(
  oneOf(
    'text',
    ' ',
    '\n  ',
    ' a  b ',
    'a&lt;&amp;"`\\',
    '<!-- note -->',
    '<br>',
    '<i v-pre :a="b">{{ c }}</i>',
    '<p class="a">static</p>'.repeat(5),
  ),
  join('{{ ', expression, ' }}'),
)
const loop = join(
  ' v-for="',
  oneOf('item', '(item, index)', '{ item }'),
  ' in ',
  fc.oneof(name, oneOf('3')),
  '"',
)
const condition = (directive: string) => join(` ${directive}="`, name, '"')

function children(depth: number): fc.Arbitrary<string> {
  if (depth === 0) return several(text, 2)
  const inner = children(depth - 1)
  const tag = (
    open: string,
    directive: fc.Arbitrary<string>,
    extra: Record<string, fc.Arbitrary<string>>,
    content = inner,
  ) =>
    join(
      `<${open}`,
      directive,
      attributes({ ...common, ...extra }),
      '>',
      content,
      `</${open.split(' ')[0]}>`,
    )
  const slot = (slotName: string) =>
    join(
      '<template ',
      slotName,
      oneOf('', '="{ row }"'),
      maybe(fc.oneof(condition('v-if'), loop)),
      '>',
      inner,
      '</template>',
    )
  const model = (...directives: string[]) => join(oneOf(...directives), '="', assignable, '"')
  const slots = fc.oneof(inner, join(slot('#a'), maybe(slot('#[size]')), maybe(slot('#default'))))

  const element = (directive: fc.Arbitrary<string>) =>
    fc.oneof(
      ...['div', 'span', 'svg', 'pre'].map((open) => tag(open, directive, {})),
      ...['Child', 'other-child', 'component :is="size"'].map((open) =>
        tag(open, directive, { model: model('v-model', 'v-model:a.trim') }, slots),
      ),
      join(
        '<input',
        directive,
        oneOf('', ' type="checkbox"', ' type="radio" value="a"', ' :type="size"'),
        ' ',
        model('v-model', 'v-model.lazy'),
        '>',
      ),
      join(
        '<select',
        directive,
        ' ',
        model('v-model'),
        '><option value="a">a</option><option',
        maybe(loop),
        ' :value="',
        name,
        '" /></select>',
      ),
      join(
        '<textarea',
        directive,
        fc.oneof(join(' ', model('v-model'), '>'), join('>a {{ ', name, ' }}')),
        '</textarea>',
      ),
      join(
        '<img',
        directive,
        oneOf(' src="./a.png"', ' src="/a.png"', ' srcset="./a.png 1x, ./b.png 2x"'),
        attributes(common),
        '>',
      ),
      tag('TransitionGroup', directive, { tag: oneOf('tag="ul"', ':tag="size"') }),
      join('<p', directive, oneOf(' v-html', ' v-text'), '="', expression, '" />'),
      join(
        '<slot',
        directive,
        oneOf('', ' name="a"', ' :name="size" :a="count"'),
        '>',
        inner,
        '</slot>',
      ),
      join('<Teleport to="body"', directive, '>', inner, '</Teleport>'),
      join(
        oneOf('Transition', 'KeepAlive', 'Suspense').chain((open) =>
          join(`<${open}`, directive, `><Child :a="count" /></${open}>`),
        ),
      ),
    )
  const structural = (directive: fc.Arbitrary<string>) =>
    fc.oneof(element(directive), join('<template', directive, '>', inner, '</template>'))
  const node = fc.oneof(
    { weight: 3, arbitrary: text },
    { weight: 4, arbitrary: element(fc.constant('')) },
    element(oneOf(' v-once', ' v-memo="[count]"')),
    structural(loop),
    join(
      structural(condition('v-if')),
      maybe(structural(condition('v-else-if'))),
      maybe(structural(fc.constant(' v-else'))),
    ),
  )
  return several(node, 3)
}

export const component = join(
  oneOf('', SCRIPT, SCRIPT),
  '<template>',
  children(3),
  '</template>',
  oneOf('', '', '<style scoped>:slotted(p) { top: v-bind(count) }</style>'),
)

function selectorList(depth: number): fc.Arbitrary<string> {
  const plain = oneOf(
    '.a',
    '#b',
    '[c="d, e"]',
    String.raw`.sm\:f`,
    '&',
    ':hover',
    '::before',
    ':nth-child(2n + 1)',
  )
  const pseudo = oneOf(':is(', ':where(', ':not(', ':has(', ':deep(', '::v-deep(', ':slotted(')
  const part =
    depth === 0
      ? plain
      : fc.oneof({ weight: 2, arbitrary: plain }, join(pseudo, selectorList(depth - 1), ')'))
  const compound = fc.oneof(
    { weight: 5, arbitrary: join(oneOf('', '', 'p', '*'), part, maybe(plain)) },
    oneOf('*', 'p'),
  )
  const selector = join(
    compound,
    several(join(oneOf(' ', ' > ', '+', '\n~ ', ' /* note */ '), compound), 2),
  )
  return several(selector, 2, ', ', 1)
}

function statements(depth: number): fc.Arbitrary<string> {
  const declaration = oneOf(
    'top: 0;',
    '/* note */',
    'animation: 1s spin, other;',
    `top: v-bind('a.b') !important;`,
    '--a: { b: c };',
    'mask: url(a;b);',
  )
  const body = several(
    depth === 0 ? declaration : fc.oneof(declaration, statements(depth - 1)),
    3,
    ' ',
  )
  return fc.oneof(
    {
      weight: 4,
      arbitrary: join(
        fc.oneof({ weight: 6, arbitrary: selectorList(1) }, oneOf(':global(.a) .b', '.a >>> .b')),
        ' { ',
        body,
        ' }',
      ),
    },
    join('@media print { ', body, ' }'),
    oneOf('@keyframes spin { from { top: 0 } }'),
  )
}

export const styledComponent = join(
  '<template><p /></template><style scoped>',
  several(statements(2), 3, '\n', 1),
  '</style>',
)
