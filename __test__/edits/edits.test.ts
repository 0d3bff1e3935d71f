import * as vite from 'vite'
import { testEditsInDev, testEditsInWatch } from './model.js'

testEditsInDev(vite)
testEditsInWatch(vite)
