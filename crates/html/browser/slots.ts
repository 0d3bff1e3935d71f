// Slots that the server rendered for good. Vue adopts their nodes without looking inside.
import {
  type ComponentOptions,
  createStaticVNode,
  createVNode,
  getCurrentInstance,
  onBeforeUnmount,
  onMounted,
  render,
  type VNode,
} from 'vue'
import { commentsIn, type Page } from './islands.js'

/** The comment that opens a fragment, its content, and the comment that closes it. */
function fragmentAt(start: Node): Node[] {
  const nodes: Node[] = []
  let depth = 0
  for (let node: Node | null = start; node; node = depth ? node.nextSibling : null) {
    nodes.push(node)
    if (node instanceof Comment) depth += Number(node.data === '[') - Number(node.data === ']')
  }
  return nodes
}

function htmlOf(nodes: Node[]): string {
  const template = document.createElement('template')
  template.content.append(...nodes.map((node) => node.cloneNode(true)))
  return template.innerHTML
}

function hydrateNested(page: Page, start: Node, containers: Element[]): void {
  const comments = fragmentAt(start).flatMap((node) =>
    node instanceof Comment ? [node] : commentsIn(node),
  )
  // An island's own slots are hydrated with it, which empties their markers.
  for (const marker of comments) {
    const index = /^island (\d+)$/.exec(marker.data)?.[1]
    if (index) containers.push(page.hydrate(Number(index), marker))
  }
}

function staticSlot(page: Page, state: true | string): ComponentOptions {
  let html = `<!--[-->${state}<!--]-->`
  return {
    setup() {
      const instance = getCurrentInstance()!
      const start = instance.vnode.el as Comment | null
      let count = 0
      if (start) {
        const nodes = fragmentAt(start)
        html = htmlOf(nodes)
        count = nodes.length
        // Vue refuses static content that begins with a comment.
        start.after('')
      }
      const containers: Element[] = []
      onMounted(() => hydrateNested(page, instance.subTree.el as Node, containers))
      onBeforeUnmount(() => containers.forEach((container) => render(null, container)))
      return () => createStaticVNode(html, count)
    },
  }
}

export function withSlots(page: Page): void {
  const { create } = page
  page.create = (island) => {
    const slots = Object.entries(island.slots ?? {}).map(([name, state]) => {
      const content = state && staticSlot(page, state)
      return [name, (): VNode[] => (content ? [createVNode(content)] : [])]
    })
    return create(island, Object.fromEntries(slots))
  }
}
