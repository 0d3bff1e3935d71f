// What only a real browser shows: the caret, composition, focus and CSS transitions.
import { expect } from 'vitest'
import { browserTest } from '../../support/browser.js'
import { kitCode, RUNTIMES } from './support/runtimes.js'

/** Vue is among the runtimes, which shows that the expectations are Vue's. */
function inEachRuntime(name, template, state, check) {
  browserTest.for(Object.keys(RUNTIMES))(`${name} (%s)`, async (runtime, { page }) => {
    // Vue's devtools hook, which the libraries load in development, needs an origin for its
    // storage.
    await page.route('**/*', (route) => route.fulfill({ contentType: 'text/html', body: '' }))
    await page.goto('http://localhost/')
    await page.setContent(`<style>
      .v-enter-active, .v-leave-active, .v-move { transition: all 400ms }
      .v-enter-from, .v-leave-to { opacity: 0 }</style>`)
    await page.addScriptTag({ content: await kitCode(runtime) })
    await page.evaluate(
      async ([template, data]) => {
        const kit = (window.kit = bundled.createKit())
        const s = (window.state = kit.vue.reactive(data))
        await kit.mount(kit.define(template, { setup: () => ({ s }) }))
      },
      [template, state],
    )
    await check(page)
  })
}

/** Runs `change`, and lists each state of the page until no transition class is left. */
function statesAfter(page, change) {
  return page.evaluate(async (source) => {
    const states = []
    new Function('s', source)(state)
    await kit.vue.nextTick()
    for (;;) {
      const nodes = [...kit.root.querySelectorAll('p')]
      const now = nodes.map((p) => [p.textContent, ...[...p.classList].sort()].join('.')).join(' ')
      if (now !== states.at(-1)) states.push(now)
      if (!now.includes('v-')) return states
      await new Promise(requestAnimationFrame)
    }
  }, change)
}

inEachRuntime(
  'typing keeps the caret',
  '<input v-model="s.text">',
  { text: 'ad' },
  async (page) => {
    await page.focus('input')
    for (const key of ['End', 'ArrowLeft', 'b', 'c']) await page.keyboard.press(key)
    expect(await page.evaluate(() => [state.text, kit.find('input').selectionStart])).toEqual([
      'abcd',
      3,
    ])
  },
)

inEachRuntime(
  'a composition is not disturbed',
  '<input v-model="s.text" :title="s.n">',
  { text: '', n: 0 },
  async (page) => {
    const session = await page.context().newCDPSession(page)
    const read = () => page.evaluate(() => [state.text, kit.find('input').value])
    await page.focus('input')
    await session.send('Input.imeSetComposition', {
      text: 'ni',
      selectionStart: 2,
      selectionEnd: 2,
    })
    await page.evaluate(() => kit.step(() => state.n++))
    expect(await read()).toEqual(['', 'ni'])
    await session.send('Input.insertText', { text: '你' })
    expect(await read()).toEqual(['你', '你'])
  },
)

inEachRuntime(
  'change waits for the focus to leave, and focus does not bubble',
  `<p @focus="s.log.push('p')"><input @change="s.log.push('change')" @blur="s.log.push('blur')"></p>`,
  { log: [] },
  async (page) => {
    await page.locator('input').pressSequentially('ab')
    await page.keyboard.press('Tab')
    expect(await page.evaluate(() => [...state.log])).toEqual(['change', 'blur'])
  },
)

inEachRuntime(
  'a transition goes through its classes',
  '<Transition><p v-if="s.isOn" :class="s.name">a</p></Transition>',
  { isOn: false, name: 'x' },
  async (page) => {
    expect(await statesAfter(page, 's.isOn = true')).toEqual([
      'a.v-enter-active.v-enter-from.x',
      'a.v-enter-active.v-enter-to.x',
      'a.x',
    ])
    expect(await statesAfter(page, 's.isOn = false')).toEqual([
      'a.v-leave-active.v-leave-from.x',
      'a.v-leave-active.v-leave-to.x',
      '',
    ])
    await page.evaluate(() => void (state.isOn = true))
    expect((await statesAfter(page, 's.name = "y"'))[0]).toMatch(/^a\.v-enter-active\..*\.y$/)
  },
)

inEachRuntime(
  'a group moves what stays',
  '<TransitionGroup tag="div"><p v-for="n in s.list" :key="n">{{ n }}</p></TransitionGroup>',
  { list: [1, 2, 3] },
  async (page) => {
    const moving = await statesAfter(page, 's.list.reverse()')
    expect([moving[0], moving.at(-1)]).toEqual(['3.v-move 2 1.v-move', '3 2 1'])
    const leaving = await statesAfter(page, 's.list.splice(1, 1)')
    expect([leaving[0], leaving.at(-1)]).toEqual(['3 2.v-leave-active.v-leave-from 1', '3 1'])
  },
)

inEachRuntime(
  'an element that moves loses the focus',
  '<button v-for="n in s.list" :key="n" :id="n" @click="s.list.reverse()" />',
  { list: ['a', 'b'] },
  async (page) => {
    const focused = []
    for (const id of ['#a', '#a']) {
      await page.click(id)
      focused.push(await page.evaluate(() => document.activeElement.id))
    }
    expect(focused).toEqual(['a', ''])
  },
)
