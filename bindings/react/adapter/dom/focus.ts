// When a keyed list is reordered, an element that Vue moves loses the focus, and `blur` handlers
// run. React moves other elements than Vue does, and then gives the focus back.

/** Vue leaves a longest run of elements that are still in order where it is, and moves the rest. */
function longestRun(positions: number[]): number[] {
  /** For each length, the run of that length with the lowest end, from its end backwards. */
  const runs: Run[] = []
  for (const position of positions) {
    let length = runs.length
    while (length && runs[length - 1]!.position > position) length--
    runs[length] = { position, before: runs[length - 1] }
  }
  const longest = []
  for (let run = runs.at(-1); run; run = run.before) longest.push(run.position)
  return longest
}

interface Run {
  position: number
  before: Run | undefined
}

function wouldMove(element: Element, oldSiblings: Element[]): boolean {
  const siblings = [...element.parentNode!.children]
  if (siblings.every((each, index) => each === oldSiblings[index])) return false
  const oldPositions = new Map(oldSiblings.map((each, index) => [each, index]))
  const positions = siblings.flatMap((each) => oldPositions.get(each) ?? [])
  return !longestRun(positions).includes(oldPositions.get(element)!)
}

/** Call it before a commit, and what it returns afterwards. */
export function watchFocus(): () => void {
  const focused = globalThis.document?.activeElement as HTMLElement | null
  const path: [Element, Element[]][] = []
  for (let each = focused; each?.parentElement && each !== document.body; each = each.parentElement)
    path.push([each, [...each.parentElement.children]])
  return () => {
    if (!path.length || document.activeElement !== focused) return
    if (path.some(([element, siblings]) => wouldMove(element, siblings))) focused!.blur()
  }
}
