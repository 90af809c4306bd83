// Logs whose writer died and was started again: members without an end, each followed by the next.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import zlib from 'node:zlib';
import * as pako from 'pako';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Inflater } from '../../src/formats/gzip/inflater.ts';
import { Salvager, salvage } from '../../src/index.ts';
import { FUZZ, runChunks } from '../support/codec.ts';
import { findOnPath } from '../support/missing.ts';
import { chunked, noise, prose, seededRandom } from '../support/random.ts';

const { Z_NO_FLUSH, Z_PARTIAL_FLUSH, Z_SYNC_FLUSH, Z_FULL_FLUSH, Z_BLOCK, Z_FIXED } = zlib.constants;
const FLUSHES = [Z_SYNC_FLUSH, Z_FULL_FLUSH, Z_PARTIAL_FLUSH, Z_BLOCK, Z_NO_FLUSH];

/** A log that pako wrote with a flush after each line: as it was after the last flush, and finished. */
function writeLog(name, count, { flush = Z_SYNC_FLUSH, ...options } = {}) {
  const lines = Array.from(
    { length: count },
    (_, line) => `${name} GET /item/${(line * 7919) % 10_007} 200\n`,
  );
  const writer = new pako.Deflate({ gzip: true, ...options });
  const chunks = [];
  writer.onData = (chunk) => chunks.push(Buffer.from(chunk));
  for (const line of lines) writer.push(line, flush);
  const unfinished = Buffer.concat(chunks);
  writer.push('', true);
  return { unfinished, whole: Buffer.concat(chunks), content: Buffer.from(lines.join('')) };
}

/** What zlib can take from the start of one member. */
const byZlib = (member) => zlib.gunzipSync(member, { finishFlush: Z_SYNC_FLUSH });
const text = (...parts) => Buffer.concat(parts).toString('latin1');

test('both members of a log are recovered, as by gztool, and the whole one is verified', () => {
  const [first, second] = [writeLog('first', 300), writeLog('second', 200)];
  const file = Buffer.concat([first.unfinished, second.whole]);
  const { data, lost, unverified } = salvage(file);
  const { length } = first.content;
  expect(text(data)).toBe(text(first.content, second.content));
  expect(lost).toEqual([{ offset: length, length: undefined }]);
  expect(unverified).toEqual([{ offset: 0, length, unknown: 0, cause: 'corrupt' }]);

  const folder = mkdtempSync(join(tmpdir(), 'huffkit-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'log.gz'), file);
  const flags = ['-p', '-W', '-v0', '-b0', 'log.gz'];
  expect(text(data)).toBe(text(execFileSync(findOnPath('gztool'), flags, { cwd: folder })));
});

describe.each([
  ['sync flushes', {}],
  ['full flushes', { flush: Z_FULL_FLUSH }],
  ['partial flushes', { flush: Z_PARTIAL_FLUSH }],
  ['block flushes', { flush: Z_BLOCK }],
  ['no flush', { flush: Z_NO_FLUSH }],
  ['stored blocks', { level: 0 }],
  ['a name and an extra field', { header: { name: 'access.log', extra: [1, 2, 0, 0], os: 3 } }],
])('a member with %s', (_, options) => {
  const { whole } = writeLog('first', options.flush === Z_NO_FLUSH ? 60 : 6, options);

  test.each([
    ['a like one', writeLog('second', 60, options)],
    ['a short one', writeLog('second', 1)],
    ['a long one', writeLog('second', 600)],
  ])('may be cut at any byte before %s', (_title, second) => {
    for (let cut = 2; cut < whole.length; cut++) {
      const first = whole.subarray(0, cut);
      const { data, unverified = [] } = salvage(Buffer.concat([first, second.whole]));
      expect(text(data), `cut at ${cut}`).toBe(text(byZlib(first), second.content));
      for (const { offset, length } of unverified) expect(offset + length).toBe(byZlib(first).length);
    }
  });
});

test('any row of cut and whole members gives what zlib takes from each, whatever the chunking', () => {
  const random = seededRandom(11);
  for (let round = 0; round < 150 * FUZZ; round++) {
    const members = Array.from({ length: 2 + random(5) }, (_, index) => {
      const options = { flush: FLUSHES[random(FLUSHES.length)], level: [0, 1, 6][random(3)] };
      const { whole } = writeLog(`run ${index}`, 1 + random(80), options);
      return random(4) === 0 ? whole : whole.subarray(0, 10 + random(whole.length - 10));
    });
    members.push(writeLog('last', 1 + random(80)).whole);
    const file = Buffer.concat(members);
    const { data, lost, unverified = [] } = salvage(file);
    expect(text(data), `round ${round}`).toBe(text(...members.map(byZlib)));
    const salvager = new Salvager();
    expect(text(runChunks(salvager, chunked(file, [1 + random(500)])))).toBe(text(data));
    expect([salvager.lost, salvager.unverified]).toEqual([lost, unverified]);
  }
});

test('members that are longer than the lookahead are told apart, in chunks too', () => {
  const { whole, content } = writeLog('long', 110_000);
  expect(whole.length).toBeGreaterThan(2 ** 20);
  const members = [1, 2, 3, 4, 5, 6].map((back) => whole.subarray(0, -3 * back - 9));
  const file = Buffer.concat([...members, whole]);
  const expected = Buffer.concat([...members.map(byZlib), content]);
  expect(expected.equals(salvage(file).data)).toBe(true);
  expect(expected.equals(runChunks(new Salvager(), chunked(file, [3, 1, 7001])))).toBe(true);
});

test.each([
  ['zeros', Buffer.alloc(700)],
  ['noise', Buffer.concat([Buffer.of(0xff), noise(20)])],
])('%s between the members hide neither', (_, between) => {
  const first = writeLog('first', 50);
  const content = prose(40_000);
  const second = zlib.gzipSync(content, { strategy: Z_FIXED });
  expect(text(salvage(Buffer.concat([first.unfinished, between, second])).data)).toBe(
    text(first.content, content),
  );
});

test('zlib streams that end in a flush are told apart too', () => {
  const { unfinished, whole, content } = writeLog('zlib', 50, { gzip: false });
  expect(text(salvage(Buffer.concat([unfinished, unfinished, whole])).data)).toBe(
    text(content, content, content),
  );
});

describe('gzip files in stored blocks are content', () => {
  const inner = [zlib.gzipSync(prose(3000)), writeLog('inner', 40).unfinished, zlib.gzipSync(noise(900))];
  const archive = (count) =>
    Buffer.concat(Array.from({ length: count }, (_, index) => [inner[index % 3], Buffer.alloc(99)]).flat());

  test.each([3, 3000])('of a valid file that holds %i', (count) => {
    const content = archive(count);
    const { data, lost } = salvage(zlib.gzipSync(content, { level: 0 }));
    expect([content.equals(data), lost]).toEqual([true, []]);
  });

  test('of a cut file, unless it ends with one of them or with its flush', () => {
    const content = Buffer.concat([inner[0], Buffer.alloc(99), inner[2], Buffer.alloc(99)]);
    const file = zlib.gzipSync(content, { level: 0 });
    const ends = [inner[0], inner[2]].map((member) => file.indexOf(member) + member.length);
    for (let cut = 16; cut < file.length; cut += 5) {
      if (ends.includes(cut)) continue;
      const start = file.subarray(0, cut);
      expect(text(salvage(start).data), `cut at ${cut}`).toBe(text(byZlib(start)));
    }
  });
});

describe('the work is linear', () => {
  /** The result, and how many bytes all inflaters consumed for it. */
  function measure(file) {
    let consumed = 0;
    const { decode } = Inflater.prototype;
    const spy = vi.spyOn(Inflater.prototype, 'decode').mockImplementation(function (kernel) {
      const result = decode.call(this, kernel);
      consumed += kernel.exports.bitsRead() / 8;
      return result;
    });
    onTestFinished(() => spy.mockRestore());
    return { ...salvage(file), consumed };
  }

  test('for thousands of unfinished members', () => {
    const { unfinished, content } = writeLog('again', 3);
    const file = Buffer.alloc(5000 * unfinished.length, unfinished);
    const { data, consumed } = measure(file);
    expect(Buffer.alloc(5000 * content.length, content).equals(data)).toBe(true);
    expect(consumed).toBeLessThan(2 * file.length);
  });

  test('for forged members that each claim all the others as stored bytes', () => {
    const forged = zlib.gzipSync(Buffer.alloc(99_999), { level: 0 }).subarray(0, 64);
    const file = Buffer.alloc(2 ** 20, forged);
    expect(measure(file).consumed).toBeLessThan(30 * file.length);
  });
});
