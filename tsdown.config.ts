import { defineConfig } from 'tsdown';
import { plainKernels, precompiledKernels, sharedCore } from './scripts/kernel-forms.ts';
import { licenceNotices } from './scripts/licence-notices.ts';

const notices = licenceNotices('dist/THIRD-PARTY-NOTICES.md');

const shared = {
  format: 'esm',
  target: 'es2023',
  fixedExtension: false,
  logLevel: 'warn',
  plugins: notices,
} as const;

export default defineConfig([
  {
    ...shared,
    entry: {
      index: 'src/index.ts',
      gzip: 'src/formats/gzip/index.ts',
      codes: 'src/codes/index.ts',
      inspect: 'src/inspect/index.ts',
      node: 'src/node/index.ts',
      'lib/core': 'src/core/shared.ts',
    },
    outputOptions: {
      chunkFileNames: 'lib/[name]-[hash].js',
      // Fewer files to load. Split, chunks also import each other for effects alone, which esbuild warns of.
      codeSplitting: { groups: [{ name: 'core', test: /src.core.(?!shared|index)[\w-]+\.ts$/ }] },
    },
    deps: { onlyBundle: ['workerpool', /^@jridgewell\//] },
    dts: true,
  },
  {
    ...shared,
    entry: { 'gzip-no-wasm': 'src/formats/gzip/index.ts' },
    plugins: [plainKernels, sharedCore('./lib/core.js'), notices],
    inputOptions: { makeAbsoluteExternalsRelative: false },
    dts: false,
  },
  {
    ...shared,
    // workerd compiles no WebAssembly at run time. It takes .wasm files as modules.
    entry: {
      index: 'src/index.ts',
      gzip: 'src/formats/gzip/index.ts',
      codes: 'src/codes/index.ts',
      inspect: 'src/inspect/index.ts',
    },
    outDir: 'dist/workerd',
    plugins: [precompiledKernels, sharedCore('../lib/core.js'), notices],
    inputOptions: { makeAbsoluteExternalsRelative: false },
    deps: { onlyBundle: [/^@jridgewell\//] },
    dts: false,
  },
  {
    ...shared,
    // One file, so that a thread starts quickly. The library and the command share it.
    entry: { worker: 'src/node/threads/worker.ts' },
    deps: { onlyBundle: ['workerpool'] },
    dts: false,
  },
  {
    ...shared,
    entry: { cli: 'src/cli/main.ts' },
    outputOptions: { chunkFileNames: 'cli/[name]-[hash].js' },
    // The command's libraries are bundled, so the package has no runtime dependencies.
    deps: { onlyBundle: false },
    dts: false,
  },
]);
