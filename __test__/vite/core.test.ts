import { testCore } from './core.js'

testCore({})
