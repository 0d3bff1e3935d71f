// What runs in QuickJS before any module of a project. Rust calls the functions at the end.
import './globals/index.js'
import { fail } from './failure.js'
import { fireNextTimer } from './globals/timers.js'
import { facade, fillImportMeta } from './modules.js'
import { native } from './native.js'
import { load, render } from './render.js'

function runTimer(): boolean {
  try {
    return fireNextTimer()
  } catch (error) {
    fail(error)
    return false
  }
}

Object.assign(native, { load, render, runTimer, facade, fillImportMeta })
