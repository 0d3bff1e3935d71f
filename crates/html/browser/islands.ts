// Hydrates a page's islands. A page is sent only the exports of this folder that it needs, so what
// few pages need is a `Feature`.
import {
  type App,
  type Component,
  createSSRApp,
  createVNode,
  getCurrentInstance,
  hydrate,
  type VNode,
} from 'vue'

/** `Payload` in `src/site/islands/payload.rs`. */
export interface Island {
  component: number
  props: Record<string, unknown>
  scopeIds?: string[]
  slots?: Record<string, null | true | string>
  nested?: true
}

export interface Page {
  app: App
  /** The element that holds the JSON. */
  source: Element
  data: Record<string, unknown>
  islands: Island[]
  /** The virtual node of an island. */
  create(island: Island, slots?: object): VNode
  /** Hydrates the island that follows `marker`, and returns what `render(null, it)` unmounts. */
  hydrate(index: number, marker: Comment): Element
}

/** Changes a page before it is hydrated. */
export type Feature = (page: Page) => unknown

export function commentsIn(root: Node): Comment[] {
  const walker = document.createTreeWalker(root, 128)
  const comments: Comment[] = []
  while (walker.nextNode()) comments.push(walker.currentNode as Comment)
  return comments
}

export async function start(
  script: Element,
  components: Component[],
  features: Feature[],
): Promise<void> {
  const source = script.previousElementSibling!
  if (document.readyState === 'loading') {
    await new Promise((resolve) => addEventListener('DOMContentLoaded', resolve))
  }
  const page: Page = {
    ...(JSON.parse(source.textContent) as Pick<Page, 'data' | 'islands'>),
    app: createSSRApp({}),
    source,
    create({ component, props, scopeIds: [scopeId, ...slotScopeIds] = [] }, slots) {
      const vnode = createVNode(components[component]!, props, slots)
      return Object.assign(vnode, { scopeId, slotScopeIds })
    },
    hydrate(index, marker) {
      const root = createVNode({
        setup() {
          Object.assign(getCurrentInstance()!, { ids: [`i${index}-`, 0, 0] })
          return () => page.create(page.islands[index]!)
        },
      })
      root.appContext = page.app._context
      // Vue asks a container only for these, and finds the real parent through the node.
      const container = { firstChild: marker.nextSibling, hasChildNodes: () => true }
      marker.data = ''
      hydrate(root as VNode<Node, Element>, container as unknown as Element)
      return container as unknown as Element
    },
  }
  Object.assign(page.app.config.globalProperties, page.data)
  // Several fragments may share a document. Each one's markers are the last before its JSON.
  const markers = new Map<string, Comment>()
  for (const comment of commentsIn(document)) {
    if (comment.compareDocumentPosition(source) & 4) markers.set(comment.data, comment)
  }
  for (const feature of features) await feature(page)
  page.islands.forEach(({ nested }, index) => {
    const marker = markers.get(`island ${index}`)
    // So that one island's failure leaves the others alive.
    if (marker && !nested) queueMicrotask(() => page.hydrate(index, marker))
  })
}
