import { createRequire } from 'node:module';
import { huffman, PrefixCode, type Weights } from 'huffkit/codes';
import { loadCorpus, totalLength } from './corpus.ts';
import { assertSameBytes, race } from './measure.ts';
import { megabytesPerSecond, printTable, ratio } from './report.ts';

// The package has no type declarations.
const hpack = createRequire(import.meta.url)('hpack.js');

const SYMBOLS = 1_000_000;
const SAMPLE_BYTES = 1 << 17;

export function run(): void {
  timeBuilding();
  timeCoding();
}

/** Whole numbers from 1 to `count`, scattered by a seeded generator. */
function randomWeights(count: number): number[] {
  let state = 1;
  return Array.from({ length: count }, () => {
    state = (state * 48271) % (2 ** 31 - 1);
    // Stored as small integers rather than doubles, the weights are quickest for the rival sort.
    return (1 + (state % count)) | 0;
  });
}

function timeBuilding(): void {
  const weights = randomWeights(SYMBOLS);
  const fewer = randomWeights(SYMBOLS / 10);
  const forms: Record<string, (list: number[]) => Weights> = {
    Array: (list) => list,
    Map: (list) => new Map(list.map((weight, index) => [`word${index}`, weight])),
  };
  const rows = Object.entries(forms).map(([name, toTable]) => {
    const builder = (list: number[]) => {
      const table = toTable(list);
      return contender(`huffman of ${list.length}`, list.length, () => huffman(table).size);
    };
    const sorter = contender('sort', SYMBOLS, () => weights.slice().sort((a, b) => a - b).length);
    const [sort, all, tenth] = race([undefined], [sorter, builder(weights), builder(fewer)]);
    return [name, (all * 1000).toFixed(0), (sort * 1000).toFixed(0), ratio(all / sort), ratio(all / tenth)];
  });
  const header = ['Weights', 'huffman, ms', 'sort, ms', 'Time over sort', 'Time over a tenth as many'];
  printTable('Building a code for a million symbols', header, rows);
}

function contender(name: string, size: number, run: () => number) {
  const check = (result: number) => {
    if (result !== size) throw new Error(`${name} gave ${result} items`);
  };
  return { name, run, check };
}

/** hpack.js also writes and reads each string's length, which takes a byte or a few. */
function timeCoding(): void {
  const samples = loadCorpus().map((file) => file.bytes.subarray(0, SAMPLE_BYTES));
  const headerSized = samples.flatMap((bytes) =>
    Array.from({ length: Math.min(200, bytes.length >> 5) }, (_, at) =>
      bytes.subarray(32 * at, 32 * at + 32),
    ),
  );
  const rows = [...codingRows('128 KiB', samples), ...codingRows('32 bytes', headerSized)];
  printTable("Coding with HPACK's code", ['Messages', 'huffkit, MB/s', 'hpack.js, MB/s', 'Speed'], rows);
}

function codingRows(size: string, messages: Uint8Array[]): string[][] {
  const code = PrefixCode.fromLengths<number[]>(
    hpack.huffman.encode.slice(0, 256).map(([length]: number[]) => length),
  );
  const packing = { padBit: 1 } as const;
  const framed = messages.map((message) => Buffer.concat(peerEncode(message)));
  const bare = messages.map((message) => code.encode(message, packing).bytes);

  const checkBits = (chunks: Uint8Array[], _: Uint8Array, at: number) => {
    const { length } = bare[at];
    assertSameBytes(Buffer.concat(chunks).subarray(-length), framed[at].subarray(-length), 'an encoder');
  };
  const encoding = race(messages, [
    { name: 'huffkit', run: (message) => [code.encode(message, packing).bytes], check: checkBits },
    { name: 'hpack.js', run: peerEncode, check: checkBits },
  ]);

  const check = (symbols: number[], message: Uint8Array) =>
    assertSameBytes(new Uint8Array(symbols), message, 'a decoder');
  const decoding = race(messages, [
    { name: 'huffkit', run: (_, at) => code.decode({ bytes: bare[at] }, packing), check },
    { name: 'hpack.js', run: (_, at) => peerDecode(framed[at]), check },
  ]);

  return Object.entries({ Encode: encoding, Decode: decoding }).map(([task, [ours, theirs]]) => [
    `${task}, ${size}`,
    megabytesPerSecond(totalLength(messages), ours),
    megabytesPerSecond(totalLength(messages), theirs),
    ratio(theirs / ours),
  ]);
}

function peerEncode(message: Uint8Array): Uint8Array[] {
  const encoder = hpack.encoder.create();
  encoder.encodeStr(message, true);
  return encoder.render();
}

function peerDecode(framed: Uint8Array): number[] {
  const decoder = hpack.decoder.create();
  decoder.push(framed);
  return decoder.decodeStr();
}
