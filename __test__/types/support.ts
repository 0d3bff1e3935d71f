import path from 'node:path'
import ts from 'typescript-5'
import { compileSfc, type SfcOptions, type SfcResult } from 'vivace'
import { expect } from 'vitest'
import { temporaryFolder } from '../support/index.js'

export type Files = Record<string, string | Uint8Array>

export const BUNDLER = { module: 'esnext', moduleResolution: 'bundler' }

export const setup = (code: string, generic = '') =>
  `<script setup lang="ts"${generic && ` generic="${generic}"`}>\n${code}\n</script>\n`

/** A folder of files, and a way to compile a component in its `src`. */
export function project(files: Files, options: { packages?: boolean } = {}) {
  const root = temporaryFolder(files, options)
  const filename = path.join(root, 'src/App.vue')
  return {
    root,
    filename,
    compile: (code: string, more: SfcOptions = {}) =>
      compileSfc(setup(code), { filename, ...more }),
  }
}

function option(result: SfcResult, name: string): any {
  expect(result.errors.map(String)).toEqual([])
  const find = (node: ts.Node): ts.Node | undefined =>
    ts.isPropertyAssignment(node) &&
    node.name.getText() === name &&
    ts.isCallExpression(node.parent.parent)
      ? node.initializer
      : ts.forEachChild(node, find)
  const value = find(ts.createSourceFile('out.js', result.code, ts.ScriptTarget.Latest, true))
  return value && new Function(`return ${value.getText()}`)()
}

/**
 * The props of a development build, as in `{ 'label?': 'String|Number' }`. A prop that is not
 * checked has `null`.
 */
export function propsOf(result: SfcResult): Record<string, string> {
  const entries = Object.entries<any>(option(result, 'props') ?? {}).map(
    ([name, { type, required, skipCheck }]) => [
      required ? name : `${name}?`,
      [
        ...[type].flat().map((each) => each?.name ?? String(each)),
        ...(skipCheck ? ['…'] : []),
      ].join('|'),
    ],
  )
  return Object.fromEntries(entries)
}

export const emitsOf = (result: SfcResult): string[] => option(result, 'emits') ?? []
