// The files that a compiled component becomes.
import path from 'node:path'
import { compileSfc, parseSfc } from '../../compile.js'
import type {
  SfcBlock,
  SfcCustomBlock,
  SfcOptions,
  SfcResult,
  SfcStyle,
  SourceMapV3,
} from '../../types.js'
import { display } from '../files.js'
import { compileSheet } from './styles.js'

const quote = JSON.stringify

/** A class component keeps its options in `__vccOpts`. */
const attach = (option: string, value: string): string =>
  `;(_sfc_main.__vccOpts || _sfc_main).${option} = ${value}`

/**
 * The extension of a custom block that is a script. Data such as `<i18n>` means something only to a
 * plugin.
 */
function scriptExtension({ content, attrs: { lang, src } }: SfcCustomBlock): string | undefined {
  const named =
    typeof lang === 'string'
      ? lang
      : typeof src === 'string'
        ? path.extname(src).slice(1)
        : undefined
  if (named !== undefined) return /^(m?[jt]s|[jt]sx)$/.test(named) ? named : undefined
  const isModule =
    /\bexport\s+default\b/.test(content) &&
    compileSfc(`<script>${content}</script>`).errors.length === 0
  return isModule ? 'js' : undefined
}

/**
 * `App.vue` becomes `App.vue.js`, which is where a bundler looks for `./App.vue`, so imports stay
 * as they are.
 */
export class ComponentOutput {
  /** Contents, by what is added to the component's name. */
  readonly files = new Map<string, string>()
  /** The files that its styles import. */
  readonly dependencies: string[] = []
  readonly warnings: string[] = []
  readonly #file: string
  readonly #target: string
  readonly #options: SfcOptions
  /** These lines go last in the module, where they move nothing in the source map. */
  readonly #tail: string[] = []

  private constructor(file: string, target: string, options: SfcOptions) {
    this.#file = file
    this.#target = target
    this.#options = options
  }

  /** `target` is the path of the output without its last extension. */
  static async of(
    file: string,
    target: string,
    result: SfcResult,
    options: SfcOptions,
  ): Promise<ComponentOutput> {
    const { template, script, scriptSetup, styles } = parseSfc(result.map!.sourcesContent[0]!)
    if (
      template?.src !== undefined ||
      script?.src !== undefined ||
      (template?.lang ?? 'html') !== 'html'
    ) {
      throw new Error(
        'A template or script in another file, and a template that is not HTML, need the Vite plugin.',
      )
    }
    const output = new ComponentOutput(file, target, { ...options, scopeId: result.scopeId })
    await output.#addStyles(result.styles, styles)
    result.customBlocks.forEach((block, index) => output.#addCustomBlock(block, index))
    // Vue's warnings and devtools name a component after it.
    if (!options.isProduction) output.#tail.push(attach('__file', quote(display(file))))
    const hasJsx = [script, scriptSetup].some((block) => block?.lang?.endsWith('sx'))
    output.#add(
      hasJsx ? '.jsx' : '.js',
      result.code + output.#tail.map((line) => `${line}\n`).join(''),
      result.map,
    )
    return output
  }

  /** Returns the specifier that imports the file. */
  #add(suffix: string, code: string, map?: SourceMapV3): string {
    const name = path.basename(this.#file) + suffix
    if (map && this.#options.sourceMap) {
      const sources = [
        path.relative(path.dirname(this.#target), this.#file).split(path.sep).join('/'),
      ]
      this.files.set(`${suffix}.map`, JSON.stringify({ ...map, file: name, sources }))
      const link = `# sourceMappingURL=${encodeURIComponent(name)}.map`
      code += suffix.endsWith('.css') ? `\n/*${link} */\n` : `//${link}\n`
    }
    this.files.set(suffix, code)
    return `./${name}`
  }

  async #addStyles(styles: SfcStyle[], blocks: SfcBlock[]): Promise<void> {
    const { customElement } = this.#options
    const modules: string[] = []
    const inlined: string[] = []
    for (const [index, style] of styles.entries()) {
      if (style.module && customElement)
        throw new Error('A custom element cannot have a `<style module>`.')
      if (style.src !== undefined && !style.scoped && !style.module && !customElement) {
        this.#tail.push(`import ${quote(style.src)}`)
        continue
      }
      const sheet = await compileSheet(this.#file, style, blocks[index]!.content, this.#options)
      this.dependencies.push(...(sheet.dependencies ?? []))
      if (sheet.warning) this.warnings.push(sheet.warning)
      if (customElement) {
        inlined.push(sheet.code)
        continue
      }
      const isModule = style.module && !sheet.classes
      const specifier = this.#add(
        `${index > 0 ? `.${index}` : ''}${isModule ? '.module' : ''}.css`,
        sheet.code,
        sheet.map,
      )
      this.#tail.push(`import ${isModule ? `_sfc_style${index} from ` : ''}${quote(specifier)}`)
      const classes = isModule ? `_sfc_style${index}` : quote(sheet.classes)
      if (style.module)
        modules.push(`${quote(style.module === true ? '$style' : style.module)}: ${classes}`)
    }
    if (modules.length > 0) this.#tail.push(attach('__cssModules', `{ ${modules.join(', ')} }`))
    if (inlined.length > 0) this.#tail.push(attach('styles', quote(inlined)))
  }

  #addCustomBlock(block: SfcCustomBlock, index: number): void {
    const extension = scriptExtension(block)
    if (extension === undefined) {
      this.warnings.push(
        `Its <${block.type}> block is left out: only a Vite plugin can give it a meaning.`,
      )
      return
    }
    const { src } = block.attrs
    const specifier =
      typeof src === 'string' ? src : this.#add(`.block${index}.${extension}`, block.content)
    const name = `_sfc_block${index}`
    this.#tail.push(
      `import ${name} from ${quote(specifier)}`,
      `if (typeof ${name} === "function") ${name}(_sfc_main)`,
    )
  }
}
