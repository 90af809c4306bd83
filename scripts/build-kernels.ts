// Compiles each kernels/NAME/index.ts into src/generated, in each form that the package ships.
// Arguments, if any, name the kernels to build.
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { toText } from '../src/core/kernels/wasm.ts';
import { compileKernel } from './compile-kernel.ts';
import { kernelToJavaScript } from './kernel-to-javascript.ts';

/** Those of `huffkit/gzip/no-wasm`. */
const ALSO_AS_JAVASCRIPT = ['adler32', 'crc32', 'deflate', 'inflate'];

const requested = process.argv.slice(2);
const all = readdirSync('kernels').filter((name) => existsSync(`kernels/${name}/index.ts`));

for (const form of ['plain', 'precompiled']) mkdirSync(`src/generated/${form}`, { recursive: true });
for (const name of requested.length > 0 ? requested : all) {
  const write = (path: string, source: string): void =>
    writeFileSync(`src/generated/${path}`, `// Generated from kernels/${name} by npm run build.\n${source}`);
  const binary = await compileKernel(name, { simd: true });
  write(
    `${name}.ts`,
    `import { instantiateText } from '../core/kernels/wasm.ts';\n` +
      `export default (): WebAssembly.Exports => instantiateText(${JSON.stringify(toText(binary))});\n`,
  );
  writeFileSync(`src/generated/precompiled/${name}.wasm`, binary);
  write(
    `precompiled/${name}.js`,
    `import module from './${name}.wasm';\nexport default () => new WebAssembly.Instance(module).exports;\n`,
  );
  if (ALSO_AS_JAVASCRIPT.includes(name))
    write(`plain/${name}.js`, kernelToJavaScript(await compileKernel(name, { simd: false })));
}
