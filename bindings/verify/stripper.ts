// The project's own way to strip types. Which imports survive depends on the tool, and on the
// tsconfig that it picks.
import { createRequire } from 'node:module'
import path from 'node:path'
import type TypeScript from 'typescript-5'
import type { ResolvedConfig } from 'vite'
import type { TypedLang } from './program.js'
import { findPackage } from './toolchain.js'
import type { Vite } from './vite-config.js'

/** Rejects if the code is not valid. */
export type Stripper = (code: string, filename: string, lang: TypedLang) => Promise<string>

/**
 * Options of Vite's that decide about imports. The types of Vite 8 know the second only where
 * esbuild is installed.
 */
interface TransformOptions {
  oxc?: false | { typescript?: object }
  esbuild?: false | { tsconfigRaw?: unknown }
}

export const hasOxc = (vite: Vite): boolean => Object.hasOwn(vite, 'transformWithOxc')

export function viteStripper(vite: Vite, config: ResolvedConfig | undefined): Stripper {
  const { oxc, esbuild } = (config ?? {}) as TransformOptions
  const common = { target: 'esnext', jsx: 'preserve', sourcemap: false } as const
  return async (code, filename, lang) => {
    const result = hasOxc(vite)
      ? await vite.transformWithOxc(code, filename, {
          ...common,
          lang,
          typescript: oxc ? oxc.typescript : undefined,
        })
      : await vite.transformWithEsbuild(code, filename, {
          ...common,
          loader: lang,
          tsconfigRaw: esbuild ? esbuild.tsconfigRaw : undefined,
        })
    return result.code
  }
}

/** The nearest tsconfig, or the one among its references that lists the file. */
function tsconfigReader(ts: typeof TypeScript): (filename: string) => TypeScript.CompilerOptions {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => {} }
  const vue = [{ extension: 'vue', isMixedContent: true, scriptKind: ts.ScriptKind.Deferred }]
  const cache = new Map<string, TypeScript.ParsedCommandLine | undefined>()
  const read = (file: string): TypeScript.ParsedCommandLine | undefined => {
    if (!cache.has(file))
      cache.set(
        file,
        ts.getParsedCommandLineOfConfigFile(file, {}, host, undefined, undefined, vue),
      )
    return cache.get(file)
  }
  return (filename) => {
    const file = ts.findConfigFile(path.dirname(filename), ts.sys.fileExists)
    const nearest = file === undefined ? undefined : read(file)
    const referenced = nearest?.projectReferences?.map((reference) =>
      read(ts.resolveProjectReferencePath(reference)),
    )
    const owner = referenced?.find((config) =>
      config?.fileNames.some((name) => path.resolve(name) === filename),
    )
    return (owner ?? nearest)?.options ?? {}
  }
}

export function typeScriptStripper(root: string): Stripper | undefined {
  const require = createRequire(path.join(root, 'package.json'))
  const ts: typeof TypeScript | undefined =
    findPackage(require, 'typescript') && require('typescript')
  // The main module of TypeScript 7 holds only its version.
  if (!ts?.transpileModule) return undefined
  const optionsOf = tsconfigReader(ts)
  return async (code, filename, lang) => {
    const { verbatimModuleSyntax, preserveValueImports, experimentalDecorators, jsxFactory } =
      optionsOf(filename)
    const compilerOptions = {
      verbatimModuleSyntax,
      preserveValueImports,
      experimentalDecorators,
      jsxFactory,
      target: ts.ScriptTarget.ESNext,
      module: ts.ModuleKind.ESNext,
      jsx: ts.JsxEmit.Preserve,
    }
    return ts.transpileModule(code, { fileName: `${filename}.${lang}`, compilerOptions }).outputText
  }
}
