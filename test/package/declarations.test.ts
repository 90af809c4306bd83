// The declarations tell the truth about the modules.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { INSTALLED, MANIFEST } from './project.ts';

const entries = Object.entries(MANIFEST.exports)
  .filter(([path]) => !path.endsWith('.json'))
  .map(([path, target]) => ({
    path,
    module: join(INSTALLED, target.default),
    types: join(INSTALLED, target.types.default),
  }));
const load = ({ module }) => import(pathToFileURL(module).href);

const program = ts.createProgram(
  entries.map(({ types }) => types),
  { module: ts.ModuleKind.NodeNext, types: [] },
);
const checker = program.getTypeChecker();
const original = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
const declaredBy = ({ types }) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)));

test.each(entries)('the values that $path declares are those that it exports', async (entry) => {
  const values = declaredBy(entry).filter((symbol) => original(symbol).flags & ts.SymbolFlags.Value);
  expect(values.map(({ name }) => name).sort()).toEqual(Object.keys(await load(entry)).sort());
});

test('every type that a public signature names can be imported', () => {
  const exported = new Set(entries.flatMap(declaredBy).map(original));
  // The members of an exported namespace can be named too.
  for (const symbol of exported)
    if (symbol.flags & ts.SymbolFlags.Namespace)
      for (const member of checker.getExportsOfModule(symbol)) exported.add(member);
  const hidden = new Set();
  function visit(node) {
    const name = ts.isTypeReferenceNode(node)
      ? node.typeName
      : ts.isExpressionWithTypeArguments(node) && node.expression;
    const symbol = name && original(checker.getSymbolAtLocation(name));
    const isOurs = symbol?.declarations?.[0].getSourceFile().fileName.startsWith(INSTALLED);
    if (isOurs && !(symbol.flags & ts.SymbolFlags.TypeParameter) && !exported.has(symbol))
      hidden.add(symbol.name);
    ts.forEachChild(node, visit);
  }
  for (const symbol of exported) symbol.declarations.forEach(visit);
  expect(exported.size).toBeGreaterThan(100);
  expect([...hidden]).toEqual([]);
});

test('all entry points share one of each class that several export', async () => {
  const modules = await Promise.all(entries.map(load));
  for (const name of ['HuffkitError', 'Codec', 'Encoder', 'Decoder'])
    expect(new Set(modules.map((module) => module[name]).filter(Boolean)).size).toBe(1);
  const plain = modules[entries.findIndex(({ path }) => path.endsWith('no-wasm'))];
  expect(() => plain.gunzip(new Uint8Array(9))).toThrow(modules[0].HuffkitError);
  expect(new plain.Gzip()).toBeInstanceOf(modules[0].Encoder);
});
