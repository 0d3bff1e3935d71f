// Mirrors the sources into the output folder: components compiled, and the files that they may
// import copied.
import fs from 'node:fs'
import path from 'node:path'
import type { SfcOptions, SfcResult } from '../../types.js'
import { compileFiles, optionsFor } from '../compile-files.js'
import { commonFolder, display, type Input, isComponent } from '../files.js'
import { type Finding, findingsOf } from '../findings.js'
import { ComponentOutput } from './component.js'
import type { OutDir } from './out-dir.js'

export interface Report {
  components: number
  findings: Finding[]
  /** Type files and style partials, which may lie outside the inputs. */
  dependencies: Set<string>
}

export class Tree {
  readonly #inputs: Input[]
  readonly #outDir: OutDir
  readonly #options: SfcOptions
  readonly #base: string
  /** The source of each file that a build by this process wrote. */
  readonly #written = new Map<string, string>()

  constructor(inputs: Input[], outDir: OutDir, options: SfcOptions) {
    this.#inputs = inputs
    this.#outDir = outDir
    this.#options = options
    this.#base = commonFolder(inputs.map((input) => input.folder))
  }

  async build(): Promise<Report> {
    const found = this.#inputs
      .flatMap((input) => input.files())
      .filter((file) => !this.#outDir.contains(file))
    const sources = [...new Set(found)].map(display).toSorted()
    const components = sources.filter(isComponent)
    const report: Report = { components: components.length, findings: [], dependencies: new Set() }
    const current = new Map<string, string>()
    const failed = new Set<string>()

    const mirror = async (
      file: string,
      produce: (name: string) => Promise<Iterable<[string, string | Buffer]>>,
    ): Promise<void> => {
      const name = path.relative(this.#base, file)
      try {
        for (const [suffix, content] of await produce(name)) {
          const rival = current.get(name + suffix)
          if (rival) throw new Error(`It would be written over the output of ${rival}.`)
          this.#outDir.write(name + suffix, content)
          current.set(name + suffix, file)
        }
      } catch (error) {
        failed.add(file)
        report.findings.push({
          severity: 'error',
          filename: file,
          message: (error as Error).message,
        })
      }
    }
    const emit = async (file: string, result: SfcResult): Promise<void> => {
      for (const finding of findingsOf(file, result)) report.findings.push(finding)
      for (const dependency of result.dependencies) report.dependencies.add(dependency)
      if (result.errors.length > 0) return void failed.add(file)
      await mirror(file, async (name) => {
        const target = path.join(this.#outDir.path, name)
        const { files, dependencies, warnings } = await ComponentOutput.of(
          file,
          target,
          result,
          optionsFor(file, this.#options),
        )
        for (const message of warnings)
          report.findings.push({ severity: 'warning', filename: file, message })
        for (const dependency of dependencies) report.dependencies.add(dependency)
        return files
      })
    }

    // The map also brings back the source as Rust decoded it, so it is asked for even if it will
    // not be written.
    await compileFiles('Building', components, { ...this.#options, sourceMap: true }, emit)
    for (const file of sources) {
      if (!isComponent(file)) await mirror(file, async () => [['', fs.readFileSync(file)]])
    }

    // A source with an error keeps its last good output.
    for (const [name, source] of this.#written) {
      if (current.has(name) || failed.has(source)) continue
      this.#outDir.remove(name)
      this.#written.delete(name)
    }
    for (const [name, source] of current) this.#written.set(name, source)
    return report
  }
}
