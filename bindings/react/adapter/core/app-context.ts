import type { AppContext } from '../types/app'

export function createAppContext(): AppContext {
  return {
    app: null,
    config: { globalProperties: {}, optionMergeStrategies: {}, compilerOptions: {} },
    mixins: [],
    components: {},
    directives: {},
    provides: Object.create(null),
    optionsCache: new WeakMap(),
  }
}
