// Vue's types of attributes. Scripts use them as in `class?: HTMLAttributes['class']`.
import type { Data, StyleValue } from './component'

export type CSSProperties = Record<string, string | number | undefined>

export interface HTMLAttributes extends Data {
  class?: any
  style?: StyleValue
}
export type AnchorHTMLAttributes = HTMLAttributes
export type ButtonHTMLAttributes = HTMLAttributes
export type ImgHTMLAttributes = HTMLAttributes
export type SVGAttributes = HTMLAttributes
export type TextareaHTMLAttributes = HTMLAttributes
export type InputHTMLAttributes = HTMLAttributes
