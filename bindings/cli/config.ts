// vivace.config.json, which has a section for each command that can be configured.
import fs from 'node:fs'
import path from 'node:path'
import { isObject, type Rule, STRING, validator } from '../validate.js'
import { UsageError } from './command.js'
import { display } from './files.js'
import { readSourceFile } from './source-file.js'

const NAME = 'vivace.config.json'
const SECTION: Rule = ['an object', isObject]

type Section = 'fmt' | 'lint'
type Config = Partial<Record<Section | '$schema', unknown>>

const validateConfig = validator<Config>({ fmt: SECTION, lint: SECTION, $schema: STRING })

export const CONFIG_OPTION = {
  config: { value: 'file', help: `Read this instead of the nearest ${NAME}` },
} as const

/**
 * Returns a function that gives the options for a file: from `chosen`, or else from the nearest
 * config above it.
 */
export function configReader<Options>(
  section: Section,
  validate: (options: Options) => void,
  chosen?: string,
): (file: string) => Options {
  function read(file: string): Options {
    try {
      const { text, errors } = readSourceFile(file)
      if (errors[0]) throw new Error(errors[0].message)
      const config: Config = JSON.parse(text)
      validateConfig(config)
      const options = (config[section] ?? {}) as Options
      validate(options)
      return options
    } catch (error) {
      throw new UsageError(`${display(file)}: ${(error as Error).message}`)
    }
  }
  if (chosen !== undefined) {
    const options = read(chosen)
    return () => options
  }

  const byFolder = new Map<string, Options>()
  function nearest(folder: string): Options {
    if (!byFolder.has(folder)) {
      const [file, parent] = [path.join(folder, NAME), path.dirname(folder)]
      byFolder.set(
        folder,
        fs.existsSync(file) ? read(file) : parent === folder ? ({} as Options) : nearest(parent),
      )
    }
    return byFolder.get(folder)!
  }
  return (file) => nearest(path.dirname(path.resolve(file)))
}
