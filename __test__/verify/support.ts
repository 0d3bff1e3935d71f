// Judges components as `vivace verify` does, with faults planted in Vivace's output.
import { expect } from 'vitest'
import type { SfcOptions } from 'vivace'
import { judgeOutput } from '../../bindings/verify/component.js'
import { knownDifferences } from '../../bindings/verify/explanations/index.js'
import type { Toolchain } from '../../bindings/verify/toolchain.js'
import { descendants } from '../../bindings/verify/tree.js'
import { vivaceCompiler } from '../../bindings/verify/vivace.js'
import { type Mode, optionsFor } from '../support/compilers.js'

const compileVivace = vivaceCompiler({ isOxc: true, takesAll: false, mayKeepImports: false })

export function judging(toolchain: Toolchain, source: string, mode: Mode, given?: SfcOptions) {
  const vueVersion = toolchain.sfc.version
  const options = optionsFor(mode, { ...given, vueVersion })
  const verifier = {
    toolchain,
    compileVivace,
    stripTypes: undefined,
    known: knownDifferences(vueVersion),
  }
  const output = compileVivace(source, options)
  const judge = (code = output.code) => judgeOutput(verifier, source, options, { ...output, code })

  /** The ids of the known differences, or the verdict if it is of another kind. */
  async function explanations() {
    const verdict = await judge()
    return verdict.kind === 'known' ? verdict.differences.map(({ id }) => id) : verdict
  }

  /** Changes each name and literal in turn, and returns the places where that went unnoticed. */
  async function unnoticedFaults() {
    const { code } = output
    const { program } = toolchain.sfc.babelParse(code, { sourceType: 'module' })
    const nodes = program.body.flatMap((node) =>
      node.type === 'ImportDeclaration' ? [] : [...descendants(node as never)],
    )
    const unnoticed: string[] = []
    for (const node of nodes) {
      const text = code.slice(node.start!, node.end!)
      const faults: Record<string, string> = {
        Identifier: `${text}X`,
        StringLiteral: `${text[0]}X${text.slice(1)}`,
        TemplateElement: `X${text}`,
        NumericLiteral: `(${text} + 4)`,
        BooleanLiteral: String(text !== 'true'),
        NullLiteral: '0',
      }
      const fault = faults[node.type]
      // Only what is attached to the component counts, not how.
      if (!fault || /^(Object|assign)$/.test(text)) continue
      const verdict = await judge(code.slice(0, node.start!) + fault + code.slice(node.end!))
      if (verdict.kind !== 'different') unnoticed.push(code.slice(node.start!, node.end! + 20))
    }
    return unnoticed
  }

  async function expectCaught(from: string | RegExp, to: string) {
    expect(output.code).toMatch(from)
    expect(await judge(output.code.replace(from, to))).toMatchObject({ kind: 'different' })
  }

  return { explanations, unnoticedFaults, expectCaught }
}
