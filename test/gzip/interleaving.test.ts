// All streams share one kernel each way, and must not notice.
import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { Gunzip, gunzip, gunzipDetailed, gzip, inflate } from '../../src/formats/gzip/index.ts';
import { refusal, runChunks } from '../support/codec.ts';
import { chunked, noise, prose, seededRandom } from '../support/random.ts';
import { FORMATS, GZIP, LEVELS, STRATEGIES } from './formats.ts';
import { patchwork } from './shapes.ts';

/** Runs generators in random turns, with `between` after each, and gives the bytes that each yielded. */
function interleave(jobs, between) {
  const random = seededRandom(1);
  const outputs = jobs.map(() => []);
  const live = [...jobs.keys()];
  while (live.length > 0) {
    const turn = random(live.length);
    const { done, value } = jobs[live[turn]].next();
    if (done) live.splice(turn, 1);
    else if (value) outputs[live[turn]].push(value);
    between(random);
  }
  return outputs.map((pieces) => Buffer.concat(pieces));
}

function* drive(codec, chunks, flushAfter = (_index) => undefined) {
  for (const [index, chunk] of [...chunks].entries()) {
    codec.push(chunk);
    if (flushAfter(index)) codec.flush(flushAfter(index));
    yield* codec;
    yield;
  }
  yield* codec.end();
}

test('decoders give their own content, among others that fail or are abandoned', () => {
  const contents = Array.from({ length: 20 }, (_, seed) => patchwork(seed < 4 ? 500_000 : 4000 * seed, seed));
  const jobs = contents.map((content, index) => {
    const format = FORMATS[index % 3];
    const dictionary = format !== GZIP && index % 2 ? content.subarray(0, 5000) : undefined;
    const stream = format.zlibCompress(content, { level: index % 10, strategy: index % 5, dictionary });
    const sizes = index < 4 ? [200_000] : [1, 3, 17, 100 * index, 5000];
    return drive(new format.Decoder({ dictionary }), chunked(stream, sizes));
  });
  const cut = zlib.deflateSync(prose(3000)).subarray(0, 500);
  const outputs = interleave(jobs, (random) => {
    if (random(8) === 0)
      refusal(() => inflate(Buffer.concat([cut.subarray(0, random(500)), noise(random(50))])));
  });
  expect(outputs).toEqual(contents);
});

test.each([
  [
    'with flushes',
    90_000,
    [1, 700, 9000, 2, 33_000],
    (index) => ['sync', 'sync', 'sync', undefined, 'sync', 'sync', 'full'][index % 7],
  ],
  ['over several pieces', 300_000, [100_000], () => undefined],
])('encoders at every level give the bytes they give alone, %s', (_name, length, sizes, flushAfter) => {
  const content = Buffer.concat([patchwork(length - 60_000), prose(60_000)]);
  const settings = [
    ...LEVELS.map((level) => ({ level })),
    ...STRATEGIES.map((strategy, index) => ({ strategy, level: 1 + 3 * index, windowBits: 9 + index })),
  ];
  const dictionaryFor = (index) => (FORMATS[index % 3] === GZIP ? undefined : content.subarray(100, 9000));
  const start = (options, index) => {
    const encoder = new FORMATS[index % 3].Encoder({ ...options, dictionary: dictionaryFor(index) });
    return drive(encoder, chunked(content, sizes), flushAfter);
  };
  const alone = settings.map(start).map((job) => Buffer.concat([...job].filter(Boolean)));
  const together = interleave(settings.map(start), (random) => gzip(noise(50), { level: random(13) }));
  for (const [index, stream] of together.entries()) {
    expect(stream, JSON.stringify(settings[index])).toEqual(alone[index]);
    expect(FORMATS[index % 3].zlibDecompress(stream, { dictionary: dictionaryFor(index) })).toEqual(content);
  }
});

describe('callbacks may start other codecs', () => {
  const contents = [prose(3000, 1), prose(2000, 2), prose(10, 3)];
  const file = Buffer.concat(contents.map((content) => zlib.gzipSync(content)));
  const other = noise(4000);
  const meddle = () => expect(inflate(zlib.deflateSync(gunzip(gzip(other))))).toEqual(other);

  test.each([
    ['Gunzip', (options) => runChunks(new Gunzip(options), chunked(file, [500]))],
    ['gunzip', (options) => gunzip(file, options)],
    ['gunzipDetailed', (options) => gunzipDetailed(file, { ...options, trailing: 'ignore' }).data],
  ])('in %s', (_name, read) => {
    expect(read({ onHeader: meddle })).toEqual(Buffer.concat(contents));
    expect(read({ onMember: meddle })).toEqual(Buffer.concat(contents));
  });
});

test("a callback's error reaches the caller, and harms no later call", () => {
  const [stream, error] = [zlib.gzipSync('content'), new Error('stop')];
  const onHeader = () => {
    throw error;
  };
  expect(() => gunzip(stream, { onHeader })).toThrow(error);
  expect(gunzip(stream)).toEqual(Buffer.from('content'));
});

test.each(FORMATS)('a $name result is not changed by later calls', (format) => {
  const content = prose(2000);
  const stream = format.compress(content);
  const result = format.decompress(stream);
  format.decompress(format.compress(noise(3000)));
  expect([format.zlibDecompress(stream), result]).toEqual([content, content]);
});
