// Compiles each kernels/NAME/index.ts to WebAssembly and inlines it in src/generated/NAME.ts.
// Arguments, if any, name the kernels to build.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import asc from 'assemblyscript/asc';

const FLAGS = [
  ['-O3', '--noAssert', '--enable', 'simd'],
  // Kernels allocate nothing and import nothing.
  ['--runtime', 'stub', '--use', 'abort='],
  // Memory is 32-bit, so addresses and 32-bit integers mix freely.
  ['--disableWarning', '201'],
].flat();

/**
 * AssemblyScript wants `@inline` as a decorator, which TypeScript tools reject on a free function.
 * Kernels write it as the last tag of a doc comment, and this moves it out.
 */
function readKernelSource(name: string, baseDirectory: string): string | null {
  const path = resolve(baseDirectory, name);
  return existsSync(path) ? readFileSync(path, 'utf8').replace(/@inline(\s*\*\/)/g, '$1 @inline') : null;
}

async function compile(kernel: string): Promise<Uint8Array> {
  let binary: Uint8Array | undefined;
  // Function names make profiles readable.
  const names = process.env.HUFFKIT_PROFILE ? ['--debug'] : [];
  const { error, stderr } = await asc.main(
    [`kernels/${kernel}/index.ts`, '--outFile', 'kernel.wasm', ...FLAGS, ...names],
    {
      readFile: readKernelSource,
      writeFile: (_name, contents) => {
        if (typeof contents !== 'string') binary = contents;
      },
    },
  );
  if (error || !binary || stderr.toString()) throw new Error(`Kernel ${kernel} failed:\n${stderr}`);
  return binary;
}

const requested = process.argv.slice(2);
const all = readdirSync('kernels').filter((name) => existsSync(`kernels/${name}/index.ts`));

mkdirSync('src/generated', { recursive: true });
for (const kernel of requested.length > 0 ? requested : all) {
  const base64 = Buffer.from(await compile(kernel)).toString('base64');
  writeFileSync(
    `src/generated/${kernel}.ts`,
    `// Generated from kernels/${kernel} by npm run build.\nconst binary: string = '${base64}';\nexport default binary;\n`,
  );
}
