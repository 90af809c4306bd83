// npm run bench [-- SUITE...]
import { cpus } from 'node:os';

const SUITES: Record<string, () => Promise<{ run(): void | Promise<void> }>> = {
  codes: () => import('./codes.ts'),
  huffman: () => import('./huffman.ts'),
  gunzip: () => import('./gunzip.ts'),
  gzip: () => import('./gzip.ts'),
  zopfli: () => import('./zopfli.ts'),
  messages: () => import('./messages.ts'),
  traps: () => import('./traps.ts'),
  methods: () => import('./methods.ts'),
  predict: () => import('./predict.ts'),
  parity: () => import('./parity.ts'),
  threads: () => import('./threads.ts'),
  inspect: () => import('./inspect.ts'),
  'no-wasm': () => import('./no-wasm.ts'),
  memory: () => import('./memory.ts'),
  footprint: () => import('./footprint.ts'),
  chart: () => import('./chart.ts'),
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
const unknown = chosen.find((name) => !Object.hasOwn(SUITES, name));
if (unknown) {
  console.error(`There is no suite "${unknown}". Choose from: ${Object.keys(SUITES).join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, zlib ${process.versions.zlib}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const name of chosen) await (await SUITES[name]()).run();
