// Converts one component to React. The command, which converts projects, is built on this.
import { runBatch } from '../batch.js'
import { DEFAULT_FILENAME, type JobOptions, runJob } from '../job.js'
import { Task } from '../native.js'
import { type Details, toDiagnostics, toSfcResult } from '../result.js'
import type * as api from '../types.js'
import {
  BOOLEAN,
  isObject,
  type Rule,
  type Rules,
  SHARED_WITH_REACT,
  sourceText,
  STRINGS,
  THREADS,
  validator,
} from '../validate.js'

/** Something that a module exports. */
export interface ReactImportSource {
  from: string
  /** Default: `'default'`. */
  name?: string
}

export interface ReactOptions extends Pick<api.SfcOptions, keyof typeof SHARED_WITH_REACT> {
  /** What the code imports the adapter from. Default: `'#adapter'`. */
  adapter?: string
  /** `'reactive'` never tries the plain form. Default: `'auto'`. */
  form?: 'auto' | 'reactive'
  /** Whether a component without a script becomes TypeScript. */
  typescript?: boolean
  /** What the names of the style files start with. Default: the name of the component's file. */
  styleName?: string
  /**
   * The prefixes of specifiers that lead to the project's own files, beside those of paths.
   * Default: `['@/', '~/', '~~/', '#']`.
   */
  aliases?: readonly string[]
  /** What to write for a specifier. Otherwise the project's `./Kid.vue` becomes `./Kid`. */
  specifiers?: Readonly<Record<string, string>>
  /**
   * The components that need no import in Vue, by PascalCase name: where to import each from, or
   * `true` if the app registers it as it runs.
   */
  components?: Readonly<Record<string, ReactImportSource | true>>
  /** The same for directives, by camelCase name without `v`. */
  directives?: Readonly<Record<string, ReactImportSource | true>>
  /** The names that are used without an import, and where to import each from. */
  autoImports?: Readonly<Record<string, ReactImportSource>>
}

export interface ReactBatchOptions extends ReactOptions, Pick<api.BatchOptions, 'threads'> {}

/** Something that rules the plain form out. */
export interface ReactReason {
  /** A stable name to count by, such as `custom-directive`. */
  rule: string
  message: string
  loc: api.SourceLocation
}

/** Work that is left for a person: `message` is the reason, and `help` what to do. */
export interface ReactNote extends api.Diagnostic {
  kind: 'library' | 'auto-import' | 'unsupported'
  /** The package or the name that it is about. */
  subject?: string
}

export interface ReactStyle extends api.SfcStyle {
  /** The code imports it under this name, from its own folder. */
  file: string
  /**
   * Whether `code` is not yet what `file` must hold: preprocess it, or read its `src`, and call
   * `compileStyle`.
   */
  pending: boolean
}

/** A component or a directive that the template uses. */
export interface ReactUsage {
  name: string
  /** Missing if it is not imported. */
  from?: string
}

export interface ReactImport {
  /** As the author or the options wrote it. */
  specifier: string
  /** The exports, with `default` and `*`. */
  names: string[]
  dynamic: boolean
  typeOnly: boolean
}

export interface ReactResult
  extends api.CompileResult, Pick<api.SfcResult, 'scopeId' | 'customBlocks' | 'dependencies'> {
  /** The name of the function component. */
  name: string
  extension: 'tsx' | 'jsx'
  form: 'plain' | 'reactive'
  /** Why the form is not plain. */
  reasons: ReactReason[]
  styles: ReactStyle[]
  /** Each is also a comment in the code. */
  notes: ReactNote[]
  imports: ReactImport[]
  components: ReactUsage[]
  directives: ReactUsage[]
}

/** `Conversion` in crates/driver. It is missing if the component has errors. */
type Conversion = Omit<ReactResult, keyof api.SfcResult> & { styles: ReactStyle[] }

const isText = (value: unknown): value is string => typeof value === 'string' && value !== ''
const isSource = (value: unknown): boolean =>
  isObject(value) &&
  isText(value.from) &&
  Object.entries(value).every(
    ([key, field]) => key === 'from' || (key === 'name' && (field === undefined || isText(field))),
  )
const isRecordOf = (value: unknown, accepts: (item: unknown) => boolean): boolean =>
  isObject(value) && Object.values(value).every(accepts)

const REGISTERED: Rule = [
  'an object whose values are true or { from, name }',
  (value) => isRecordOf(value, (item) => item === true || isSource(item)),
]

const RULES: Rules<ReactOptions> = {
  ...SHARED_WITH_REACT,
  adapter: ['a specifier', isText],
  form: ["'auto' or 'reactive'", (value) => value === 'auto' || value === 'reactive'],
  typescript: BOOLEAN,
  styleName: ['the name of a file', (value) => isText(value) && !/[/\\]/.test(value)],
  aliases: STRINGS,
  specifiers: ['an object of specifiers', (value) => isRecordOf(value, isText)],
  components: REGISTERED,
  directives: REGISTERED,
  autoImports: ['an object of { from, name }', (value) => isRecordOf(value, isSource)],
}

const validateReact = validator(RULES)
const validateReactBatch = validator<ReactBatchOptions>({ ...RULES, threads: THREADS })

const packRegistered = (names: ReactOptions['components']): object | undefined =>
  names &&
  Object.fromEntries(
    Object.entries(names).map(([name, source]) => [name, source === true ? null : source]),
  )

function toJobOptions(options: ReactOptions): JobOptions {
  const { adapter, form, typescript, styleName, aliases, specifiers, autoImports } = options
  // `Options` in crates/react.
  const react = {
    adapter,
    alwaysReactive: form === 'reactive',
    typescript,
    styleName,
    aliases,
    specifiers,
    components: packRegistered(options.components),
    directives: packRegistered(options.directives),
    autoImports,
  }
  return { ...options, react }
}

function toReactResult(...parts: Parameters<typeof toSfcResult>): ReactResult {
  const [code, mappings, details, ...file] = parts
  const react = (details as (Details & { react?: Conversion }) | undefined)?.react
  const shared = toSfcResult(code, mappings, { ...details, styles: react?.styles }, ...file)
  return {
    code,
    map: shared.map,
    name: react?.name ?? '',
    extension: react?.extension ?? 'jsx',
    form: react?.form ?? 'reactive',
    reasons: react?.reasons ?? [],
    styles: shared.styles as ReactStyle[],
    scopeId: shared.scopeId,
    notes: toDiagnostics(react?.notes) as ReactNote[],
    imports: react?.imports ?? [],
    components: react?.components ?? [],
    directives: react?.directives ?? [],
    customBlocks: shared.customBlocks,
    dependencies: shared.dependencies,
    errors: shared.errors,
    warnings: shared.warnings,
  }
}

/** Converts a component to a module whose default export is a React function component. */
export function compileSfcToReact(source: string, options: ReactOptions = {}): ReactResult {
  const checked = validateReact(options)
  const text = sourceText(source)
  const [code, mappings, json] = runJob(Task.React, text, toJobOptions(checked))
  const { filename = DEFAULT_FILENAME, scopeId } = checked
  return toReactResult(code, mappings, JSON.parse(json), filename, text, scopeId)
}

/** The same on Rust threads, off the event loop. The results are in the order of `files`. */
export async function compileSfcToReactBatch(
  files: readonly api.BatchFile[],
  options: ReactBatchOptions = {},
): Promise<ReactResult[]> {
  const { threads, ...shared } = validateReactBatch(options)
  return runBatch(Task.React, files, toJobOptions(shared), threads, toReactResult)
}
