// Turns a kernel that was built without SIMD into plain JavaScript, with Binaryen's wasm2js.
import binaryen from 'binaryen';
import ts from 'typescript';

/** wasm2js's typed arrays of more than a byte, and the DataView methods that take their place. */
const WIDE_HEAPS: Readonly<Record<string, string>> = {
  HEAP16: 'Int16',
  HEAPU16: 'Uint16',
  HEAP32: 'Int32',
  HEAPU32: 'Uint32',
};

function translate(binary: Uint8Array): string {
  const module = binaryen.readBinary(binary);
  const { BulkMemory, BulkMemoryOpt, MutableGlobals, SignExt } = binaryen.Features;
  module.setFeatures(BulkMemory | BulkMemoryOpt | MutableGlobals | SignExt);
  binaryen.setOptimizeLevel(2);
  return module.emitAsmjs();
}

/** For `HEAP32[address >> 2]`, its type and address. */
function wideAccess(node: ts.Node): { type: string; address: ts.Expression } | undefined {
  if (!ts.isElementAccessExpression(node) || !ts.isIdentifier(node.expression)) return undefined;
  const type = WIDE_HEAPS[node.expression.text];
  if (!type) return undefined;
  const index = node.argumentExpression;
  if (
    !ts.isBinaryExpression(index) ||
    index.operatorToken.kind !== ts.SyntaxKind.GreaterThanGreaterThanToken
  ) {
    throw new Error(`wasm2js wrote an access of an unknown form: ${node.getText()}`);
  }
  return { type, address: index.left };
}

/**
 * wasm2js takes every address for aligned, and kernels load words from anywhere. Binaryen can split each
 * access into bytes, but a DataView does it in one step.
 */
function useDataView(source: string): string {
  const { factory } = ts;
  const call = (method: string, ...args: ts.Expression[]): ts.Expression =>
    factory.createCallExpression(
      factory.createIdentifier(`view.${method}`),
      [],
      [...args, factory.createTrue()],
    );
  const visit = (node: ts.Node): ts.Node => {
    const rewritten = (expression: ts.Expression): ts.Expression => visit(expression) as ts.Expression;
    const isAssignment = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    const store = isAssignment && wideAccess(node.left);
    if (store) return call(`set${store.type}`, rewritten(store.address), rewritten(node.right));
    const load = wideAccess(node);
    return load
      ? call(`get${load.type}`, rewritten(load.address))
      : ts.visitEachChild(node, visit, undefined);
  };
  const file = ts.createSourceFile('kernel.js', source, ts.ScriptTarget.Latest, true);
  return ts.createPrinter().printFile(visit(file) as ts.SourceFile);
}

function replaceOnce(source: string, pattern: RegExp, replacement: string): string {
  if (!pattern.test(source)) throw new Error(`wasm2js no longer writes ${pattern}`);
  return source.replace(pattern, replacement);
}

/** A module whose default export makes the kernel's exports, in the shape that WebAssembly gives them. */
export function kernelToJavaScript(binary: Uint8Array): string {
  let source = translate(binary);
  source = replaceOnce(source, /var retasmFunc = .*/s, '');
  // These kernels never grow, and engines make faster code for a memory that cannot be replaced.
  source = replaceOnce(
    source,
    / function __wasm_memory_grow\(.*?\n }\n/s,
    'function __wasm_memory_grow() {}\n',
  );
  source = replaceOnce(source, / var HEAP8 = /, ' const view = new DataView(buffer);\n$&');
  source = useDataView(source.replace(/var (HEAP|Math_)/g, 'const $1'));
  return `export default function instantiate() {\n${source}\nreturn asmFunc({});\n}\n`;
}
