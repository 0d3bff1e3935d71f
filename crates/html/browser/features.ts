// The smaller things that only some pages need.
import { type App, createVNode, Suspense } from 'vue'
import { commentsIn, type Feature, type Page } from './islands.js'

/** Runs the default export of `vivace.app`. */
export function withApp(setup: (app: App, data: object) => unknown): Feature {
  return ({ app, data }) => setup(app, data)
}

/** For components with an `await` in their setup. */
export function withSuspense(page: Page): void {
  const { create } = page
  page.create = (island) => createVNode(Suspense, null, { default: () => create(island) })
}

/** Shows Vue where each island's content begins in a target that several share. */
export function withTeleports(page: Page): void {
  const { hydrate } = page
  page.hydrate = (index, marker) => {
    for (const comment of commentsIn(document)) {
      if (comment.data !== `teleports ${index}`) continue
      comment.data = ''
      Object.assign(comment.parentNode!, { _lpa: comment.nextSibling })
    }
    return hydrate(index, marker)
  }
}

/**
 * For an island that renders `<head>`, `<body>` or a Teleport's target. Vue would remove what has
 * been added to the end of those, so it is shown the end before that.
 */
export function withAdditions(): void {
  for (const { data, previousSibling } of commentsIn(document)) {
    if (data === 'added' && previousSibling) {
      Object.defineProperty(previousSibling, 'nextSibling', { value: null })
    }
  }
}
