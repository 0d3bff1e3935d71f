// The modifiers of `v-on`.
import { hyphenate } from '@vue/shared'

const SYSTEM_KEYS = ['ctrl', 'shift', 'alt', 'meta']
const BUTTONS = ['left', 'middle', 'right']
const NOT_KEYS = [
  ...SYSTEM_KEYS,
  ...'stop prevent self exact middle once capture passive native'.split(' '),
]
const KEY_ALIASES: Record<string, string> = {
  esc: 'escape',
  space: ' ',
  up: 'arrow-up',
  down: 'arrow-down',
  left: 'arrow-left',
  right: 'arrow-right',
  delete: 'backspace',
}

function matchesKeys(event: KeyboardEvent, modifiers: string[]): boolean {
  const keys = modifiers.filter((modifier) => !NOT_KEYS.includes(modifier))
  const pressed = hyphenate(event.key ?? '')
  return !keys.length || keys.some((key) => key === pressed || KEY_ALIASES[key] === pressed)
}

/** Applies modifiers in their order: `.prevent.self` prevents more than `.self.prevent` does. */
export function passesModifiers(event: any, modifiers: string[]): boolean {
  if (!modifiers.length || !event?.type) return true
  if (/^key(down|up|press)$/.test(event.type) && !matchesKeys(event, modifiers)) return false
  return modifiers.every((modifier) => {
    if (modifier === 'stop') event.stopPropagation()
    if (modifier === 'prevent') event.preventDefault()
    if (modifier === 'self') return event.target === event.currentTarget
    if (modifier === 'exact')
      return SYSTEM_KEYS.every((key) => !event[`${key}Key`] || modifiers.includes(key))
    if (SYSTEM_KEYS.includes(modifier)) return event[`${modifier}Key`]
    const isButton = BUTTONS.includes(modifier) && 'button' in event
    return !isButton || event.button === BUTTONS.indexOf(modifier)
  })
}
