import assert = require('node:assert/strict')
import vivace = require('vivace')
import vue = require('vivace/vite')

assert.match(vivace.compileSfc('<template>{{ greeting }}</template>').code, /_ctx\.greeting/)
assert.notEqual(vue(), undefined)
console.log('works')
