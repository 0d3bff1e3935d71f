// How a known difference is accounted for. No explanation excuses a file, or even a function: it
// undoes its own change, and everything else is compared as strictly as ever.
import type * as t from '@babel/types'
import type { SFCDescriptor, SFCTemplateBlock, SFCTemplateCompileOptions } from '@vue/compiler-sfc'
import type { Program } from '../program.js'
import type { Toolchain } from '../toolchain.js'

/** Where the comparison of two modules stands. */
export interface Site {
  toolchain: Toolchain
  official: Program
  vivace: Program
  /** The nodes around Vivace's, outermost first. */
  ancestors: readonly t.Node[]
}

/**
 * Looks at two nodes before they are compared. If the first has the shape from before the change
 * and the second the shape from after it, it returns the two without that difference, to be
 * compared instead.
 */
export type NodeRule = (
  official: t.Node,
  vivace: t.Node,
  site: Site,
) => [official: t.Node, vivace: t.Node] | undefined

/** Replaces a range of the component's text. */
export interface Edit {
  start: number
  end: number
  text: string
}

/**
 * Writes the component in another way that means the same, and that the official compiler gets
 * right.
 */
export type Respelling = (descriptor: SFCDescriptor, toolchain: Toolchain) => Edit[]

export type Root = NonNullable<SFCTemplateBlock['ast']>
export type Child = Root['children'][number]

export type NodeTransform = NonNullable<
  NonNullable<SFCTemplateCompileOptions['compilerOptions']>['nodeTransforms']
>[number]

/**
 * Has an older compiler decide as a newer one does, by changing some nodes of the template while it
 * compiles.
 */
export interface TreeTransform<Node extends Child = Child> {
  select(root: Root, toolchain: Toolchain): Node[]
  /** Runs before Vue's transforms. */
  before?(node: Node, context: Parameters<NodeTransform>[1]): void
  /** Runs after them, and before constant nodes are cached and joined into HTML. */
  after?(node: Node, toolchain: Toolchain): void
}

/**
 * `respell` and `transform` apply to the official compiler alone. Vivace's side is always its real
 * output.
 */
export interface Explanation {
  rule?: NodeRule
  /** Makes the change in a style sheet of Vue. `vivace` is the sheet that it is compared with. */
  restyle?(official: string, vivace: string): string
  respell?: Respelling
  transform?: TreeTransform
  /**
   * Text that one of those two puts into the component, and that is taken out of Vue's output
   * again.
   */
  marker?: string
}

export interface KnownDifference extends Explanation {
  id: string
  kind: 'form' | 'repair'
  /** The release of Vue that made the change. None has made Vivace's own repairs. */
  release?: string
  summary: string
}

/** A repair that no release of Vue has made. */
export type OwnRepair = Omit<KnownDifference, 'kind' | 'release'>
