// Compiles programs against the package's declarations, as a strict consumer would.
import { join } from 'node:path';
import ts from 'typescript';
import { ENTRIES, ROOT } from './subject.ts';

const OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.Preserve,
  types: ['node'],
  typeRoots: [join(import.meta.dirname, '../../node_modules/@types')],
};

export const declarationsOf = (entry) =>
  ts.resolveModuleName(entry, join(ROOT, 'consumer.ts'), OPTIONS, ts.sys).resolvedModule.resolvedFileName;

export function compile(files, libs = ['es2023', 'dom']) {
  const paths = Object.fromEntries(ENTRIES.map((entry) => [entry, [declarationsOf(entry)]]));
  return ts.createProgram(files, { ...OPTIONS, paths, lib: libs.map((name) => `lib.${name}.d.ts`) });
}

export const errorsOf = (program) =>
  ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), ts.createCompilerHost(OPTIONS));
