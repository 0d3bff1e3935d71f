const block = (attributes: string) => (script: string, template?: string) =>
  `<script${attributes}>\n${script}\n</script>\n${template === undefined ? '' : `<template>${template}</template>\n`}`

export const setup = block(' setup')
export const setupTs = block(' setup lang="ts"')
export const setupTsx = block(' setup lang="tsx"')
export const plain = block('')
export const plainTs = block(' lang="ts"')
