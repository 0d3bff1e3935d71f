// The components that the Rust tests widen to check memory, for checking time as well.
import fs from 'node:fs'

export interface Shape {
  name: string
  /** Whether it is meant to have errors. */
  fails: boolean
  source(count: number): string
}

export function readShapes(): Shape[] {
  return Array.from(
    fs.readFileSync('crates/checks/shapes.txt', 'utf8').matchAll(/^(\w[\w ]*): (.*)$/gm),
    ([, name, shape]) => ({
      name: name!,
      fails: name!.endsWith('errors'),
      source: (count) =>
        shape!.replace(/«(.*?)»/g, (_, part: string) =>
          Array.from({ length: count }, (_, number) =>
            part.replaceAll('§', String(number).padStart(6, '0')),
          ).join(''),
        ),
    }),
  )
}
