// The parts of an app beside its components: stores, routes, guards, and what the entry registers.
import type * as t from '@babel/types'
import { descendants, nameOf } from '../../verify/tree.js'
import type { Module } from './modules.js'
import type { FilePosition } from './note.js'
import { calleeName, keyOf, propertyOf, type Script, stringOf } from './syntax/script.js'

export interface Named extends FilePosition {
  name: string
}

export interface Route extends FilePosition {
  path: string
  name?: string
  /** The name of its file. */
  component?: string
}

export interface Facts {
  stores: Named[]
  routes: Route[]
  guards: Named[]
  directives: (Named & { isGlobal: boolean })[]
  /** `component` is the name of its file. */
  globalComponents: (Named & { component?: string })[]
}

const GUARD_CALLS = /^(beforeEach|beforeResolve|afterEach)$/
const GUARD_HOOKS = /^onBeforeRoute(Leave|Update)$/
const GUARD_OPTIONS = /^(beforeEnter|beforeRoute(Enter|Update|Leave))$/

/** The file behind `Home` or `() => import('./Home.vue')`. */
function fileOf(value: t.Node | undefined, script: Script, module: Module): string | undefined {
  if (!value) return undefined
  const lazy = [...descendants(value)].find((node) => node.type === 'ImportExpression')
  const specifier = lazy ? stringOf(lazy.source) : script.imports().get(nameOf(value) ?? '')?.from
  return module.imports.find((entry) => entry.specifier === specifier)?.target
}

function routePath(node: t.Node | undefined): string | undefined {
  const isRoute = ['component', 'components', 'children', 'redirect'].some((key) =>
    propertyOf(node, key),
  )
  return isRoute ? stringOf(propertyOf(node, 'path')) : undefined
}

/** With the paths of the routes that it is a child of. */
function fullPath(route: t.Node, script: Script): string {
  let path = routePath(route)!
  for (let node = script.parentOf(route); node && path[0] !== '/'; node = script.parentOf(node)) {
    const outer = routePath(node)
    if (outer) path = path === '' ? outer : `${outer.replace(/\/$/, '')}/${path}`
  }
  return path
}

function addCall(call: t.CallExpression, script: Script, module: Module, facts: Facts): void {
  const [callee = '', [first, second]] = [calleeName(call), call.arguments]
  const [name, place] = [stringOf(first), script.placeOf(call)]
  const owner = call.callee.type === 'MemberExpression' ? call.callee.object : undefined
  if (callee === 'defineStore') {
    const id = name ?? stringOf(propertyOf(first, 'id')) ?? (first && script.textOf(first))
    facts.stores.push({ name: id ?? '', ...place })
  } else if (callee === 'createStore' && script.imports().get(callee)?.from === 'vuex') {
    facts.stores.push({ name: 'Vuex', ...place })
  } else if (owner ? GUARD_CALLS.test(callee) : GUARD_HOOKS.test(callee)) {
    // Test runners have hooks of the same names.
    if (!/^(test|it|vi)$/.test(nameOf(owner) ?? '')) facts.guards.push({ name: callee, ...place })
  } else if (owner && name !== undefined && second) {
    // In a chain every call starts at `createApp`.
    const at = script.placeOf(first!)
    if (callee === 'directive') facts.directives.push({ name, isGlobal: true, ...at })
    if (callee === 'component')
      facts.globalComponents.push({ name, component: fileOf(second, script, module), ...at })
  }
}

function addObject(object: t.ObjectExpression, script: Script, module: Module, facts: Facts): void {
  if (routePath(object) !== undefined) {
    facts.routes.push({
      path: fullPath(object, script),
      name: stringOf(propertyOf(object, 'name')),
      component: fileOf(propertyOf(object, 'component'), script, module),
      ...script.placeOf(object),
    })
  }
  for (const property of object.properties) {
    const name = keyOf(property) ?? ''
    if (GUARD_OPTIONS.test(name)) facts.guards.push({ name, ...script.placeOf(property) })
  }
  const local = module.component && propertyOf(object, 'directives')
  for (const property of local?.type === 'ObjectExpression' ? local.properties : []) {
    const name = keyOf(property)
    if (name) facts.directives.push({ name, isGlobal: false, ...script.placeOf(property) })
  }
}

export function findFacts(modules: Iterable<Module>): Facts {
  const facts: Facts = { stores: [], routes: [], guards: [], directives: [], globalComponents: [] }
  for (const module of modules) {
    for (const script of module.scripts) {
      for (const node of script.nodes) {
        if (node.type === 'CallExpression') addCall(node, script, module, facts)
        if (node.type === 'ObjectExpression') addObject(node, script, module, facts)
        // `<script setup>` knows a directive by such a name, wherever it is declared.
        const name = node.type === 'VariableDeclarator' ? nameOf(node.id) : undefined
        if (name && /^v[A-Z]/.test(name)) {
          const own = name[1]!.toLowerCase() + name.slice(2)
          facts.directives.push({ name: own, isGlobal: false, ...script.placeOf(node) })
        }
      }
    }
  }
  return facts
}
