declare const __VUE_OPTIONS_API__: boolean | undefined

/** As with Vue, defining this as false in the bundler leaves the Options API out. */
export const HAS_OPTIONS_API = typeof __VUE_OPTIONS_API__ === 'undefined' || __VUE_OPTIONS_API__
