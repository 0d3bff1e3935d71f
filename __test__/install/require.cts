import assert = require('node:assert/strict')
import vivace = require('vivace')
import vue = require('vivace/vite')

assert.match(vivace.compileSfc('<template>{{ greeting }}</template>').code, /_ctx\.greeting/)
assert.equal(vue.default, vue)
assert.notEqual(vue.default(), undefined)
console.log('works')
