// `@vue/shared` as Vue's server renderer gets it.
import { native } from './native.js'

export * from '@vue/shared'

const escapeString = native.escapeHtml

export const escapeHtml = (value: unknown): string => escapeString('' + (value as string))
