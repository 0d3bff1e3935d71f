// Reading a file in order to change it, and writing it back the way it was saved.
import fs from 'node:fs'
import { native, Task } from '../native.js'
import { type Details, toDiagnostics } from '../result.js'
import type { Diagnostic } from '../types.js'
import { writeAtomically } from './files.js'

export interface SourceFile {
  /** Without a byte-order mark. Empty if there are errors. */
  text: string
  /** To the file's encoding, with its byte-order mark. */
  encode(text: string): Buffer
  errors: Diagnostic[]
}

const MARK = '\uFEFF'
const ENCODERS: Record<string, (text: string) => Buffer> = {
  'utf-8': (text) => Buffer.from(text),
  'utf-16le': (text) => Buffer.from(text, 'utf16le'),
  'utf-16be': (text) => Buffer.from(text, 'utf16le').swap16(),
}

const failed = (errors: Diagnostic[]): SourceFile => ({
  text: '',
  encode: ENCODERS['utf-8']!,
  errors,
})

function markedEncoding(bytes: Buffer): string | undefined {
  const startsWith = (start: Buffer): boolean => bytes.subarray(0, start.length).equals(start)
  return Object.keys(ENCODERS).find((name) => startsWith(ENCODERS[name]!(MARK)))
}

/**
 * For a file that is only searched. Its ASCII comes through in any encoding, and what is not valid
 * becomes U+FFFD.
 */
export function decodeLoosely(bytes: Buffer): string {
  return new TextDecoder(markedEncoding(bytes)).decode(bytes).replaceAll('\0', '')
}

/** UTF-8, or UTF-16 with a byte-order mark. */
export function decodeSource(bytes: Buffer, filename: string): SourceFile {
  const marked = markedEncoding(bytes)
  const encoding = marked ?? 'utf-8'
  const encode = (text: string): Buffer => ENCODERS[encoding]!(marked ? MARK + text : text)
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes), encode, errors: [] }
  } catch {
    return failed(
      toDiagnostics([
        {
          filename,
          message: `The text is not valid ${encoding.toUpperCase()}.`,
          help: 'Save it as UTF-8.',
        },
      ]),
    )
  }
}

export function readSourceFile(file: string): SourceFile {
  let source: SourceFile
  try {
    source = decodeSource(fs.readFileSync(file), file)
  } catch (error) {
    source = failed(toDiagnostics([{ filename: file, message: (error as Error).message }]))
  }
  if (source.errors.length === 0) return source
  // The compiler's own reader knows the line.
  const { errors }: Details = JSON.parse(
    native.run(Task.Tags, file, undefined, undefined, 0, undefined)[2],
  )
  return errors ? failed(toDiagnostics(errors)) : source
}

/**
 * A link stays a link: the file behind it is replaced. A file that may not be written is not
 * replaced either.
 */
export function rewrite(file: string, bytes: Uint8Array): void {
  const real = fs.realpathSync(file)
  fs.accessSync(real, fs.constants.W_OK)
  writeAtomically(real, bytes)
}
