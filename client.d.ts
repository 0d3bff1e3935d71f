// Types for apps that use the Vite plugin's `pageMeta` option. List "vivace/client" under `types`
// in tsconfig.json.

/** A page's metadata. Declare this interface again, globally, to name your own fields. */
interface VivacePage {
  [field: string]: unknown
}

/** Moved out of the component at compile time, to be imported with `?page`. */
declare function definePage(page: VivacePage | ((...args: never[]) => unknown)): void

declare module '*.vue?page' {
  const page: VivacePage
  export default page
}
