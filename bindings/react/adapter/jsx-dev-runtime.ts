export * from './jsx-runtime'
