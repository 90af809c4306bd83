// Headers that pass their checks and claim much. Work is counted, not timed.
import { afterEach, expect, test, vi } from 'vitest';
import { Input } from '../../src/core/codec/input.ts';
import { frameBlock } from '../../src/formats/huf/format/block.ts';
import {
  CODED,
  CONTINUED,
  END,
  PARITY,
  RAW,
  RUN,
  writeBlockHeader,
} from '../../src/formats/huf/format/block-header.ts';
import { METHOD_NAMES, methodNamed } from '../../src/formats/huf/methods/list.ts';
import { compress, Decompressor, decompress, Repairer, repair, Salvager, salvage } from '../../src/index.ts';
import { FUZZ, outcome, refusal } from '../support/codec.ts';
import { noise, seededRandom } from '../support/random.ts';

const join = (...parts) => Buffer.concat(parts.map((part) => Uint8Array.from(part)));
const headerOf = (method, parity) => compress('', { method: method.name, parity }).subarray(0, 7);
/** A block whose header is valid and whose checksum is not. */
const forged = (fields) => join(writeBlockHeader(fields).bytes, noise(Math.min(fields.payloadSize, 40) + 4));
const [huffman, predict] = [methodNamed('huffman'), methodNamed('predict')];
const SLOW_BLOCK = forged({ kind: CODED, method: predict, offset: 0, length: 1 << 23, payloadSize: 34 });

afterEach(() => vi.restoreAllMocks());

/** Counts looks at the input, and the content that each method is asked to decode, which it then refuses. */
function watchWork() {
  const work = { looks: 0, seconds: 0 };
  const { peek } = Input.prototype;
  Input.prototype.peek = function (count) {
    work.looks++;
    return peek.call(this, count);
  };
  vi.spyOn(predict, 'decode').mockImplementation((_, length) => {
    work.seconds += length / 1e6 / predict.workload.speed;
    return { fault: 'it is forged' };
  });
  return Object.assign(work, { stop: () => Object.assign(Input.prototype, { peek }) });
}

test('an end mark that nothing supports leaves an open gap', () => {
  const file = join(
    headerOf(huffman),
    forged({ kind: END, method: huffman, offset: 2 ** 50, length: 0, payloadSize: 0 }),
  );
  expect(salvage(file)).toEqual({ data: new Uint8Array(0), lost: [{ offset: 0, length: undefined }] });
});

test('a gap before a valid block is filled only up to a limit, or to the one that is stated', () => {
  const content = Uint8Array.of(7, 7, 7);
  const fields = { kind: RUN, method: huffman, offset: 40e6, length: 3, payloadSize: 1 };
  const file = join(headerOf(huffman), ...frameBlock(fields, 0, content.subarray(2), content));
  expect(salvage(file)).toEqual({
    data: content,
    lost: [0, 3].map((offset) => ({ offset, length: undefined })),
  });
  expect(salvage(file, { maxOutputLength: 50e6 }).lost[0]).toEqual({ offset: 0, length: 40e6 });
});

test.each([decompress, repair, salvage])('a block over the limit is refused undecoded by %o', (read) => {
  const work = watchWork();
  const error = refusal(() =>
    read(join(headerOf(predict), ...Array(4).fill(SLOW_BLOCK)), { maxOutputLength: 2 ** 20 }),
  );
  work.stop();
  expect([error.code, work.seconds]).toEqual(['OUTPUT_LIMIT', 0]);
});

test('members whose first header leads into the next member cost no more when there are more', () => {
  const member = compress('x', { method: 'adaptive', parity: 0.05 });
  const damaged = Uint8Array.from(member);
  damaged.set([0xd1, member.length - 7, member.length - 7], 7);
  const looks = [500, 2000].map((count) => {
    const work = watchWork();
    const content = decompress(Buffer.alloc(count * damaged.length, damaged));
    work.stop();
    expect(Buffer.from(content).toString()).toBe('x'.repeat(count));
    return work.looks / count;
  });
  expect(looks[1]).toBeLessThan(1.1 * looks[0]);
});

test('over forged headers, work and output stay in proportion to the input', () => {
  const random = seededRandom(15);
  const pick = (list) => list[random(list.length)];
  const sizeUpTo = (most) => pick([1, 1 + random(60), 1 + random(most), most]);
  function part() {
    const [kind, method] = [pick([RAW, RUN, CODED, CONTINUED, END, PARITY]), methodNamed(pick(METHOD_NAMES))];
    const length = kind === END || kind === PARITY ? 0 : sizeUpTo(method.blockSize);
    const payloadSize =
      { [RAW]: length, [RUN]: 1, [END]: 0, [PARITY]: sizeUpTo(1 << 19) }[kind] ?? sizeUpTo(length) - 1;
    const block = () => forged({ kind, method, offset: pick([0, 1, 2 ** 24, 2 ** 50]), length, payloadSize });
    const member = () =>
      compress('xy', { method: 'adaptive', parity: 0.05 }).subarray(0, pick([20, 50, 80, undefined]));
    return pick([block, block, block, member, () => headerOf(method, pick([0, 0.05]))])();
  }
  for (let trial = 0; trial < 12 * FUZZ; trial++) {
    const pattern = join(...Array.from({ length: 1 + random(4) }, part));
    const file = Buffer.alloc(60_000, pattern);
    for (const Reader of [Decompressor, Repairer, Salvager]) {
      const work = watchWork();
      const codec = new Reader().push(file).end();
      outcome(() => {
        for (const _ of codec);
      });
      work.stop();
      const context = `${Reader.name}, ${pattern.toString('hex')}`;
      expect(work.looks / file.length, context).toBeLessThan(20);
      expect(work.seconds, context).toBeLessThan(9 + 5e-6 * file.length);
      expect(codec.bytesWritten, context).toBeLessThan(2 ** 25 + 1100 * file.length);
    }
  }
}, 0);
