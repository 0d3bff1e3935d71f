import { format } from 'prettier'
import { expect } from 'vitest'
import { compileSfcToReact, type ReactOptions } from 'vivace'
import { toolchainFor } from '../../support/index.js'

export function convert(source: string, options: ReactOptions = {}) {
  const result = compileSfcToReact(source, { filename: 'Demo.vue', scopeId: 'x', ...options })
  expect(result.errors.map(String)).toEqual([])
  return result
}

export function parse(code: string) {
  const { babelParse } = toolchainFor({}).sfc
  return babelParse(code, { sourceType: 'module', plugins: ['jsx', 'typescript'] }).program
}

/** The `return` statement of the function component. */
export function returnOf({ code, name }: { code: string; name: string }) {
  const statements = parse(code).body.map((node: any) => node.declaration ?? node)
  const component = statements.find((node) => node?.id?.name === name && node.body?.body)
  const node = component.body.body.at(-1)
  return { node, text: code.slice(node.start, node.end) }
}

/** What Prettier makes of a statement that ends a function. */
export async function pretty(statement: string, options = { semi: false, singleQuote: true }) {
  const code = await format(`function f() {\n  ${statement}\n}`, { parser: 'babel-ts', ...options })
  return code.slice('function f() {\n  '.length, -'\n}\n'.length)
}

/** The template gives this JSX, laid out as Prettier lays it out. */
export async function expectJsx(
  template: string,
  jsx: string,
  options: ReactOptions = {},
  rest = '',
) {
  const result = convert(`<template>${template}</template>${rest}`, {
    form: 'reactive',
    ...options,
  })
  expect(returnOf(result).text).toBe(await pretty(`return (${jsx})`))
  return result
}
