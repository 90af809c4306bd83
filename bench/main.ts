// npm run bench [-- [--write] SUITE...]
import { cpus } from 'node:os';
import { CORPUS_NOTE, HAS_CORPUS } from './corpus.ts';

const SUITES: Record<string, () => Promise<{ run(flags: { write?: boolean }): void | Promise<void> }>> = {
  codes: () => import('./codes.ts'),
  huffman: () => import('./huffman.ts'),
  gunzip: () => import('./gunzip.ts'),
  gzip: () => import('./gzip.ts'),
  bzip2: () => import('./bzip2.ts'),
  zip: () => import('./zip.ts'),
  baseline: () => import('./baseline.ts'),
  zopfli: () => import('./zopfli.ts'),
  messages: () => import('./messages.ts'),
  traps: () => import('./traps.ts'),
  methods: () => import('./methods.ts'),
  predict: () => import('./predict.ts'),
  parity: () => import('./parity.ts'),
  ranges: () => import('./ranges.ts'),
  salvage: () => import('./salvage.ts'),
  threads: () => import('./threads.ts'),
  transport: () => import('./transport.ts'),
  'threads-predict': () => import('./threads-predict.ts'),
  runtimes: () => import('./runtimes/index.ts'),
  servers: () => import('./servers.ts'),
  inspect: () => import('./inspect.ts'),
  'no-wasm': () => import('./no-wasm.ts'),
  memory: () => import('./memory.ts'),
  footprint: () => import('./footprint.ts'),
  chart: () => import('./chart.ts'),
};

function refuse(reason: string): never {
  console.error(reason);
  process.exit(2);
}

const write = process.argv.includes('--write');
const named = process.argv.slice(2).filter((word) => word !== '--write');
const chosen = named.length > 0 ? named : Object.keys(SUITES);
const unknown = chosen.find((name) => !Object.hasOwn(SUITES, name));
if (unknown) refuse(`There is no suite "${unknown}". Choose from: ${Object.keys(SUITES).join(', ')}.`);
if (write && !HAS_CORPUS) refuse('The chart in docs/ is of the corpus, so --write needs HUFFKIT_DATA.');

console.log(`Node ${process.version}, zlib ${process.versions.zlib}, ${cpus().length} × ${cpus()[0]?.model}`);
console.log(CORPUS_NOTE);
for (const name of chosen) {
  const start = performance.now();
  await (await SUITES[name]()).run({ write });
  console.error(`\nThe suite ${name} took ${Math.round((performance.now() - start) / 1000)} s.`);
}
