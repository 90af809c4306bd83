import { expect, test } from 'vitest';
import { FUZZ, flipBit, outcome } from '../support/codec.ts';
import { chunked, noise, prose, seededRandom } from '../support/random.ts';
import { decodeChunks, FORMATS, GZIP } from './formats.ts';
import { patchwork } from './shapes.ts';

function originals(format) {
  const contents = [prose(30), prose(400), patchwork(3000), prose(20_000), patchwork(40_000, 2)];
  const streams = contents.flatMap((content) =>
    [{ level: 0 }, { level: 9 }, { memLevel: 1 }, { strategy: 2 }, { strategy: 4 }].map((options) =>
      format.zlibCompress(content, options),
    ),
  );
  if (format !== GZIP) return streams;
  const header = { name: 'name', comment: 'comment', extra: noise(6), headerCrc: true };
  return [...streams, GZIP.compress('fields', { header }), Buffer.concat([streams[1], streams[6]])];
}

function mutate(bytes, random) {
  // Headers and trailers are short, and hold most of the rules.
  const near = random(Math.min(bytes.length, 80));
  const at = [near, bytes.length - 1 - near, random(bytes.length)][random(3)];
  const splice = (removed, added) =>
    Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
  const mutations = [
    () => flipBit(bytes, at * 8 + random(8)),
    () => flipBit(flipBit(bytes, at * 8 + random(8)), random(bytes.length * 8)),
    () => splice(1, noise(1, random(1e6))),
    () => splice(4, new Uint8Array(4).fill(random(2) * 255)),
    () => splice(random(4), noise(random(4), random(1e6))),
    () => splice(0, bytes.subarray(random(bytes.length)).subarray(0, 40)),
    () => bytes.subarray(0, at),
    () => Buffer.concat([bytes, Buffer.from(['\0', '\n', '\0x', 'xyz'][random(4)])]),
  ];
  return mutations[random(mutations.length)]();
}

function zlibOutcome(format, bytes) {
  try {
    const { buffer, engine } = format.zlibDecompress(bytes, { info: true });
    return { data: buffer, bytesRead: engine.bytesWritten };
  } catch (error) {
    if (!error.code?.startsWith('Z_')) throw error;
    return undefined;
  }
}

// Of the differences that docs/reference/gzip.md lists, mutations reach only those about trailing data.
test.each(FORMATS)(
  'mutated $name streams get the verdict and the bytes that zlib gives',
  (format) => {
    const random = seededRandom(1);
    const streams = originals(format);
    const seen = { accepted: 0, refused: 0 };
    for (let round = 0; round < 2500 * FUZZ; round++) {
      const bytes = mutate(streams[random(streams.length)], random);
      const ours = outcome(() => format.detailed(bytes));
      let theirs = zlibOutcome(format, bytes);
      const context = `round ${round}`;

      const streamed = decodeChunks(new format.Decoder(), chunked(bytes, [1 + random(40), 1 + random(5000)]));
      expect([streamed.error?.code, streamed.error?.offset], context).toEqual([ours.code, ours.offset]);

      const lenient = ours.code === 'TRAILING_DATA' ? format.detailed(bytes, { trailing: 'ignore' }) : ours;
      if (format === GZIP && !theirs && lenient.data && bytes[lenient.bytesRead] > 0)
        theirs = zlibOutcome(format, bytes.subarray(0, lenient.bytesRead));
      expect([lenient.data, lenient.bytesRead], context).toEqual([theirs?.data, theirs?.bytesRead]);
      if (theirs) expect(streamed.data, context).toEqual(theirs.data);
      seen[theirs ? 'accepted' : 'refused']++;
    }
    expect(Math.min(seen.accepted, seen.refused)).toBeGreaterThan(100);
  },
  60_000 * FUZZ,
);
