import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import asc from 'assemblyscript/asc';

const FLAGS = [
  ['-O3', '--noAssert'],
  // Kernels allocate nothing and import nothing.
  ['--runtime', 'stub', '--use', 'abort='],
  // Memory is 32-bit, so addresses and 32-bit integers mix freely.
  ['--disableWarning', '201'],
  // Function names make profiles readable.
  process.env.HUFFKIT_PROFILE ? ['--debug'] : [],
].flat();

/**
 * AssemblyScript wants `@inline` as a decorator, which TypeScript tools reject on a free function.
 * Kernels write it as the last tag of a doc comment, and this moves it out.
 */
function readKernelSource(name: string, baseDirectory: string): string | null {
  const path = resolve(baseDirectory, name);
  return existsSync(path) ? readFileSync(path, 'utf8').replace(/@inline(\s*\*\/)/g, '$1 @inline') : null;
}

/** Compiles kernels/NAME/index.ts to WebAssembly. A warning counts as an error. */
export async function compileKernel(name: string, { simd }: { simd: boolean }): Promise<Uint8Array> {
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main(
    [
      `kernels/${name}/index.ts`,
      '--outFile',
      'kernel.wasm',
      ...FLAGS,
      // The inflate sources are built a second time, with this constant set, to read Deflate64.
      ...['--use', `DEFLATE64=${Number(name === 'inflate64')}`],
      simd ? '--enable' : '--disable',
      'simd',
    ],
    {
      readFile: readKernelSource,
      writeFile: (_name, contents) => {
        if (typeof contents !== 'string') binary = contents;
      },
    },
  );
  if (error || !binary || stderr.toString()) throw new Error(`Kernel ${name} failed:\n${stderr}`);
  return binary;
}
