// UTF-8 in both directions.
import { host } from '../native.js'

export class TextEncoder {
  get encoding(): string {
    return 'utf-8'
  }

  encode(input: unknown = ''): Uint8Array {
    // This leaves one character for each byte.
    const bytes = unescape(encodeURIComponent(String(input).toWellFormed()))
    return Uint8Array.from(bytes, (byte) => byte.charCodeAt(0))
  }

  encodeInto(input: string, target: Uint8Array): { read: number; written: number } {
    let read = 0
    let written = 0
    for (const character of input) {
      const bytes = this.encode(character)
      if (written + bytes.length > target.length) break
      target.set(bytes, written)
      read += character.length
      written += bytes.length
    }
    return { read, written }
  }
}

export class TextDecoder {
  readonly ignoreBOM: boolean

  constructor(label = 'utf-8', options: { fatal?: boolean; ignoreBOM?: boolean } = {}) {
    if (!/^utf-?8$/i.test(label) || options.fatal)
      throw new RangeError('In vivace-html, TextDecoder only reads UTF-8, and not with `fatal`.')
    this.ignoreBOM = Boolean(options.ignoreBOM)
  }

  get encoding(): string {
    return 'utf-8'
  }

  decode(input?: ArrayBuffer | ArrayBufferView, options: { stream?: boolean } = {}): string {
    if (options.stream) throw new RangeError('In vivace-html, TextDecoder cannot read a stream.')
    const bytes = ArrayBuffer.isView(input)
      ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
      : new Uint8Array(input ?? new ArrayBuffer(0))
    const text = host('decodeUtf8', Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
    return this.ignoreBOM ? text : text.replace(/^\uFEFF/, '')
  }
}
