// What a conversion leaves for people to do.

/** `filename` is from the root of the sources. Lines and columns count from 1. */
export interface FilePosition {
  filename: string
  line: number
  column: number
}

export interface Note extends FilePosition {
  kind: 'library' | 'auto-import' | 'unsupported' | 'configuration'
  /** The reason. */
  message: string
  /** What to do. */
  help: string
}

export const startOf = (filename: string): FilePosition => ({ filename, line: 1, column: 1 })

export const spell = ({ filename, line, column }: FilePosition): string =>
  `${filename}:${line}:${column}`

/** For the top of a script. A line break in a name would end the comment. */
export function asComments(notes: Note[], newline = '\n'): string {
  const texts = notes.map(({ message, help }) =>
    `${message} ${help}`.replace(/[\r\n\u2028\u2029]+/g, ' '),
  )
  return [...new Set(texts)].map((text) => `// TODO: ${text}${newline}`).join('')
}
