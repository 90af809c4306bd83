// Inputs for the pins, made by the package under test or by node:zlib.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { load } from './subject.ts';

const { compress } = load('huffkit');

export const TEXT = Buffer.from(
  Array.from({ length: 400 }, (_, n) => `line ${n ** 3 % 97}${'.'.repeat(n % 9)}\n`).join(''),
);

/** Parity can repair this. */
export const DAMAGED = compress(TEXT, { parity: 0.5 }).fill(0, 100, 110);

/** The second points into a word, which draws a warning. */
const MAPPINGS = 'AAAA,EAAA';

const FILES = {
  text: TEXT,
  'text.map': JSON.stringify({ version: 3, sources: ['node_modules/a/a.js'], names: [], mappings: MAPPINGS }),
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
  for (const [name, data] of Object.entries(FILES)) writeFileSync(join(path, name), data);
  return { path, remove: () => rmSync(path, { recursive: true }) };
}
