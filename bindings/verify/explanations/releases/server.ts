// What the server writes.
import type { Child, Explanation, Respelling, TreeTransform } from '../explanation.js'
import {
  directivesOn,
  type Element,
  elementsOf,
  isBeforeBranch,
  isElement,
  isSpace,
  replace,
} from '../markup.js'

const [TEXT, COMMENT, INTERPOLATION] = [2, 3, 5]

/**
 * Vue looks for content among the merged props only if an element has none of its own, so it gets
 * some.
 */
const contentDirective = (applies: (element: Element) => boolean): TreeTransform<Element> => ({
  select: (root) => elementsOf(root).filter(applies),
  before(element, { ssr }) {
    const { loc } = element
    const content = { type: 4, content: '""', isStatic: false, constType: 3, loc }
    // The vnodes of a slot are made from a copy of the element, in a pass of their own.
    element.children = ssr ? [{ type: INTERPOLATION, content, loc } as Child] : []
  },
})

const BUILT_IN = /^(bind|cloak|else|else-if|for|html|if|memo|model|on|once|pre|show|slot|text)$/

function hasContent(element: Element, name: 'text' | 'html'): boolean {
  const mergesProps = directivesOn(element).some(
    (each) => !BUILT_IN.test(each.name) || each.name === 'bind',
  )
  return mergesProps && directivesOn(element, name).length > 0
}

/** White space counts as a comment while Vue looks for the single root. */
const rootBesideSpace: TreeTransform = {
  select: ({ children }) =>
    [children, ...children.filter(isElement).map((element) => element.children)]
      .filter((siblings, index) => index === 0 || siblings.filter(isElement).length === 1)
      .flatMap((siblings) =>
        siblings.filter((node, index) => isSpace(node) && !isBeforeBranch(node, index, siblings)),
      ),
  before: (space, { ssr }) => void Object.assign(space, ssr && { type: COMMENT }),
  after: (space) => void Object.assign(space, { type: TEXT }),
}

/** Vue drops it in any case, but only after it has looked for the single root. */
const spaceBetweenRoots: Respelling = ({ template }) =>
  (template?.ast?.children ?? [])
    .filter((node, index, siblings) => isSpace(node) && isBeforeBranch(node, index, siblings))
    .map((space) => replace(space, ''))

/**
 * For the vnodes of a slot Vue makes up a `<template>`, which lacks `v-slot` if the slot has no
 * props.
 */
const isMadeUp = ({ loc }: Element): boolean => loc.source === ''

const loopedSlot: TreeTransform<Element> = {
  select: (root) =>
    elementsOf(root).filter((element) => {
      const [slot] = directivesOn(element, 'slot')
      return (
        directivesOn(element, 'for').length > 0 && (isMadeUp(element) ? !slot : slot && !slot.exp)
      )
    }),
  before(element) {
    const { props, loc } = element
    if (isMadeUp(element))
      props.unshift({ type: 7, name: 'slot', exp: undefined, arg: undefined, modifiers: [], loc })
  },
}

export const SERVER: Record<string, Explanation> = {
  'ssr-text-beside-directive': {
    transform: contentDirective(
      (element) => element.tag !== 'textarea' && hasContent(element, 'text'),
    ),
  },
  'ssr-content-directives-win': {
    transform: contentDirective(
      (element) =>
        hasContent(element, 'html') || (element.tag === 'textarea' && hasContent(element, 'text')),
    ),
  },
  'ssr-root-beside-space': { transform: rootBesideSpace, respell: spaceBetweenRoots },
  'ssr-looped-slot-scope': { transform: loopedSlot },
}
