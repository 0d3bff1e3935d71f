export * from './compilers.js'
export * from './files.js'
export * from './runtime.js'
