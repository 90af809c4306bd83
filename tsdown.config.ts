import { defineConfig, type Rolldown, type UserConfig } from 'tsdown';
import { commonjsFolder } from './scripts/commonjs-folder.ts';
import { plainKernels, precompiledKernels, sharedCore } from './scripts/kernel-forms.ts';
import { launcher } from './scripts/launcher.ts';
import { licenceNotices } from './scripts/licence-notices.ts';
import { sharedDeclarations } from './scripts/shared-declarations.ts';

const notices = licenceNotices('dist/THIRD-PARTY-NOTICES.md');

const shared = {
  format: 'esm',
  target: 'es2023',
  fixedExtension: false,
  logLevel: 'warn',
  plugins: notices,
} as const;

/** For loaders that cannot `require` an ES module, such as Jest's. */
const commonjs = {
  ...shared,
  format: 'cjs',
  outDir: 'dist/cjs',
  outExtensions: () => ({ js: '.js' }),
  // A default export stays a property, as when Node requires the ES module.
  cjsDefault: false,
  outputOptions: {
    exports: 'named',
    strict: true,
    // `import()` throws in Jest.
    dynamicImportInCjs: false,
    // The declarations have the same comments.
    comments: { jsdoc: false },
  },
  dts: false,
} satisfies UserConfig;

/** What Node runs by itself. It loads CommonJS sooner, as that needs no turn of the event loop for each file. */
const program = {
  ...commonjs,
  outExtensions: () => ({ js: '.cjs' }),
  outputOptions: { ...commonjs.outputOptions, comments: false },
} satisfies UserConfig;

const PORTABLE_ENTRIES = {
  index: 'src/index.ts',
  gzip: 'src/formats/gzip/index.ts',
  zip: 'src/formats/zip/index.ts',
  bzip2: 'src/formats/bzip2/index.ts',
  pako: 'src/compat/pako/index.ts',
  codes: 'src/codes/index.ts',
  inspect: 'src/inspect/index.ts',
};

const library = {
  entry: { ...PORTABLE_ENTRIES, node: 'src/node/index.ts', 'lib/core': 'src/core/shared.ts' },
  deps: { onlyBundle: ['picomatch', 'd3-hierarchy', /^@jridgewell\//] },
} satisfies UserConfig;

const chunks = {
  chunkFileNames: 'lib/[name]-[hash].js',
  // Fewer files to load. Split, chunks also import each other for effects alone, which esbuild warns of.
  codeSplitting: {
    groups: [
      { name: 'core', test: /src.((core|detect).(?!shared|index)[^.]+|formats.common.calls)\.ts$/ },
      // The table reader builds patterns as it loads, and bundlers keep those unless they can drop the whole file.
      // A group takes along what it imports, so that has a group before it.
      {
        name: 'prefix-code',
        test: /src.codes.(prefix.(prefix-code|digits)|judge.codewords|decode-bytes)\.ts$/,
      },
      { name: 'tables', test: /src.codes.tables.[\w-]+\.ts$/ },
      // The pool finds the worker from its own place.
      { name: 'pool', test: /src.node.threads.pool\.ts$/ },
      // The same holds for the glob matcher, which only `zipFolder` needs.
      { name: 'globs', test: /src.node.zip.ignore\.ts$/ },
    ],
  },
} satisfies Rolldown.OutputOptions;

const withoutWasm = {
  entry: { 'gzip-no-wasm': PORTABLE_ENTRIES.gzip },
  plugins: [plainKernels, sharedCore('./lib/core.js'), notices],
  inputOptions: { makeAbsoluteExternalsRelative: false },
  dts: false,
} satisfies UserConfig;

export default defineConfig([
  {
    ...shared,
    ...library,
    plugins: [notices, sharedDeclarations],
    outputOptions: chunks,
    dts: true,
  },
  { ...shared, ...withoutWasm },
  {
    ...commonjs,
    ...library,
    plugins: [notices, commonjsFolder],
    outputOptions: { ...commonjs.outputOptions, ...chunks },
  },
  { ...commonjs, ...withoutWasm },
  {
    ...shared,
    // workerd compiles no WebAssembly at run time. It takes .wasm files as modules.
    entry: PORTABLE_ENTRIES,
    outDir: 'dist/workerd',
    plugins: [precompiledKernels, sharedCore('../lib/core.js'), notices],
    inputOptions: { makeAbsoluteExternalsRelative: false },
    deps: { onlyBundle: ['d3-hierarchy', /^@jridgewell\//] },
    dts: false,
  },
  {
    ...program,
    // One file, so that a thread starts quickly. The library and the command share it.
    entry: { worker: 'src/node/threads/worker.ts' },
    outDir: 'dist',
  },
  {
    ...program,
    entry: { main: 'src/cli/main.ts' },
    outDir: 'dist/cli',
    plugins: [notices, launcher],
    // The command's libraries are bundled, so the package has no runtime dependencies.
    deps: { onlyBundle: false },
  },
]);
