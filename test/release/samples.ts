// Inputs for the pins, made by the package under test or by node:zlib.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { load } from './subject.ts';

const { compress } = load('huffkit');
const { zip } = load('huffkit/zip');

export const TEXT = Buffer.from(
  Array.from({ length: 400 }, (_, n) => `line ${n ** 3 % 97}${'.'.repeat(n % 9)}\n`).join(''),
);

/** Parity can repair this. */
export const DAMAGED = compress(TEXT, { parity: 0.5 }).fill(0, 100, 110);

/** The second points into a word, which draws a warning. */
const MAPPINGS = 'AAAA,EAAA';

export const ARCHIVE = zip({ text: { data: TEXT, mode: 0o600 }, other: 'more' });

/** Its first entry is marked as encrypted in the directory. */
const LOCKED = Buffer.from(ARCHIVE);
LOCKED[LOCKED.indexOf('PK\x01\x02') + 8] |= 1;

const mapOf = (sources, mappings) => JSON.stringify({ version: 3, sources, names: [], mappings });
const BUNDLE = `run();go();\n${TEXT}`;
const BUNDLE_MAP = mapOf(['app.js', 'node_modules/tiny/index.js'], 'AAAA,MCAA');

/** Two chunks that hold the same sources, one whose map is wrong, and a file that has none. */
const BUILD = {
  'build/a.js': BUNDLE,
  'build/a.js.map': BUNDLE_MAP,
  'build/b.js': BUNDLE,
  'build/b.js.map': BUNDLE_MAP,
  'build/c.js': BUNDLE,
  'build/c.js.map': 'not a map',
  'build/index.html': '<p>Hello',
};
const GONE = [{ name: 'gone', bits: 800 }];

const FILES = {
  ...BUILD,
  'old.json': JSON.stringify({ totalBits: 800, chunks: GONE, packages: GONE, sources: GONE }),
  'a.zip': ARCHIVE,
  'cut.zip': ARCHIVE.subarray(0, 100),
  'locked.zip': LOCKED,
  'a.bz2': load('huffkit/bzip2').bzip2(TEXT),
  'cut.bz2': load('huffkit/bzip2').bzip2(TEXT).subarray(0, 100),
  text: TEXT,
  'text.map': mapOf(['node_modules/a/a.js'], MAPPINGS),
  'a.huf': compress(TEXT),
  'damaged.huf': DAMAGED,
  'cut.huf': compress(TEXT).subarray(0, 500),
  'a.gz': gzipSync(TEXT),
  'cut.gz': gzipSync(TEXT).subarray(0, 100),
  'trailing.gz': Buffer.concat([gzipSync(TEXT), Buffer.from('junk')]),
  'fields.gz': load('huffkit/gzip').gzip(TEXT, {
    header: { name: 'a', comment: 'b', extra: Buffer.alloc(4) },
  }),
};

/** A new folder that holds the sample files. */
export function sampleFolder() {
  const path = mkdtempSync(join(tmpdir(), 'huffkit-release-'));
  for (const [name, data] of Object.entries(FILES)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), data);
  }
  return { path, remove: () => rmSync(path, { recursive: true }) };
}
