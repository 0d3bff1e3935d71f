import { describe } from 'vitest'
import { testEditsInDev, testEditsInWatch } from '../edits/model.js'

const vite = await import(`vite-${process.env.VITE ?? 7}`)

describe(`Vite ${vite.version}`, () => {
  testEditsInDev(vite)
  testEditsInWatch(vite)
})
