#!/usr/bin/env node
import { ownVersion } from '../version.js'
import { type Command, Exit, table, UsageError } from './command.js'

// Loaded on demand, so that a binary that cannot load is reported like any other fault.
const COMMANDS: Record<string, () => Promise<{ default: Command }>> = {
  build: () => import('./commands/build.js'),
  check: () => import('./commands/check.js'),
  fmt: () => import('./commands/fmt.js'),
  lint: () => import('./commands/lint.js'),
  react: () => import('./commands/react.js'),
  verify: () => import('./commands/verify.js'),
}

async function help(): Promise<string> {
  const rows = Object.entries(COMMANDS).map(async ([name, load]): Promise<[string, string]> => [
    name,
    (await load()).default.summary,
  ])
  const options = table([
    ['-h, --help', 'Show this help, or that of a command'],
    ['-v, --version', 'Show the version'],
  ])
  return `Usage: vivace <command> [paths] [options]\n\nCommands:\n${table(await Promise.all(rows))}\n\nOptions:\n${options}`
}

async function main(name: string | undefined, args: string[]): Promise<Exit> {
  if (name === undefined) {
    console.error(await help())
    return Exit.WrongCall
  }
  if (name === '--help' || name === '-h') console.log(await help())
  else if (name === '--version' || name === '-v') console.log(ownVersion())
  else if (Object.hasOwn(COMMANDS, name)) return (await COMMANDS[name]!()).default.run(args)
  else
    throw new UsageError(
      `There is no command "${name}". The commands are ${Object.keys(COMMANDS).join(', ')}.`,
    )
  return Exit.Fine
}

// A reader such as `head` may leave early. The exit code is still worth having.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error
})

const [name, ...args] = process.argv.slice(2)
try {
  process.exitCode = await main(name, args)
} catch (error) {
  console.error(`vivace: ${(error as Error).message}`)
  if (error instanceof UsageError)
    console.error(`See vivace ${name && Object.hasOwn(COMMANDS, name) ? `${name} ` : ''}--help.`)
  process.exitCode = Exit.WrongCall
}
