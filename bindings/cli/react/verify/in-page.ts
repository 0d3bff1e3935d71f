/// <reference lib="dom" />
// These functions are sent to the page as text, so each must do without anything around it.

/** What `prepare` leaves in the page for the others. */
interface Probe {
  listeners: WeakMap<EventTarget, Set<string>>
  reseed(seed: number): void
}

type Probed = typeof globalThis & { vivaceProbe: Probe }

/** Runs before the app. It makes chance repeatable, and records which element listens to what. */
export function prepare(seed: number): void {
  let state = seed
  const random = (): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return state / 2 ** 32
  }
  // React draws names for its own properties as it loads, which would put the app's draws out of
  // step. So until the first step a draw depends only on how many the same code has made before.
  let isLoading = true
  const draws = new Map<string | undefined, number>()
  Math.random = () => {
    if (!isLoading) return random()
    const caller = new Error().stack?.split('\n')[2]
    const number = (draws.get(caller) ?? 0) + 1
    draws.set(caller, number)
    return (Math.abs(Math.sin(seed + number)) * 1e6) % 1
  }
  crypto.randomUUID = () =>
    `00000000-0000-4000-8000-${Math.floor(random() * 1e12)
      .toString()
      .padStart(12, '0')}`

  // The paused clock has the same date in both pages, but not the same time since their start.
  const start = Date.now()
  performance.now = () => Date.now() - start
  window.requestAnimationFrame = (frame) => window.setTimeout(() => frame(performance.now()), 16)
  window.cancelAnimationFrame = (id) => window.clearTimeout(id)

  const listeners: Probe['listeners'] = new WeakMap()
  const { addEventListener } = EventTarget.prototype
  EventTarget.prototype.addEventListener = function (this: EventTarget | undefined, type, ...rest) {
    const target = this ?? window
    listeners.set(target, (listeners.get(target) ?? new Set<string>()).add(type))
    addEventListener.call(target, type, ...rest)
  }
  ;(globalThis as Probed).vivaceProbe = {
    listeners,
    reseed(next) {
      state = next
      isLoading = false
    },
  }
}

export function reseed(seed: number): void {
  ;(globalThis as Partial<Probed>).vivaceProbe?.reseed(seed)
}

/** CSS runs by the real clock, so its transitions are brought to their end by hand. */
export function finishAnimations(): void {
  for (const animation of document.getAnimations()) {
    if (animation.effect?.getComputedTiming().endTime === Infinity) {
      animation.pause()
      animation.currentTime = 0
    } else animation.finish()
  }
}

export interface Target {
  /** Among all elements of the body. */
  index: number
  /** For people: `<button> "Add"`. */
  label: string
  /** The `type` of an input, `select` or `textarea`, or else empty. */
  control: string
  events: string[]
  options: number
}

/** The elements that a user can reach, and that do something. */
export function findTargets(): Target[] {
  const { listeners } = (globalThis as Probed).vivaceProbe
  const modal = document.querySelector(':modal')
  return [...document.body.querySelectorAll('*')].flatMap((element, index): Target[] => {
    const events = [...(listeners.get(element) ?? [])].filter((type) =>
      /^(click|dblclick|contextmenu|(mouse|pointer)(down|up|enter|over|move)|key(down|up))$/.test(
        type,
      ),
    )
    const isNative = element.matches(
      'a[href], button, input, select, textarea, summary, [contenteditable]',
    )
    if (!isNative && events.length === 0) return []
    const link = element.closest('a')
    const leaves = link?.href && (link.origin !== location.origin || link.target || link.download)
    const { width, height } = element.getBoundingClientRect()
    const isHidden = width * height === 0 || getComputedStyle(element).visibility === 'hidden'
    const isBehind = modal && !modal.contains(element)
    if (leaves || isHidden || isBehind || element.matches(':disabled, [type=file], [type=color]'))
      return []

    const { localName, id } = element
    const words = ['aria-label', 'placeholder', 'name'].map((name) => element.getAttribute(name))
    const name = [...words, element.textContent].find((text) => text?.trim())
    const text = name ? ` ${JSON.stringify(name.trim().replace(/\s+/g, ' ').slice(0, 40))}` : ''
    const isField = localName === 'select' || localName === 'textarea'
    const type = element instanceof HTMLInputElement ? element.type : isField ? localName : ''
    const control = element.matches('[contenteditable]') ? 'textarea' : type
    const tag = `<${localName}${id && `#${id}`}${localName === 'input' ? ` type=${type}` : ''}>`
    const options = element instanceof HTMLSelectElement ? element.length : 0
    return [{ index, label: tag + text, control, events, options }]
  })
}

/** Scrolls an element into view, and gives its middle. */
export function reveal(index: number): { x: number; y: number } {
  const element = document.body.querySelectorAll('*')[index]!
  element.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' })
  const { x, y, width, height } = element.getClientRects()[0] ?? element.getBoundingClientRect()
  return { x: x + width / 2, y: y + height / 2 }
}

/** One fact about the page. */
export interface Line {
  where: string
  what: string
}

/** All that is compared, in the order of the document. */
export function describePage(): Line[] {
  const STYLES = [
    'display',
    'visibility',
    'opacity',
    'position',
    'color',
    'background-color',
    'font-size',
    'font-weight',
    'font-style',
    'text-decoration-line',
    'text-align',
    'padding',
    'border-top',
    'transform',
  ]
  /** React keeps these attributes equal to the properties, which are compared instead. */
  const MIRRORED = /^(value|checked|selected|muted|autofocus)$/
  const lines: Line[] = [
    { where: 'the address', what: location.href },
    { where: 'the title', what: document.title },
  ]

  function attributeText(element: Element, { name, value }: Attr): string {
    // The hash and the line in a CSS module's names, and the ids in those of `v-bind()`, depend on
    // where a style is written.
    if (name === 'class')
      return [...element.classList]
        .map((each) => each.replace(/^(_.+)_\w{5}_\d+$/, '$1'))
        .sort()
        .join(' ')
    if (name !== 'style' || !('style' in element)) return value
    const style = element.style as CSSStyleDeclaration
    const names = [...style].filter((each) => !/^--v?[\da-f]{6,8}(-|$)/.test(each)).sort()
    return names.map((each) => `${each}: ${style.getPropertyValue(each)}`).join('; ')
  }

  function describe(element: Element, where: string): void {
    const isControl = element.matches('input, textarea, select, option, video, audio, button')
    const attributes = [...element.attributes]
      .filter(({ name }) => !name.startsWith('data-v-') && !(isControl && MIRRORED.test(name)))
      .map((attribute) => [attribute.name, attributeText(element, attribute)] as const)
      .filter(([name, text]) => text !== '' || (name !== 'class' && name !== 'style'))
      .map(([name, text]) => ` ${name}=${JSON.stringify(text)}`)
    lines.push({ where, what: `<${element.localName}${attributes.sort().join('')}>` })
    for (const key of isControl ? ['value', 'checked', 'indeterminate', 'selected', 'muted'] : []) {
      if (key in element)
        lines.push({ where, what: `${key}: ${JSON.stringify(Reflect.get(element, key))}` })
    }
    if (element === document.activeElement && element !== document.body)
      lines.push({ where, what: 'has the focus' })

    let text = ''
    const flush = (): void => {
      if (text !== '') lines.push({ where, what: `the text ${JSON.stringify(text)}` })
      text = ''
    }
    const seen = new Map<string, number>()
    for (const child of element.localName === 'textarea' ? [] : element.childNodes) {
      // The two frameworks cut text into nodes differently, and only Vue leaves comments.
      if (child instanceof Text) text += child.data
      if (!(child instanceof Element) || child.matches('script, style, link')) continue
      flush()
      const count = (seen.get(child.localName) ?? 0) + 1
      seen.set(child.localName, count)
      describe(child, `${where} > ${child.localName}${count > 1 ? `:nth-of-type(${count})` : ''}`)
    }
    flush()
    lines.push({ where, what: `</${element.localName}>` })
    const style = getComputedStyle(element)
    for (const name of STYLES)
      styles.push({ where, what: `${name}: ${style.getPropertyValue(name)}` })
  }

  // A difference in the markup explains one in the styles, and so comes first.
  const styles: Line[] = []
  describe(document.body, 'body')
  return [...lines, ...styles]
}
