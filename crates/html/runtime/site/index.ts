import { type App, type Component, createSSRApp } from 'vue'
import type { PageContext } from '../page.js'

export const api = {}

export const createApp = (page: PageContext): App =>
  createSSRApp(page.entry.default as Component, page.props)

export function configure(_app: App, _page: PageContext): void | Promise<void> {}

export const finish = (_page: PageContext): unknown => null
