// What a command is, and how its arguments are read.
import { parseArgs } from 'node:util'

export const Exit = { Fine: 0, Findings: 1, WrongCall: 2 } as const
export type Exit = (typeof Exit)[keyof typeof Exit]

/** The call cannot be carried out as it was written. */
export class UsageError extends Error {}

interface Option {
  /** What the help calls the option's value. An option without one is a switch. */
  value?: string
  help: string
}

type Options = Record<string, Option>
type Values<O extends Options> = {
  [Name in keyof O]?: O[Name] extends { value: string } ? string : boolean
}

interface Definition<O extends Options> {
  /** The call, after `vivace`. */
  usage: string
  summary: string
  options: O
  run(paths: string[], values: Values<O>): Promise<Exit>
}

export interface Command {
  summary: string
  run(args: string[]): Promise<Exit>
}

/** Two aligned columns. */
export function table(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length))
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n')
}

function readArguments(
  args: string[],
  all: Options,
): { positionals: string[]; values: Record<string, unknown> } {
  const options = Object.fromEntries(
    Object.entries(all).map(([name, { value }]) => [
      name,
      { type: value ? 'string' : 'boolean' } as const,
    ]),
  )
  try {
    return parseArgs({
      args,
      options: { ...options, help: { type: 'boolean', short: 'h' } },
      allowPositionals: true,
    })
  } catch (error) {
    throw new UsageError(
      (error as Error).message.replace(/ To specify a positional argument[^]*/, ''),
    )
  }
}

export function defineCommand<const O extends Options>({
  usage,
  summary,
  options,
  run,
}: Definition<O>): Command {
  return {
    summary,
    async run(args) {
      const { positionals, values } = readArguments(args, options)
      if (!values.help) return run(positionals, values as Values<O>)
      const rows = Object.entries(options).map(([name, { value, help }]): [string, string] => [
        value ? `--${name} <${value}>` : `--${name}`,
        help,
      ])
      console.log(
        `Usage: vivace ${usage}\n\n${summary}.\n\nOptions:\n${table([...rows, ['-h, --help', 'Show this help']])}`,
      )
      return Exit.Fine
    },
  }
}

export function oneOf<T extends string>(option: string, value: string, allowed: readonly T[]): T {
  if (allowed.includes(value as T)) return value as T
  throw new UsageError(`--${option} must be one of ${allowed.join(', ')}, not "${value}".`)
}
