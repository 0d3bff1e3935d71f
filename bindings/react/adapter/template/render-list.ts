import { isObject, isString } from '@vue/shared'

/** `v-for` over anything that it takes: a list, a count, a string, an iterable or an object. */
export function renderList<Source, R>(
  source: Source & (0 extends 1 & Source ? unknown : never),
  render: (item: any, key: any, index: any) => R,
): R[]
export function renderList<T = any, R = unknown>(
  source: Iterable<T> | null | undefined,
  render: (item: T, index: number) => R,
): R[]
export function renderList<R>(source: number, render: (n: number, index: number) => R): R[]
export function renderList<T extends object, R>(
  source: T | null | undefined,
  render: (value: T[keyof T], key: `${keyof T & (string | number)}`, index: number) => R,
): R[]
export function renderList<R>(source: unknown, render: (item: any, key: any, index: any) => R): R[]
export function renderList(source: any, render: (...args: any[]) => unknown): unknown[] {
  if (typeof source === 'number') return Array.from({ length: source }, (_, i) => render(i + 1, i))
  if (isString(source)) return source.split('').map((unit, index) => render(unit, index))
  if (!isObject(source)) return []
  if (Symbol.iterator in source) return Array.from(source as any, (item, i) => render(item, i))
  return Object.keys(source).map((key, index) => render(source[key], key, index))
}
