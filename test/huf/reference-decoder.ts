// A slow, plain decoder that follows docs/formats/huf.md and shares nothing with the product.
// Start at readMember: a file is members, a member is blocks, and a method codes each block.
import assert from 'node:assert';
import { crc32 } from 'node:zlib';
import { ReferenceTree } from './reference-adaptive.ts';
import { decodeArithmetic } from './reference-arithmetic.ts';
import { ParityChecker } from './reference-parity.ts';
import { decodePredict } from './reference-predict.ts';

export class Reader {
  at = 0;
  bit = 0;
  bytes;

  constructor(bytes) {
    this.bytes = bytes;
  }

  get done() {
    return this.at === this.bytes.length;
  }

  take(count) {
    assert(this.at + count <= this.bytes.length, 'cut short');
    this.at += count;
    return this.bytes.subarray(this.at - count, this.at);
  }

  unsigned(size) {
    return this.take(size).reduceRight((value, byte) => value * 256 + byte, 0);
  }

  /** Seven bits a byte, lowest first. The high bit says that more follow. */
  number() {
    const byte = this.unsigned(1);
    return byte < 128 ? byte : byte - 128 + 128 * this.number();
  }

  nextBit() {
    assert(!this.done, 'cut short');
    const bit = (this.bytes[this.at] >> this.bit) & 1;
    this.bit = (this.bit + 1) % 8;
    if (this.bit === 0) this.at++;
    return bit;
  }

  endBits() {
    while (this.bit !== 0) assert.equal(this.nextBit(), 0);
  }

  /** Elias's gamma code: as many zeros as the number has bits after its leading 1. */
  gamma() {
    let zeros = 0;
    while (this.nextBit() === 0) zeros++;
    let value = 2 ** zeros;
    for (let place = 0; place < zeros; place++) value += this.nextBit() * 2 ** place;
    return value;
  }
}

/** Stored bytes are written one higher, modulo 256. */
const unshift = (bytes) => Uint8Array.from(bytes, (byte) => byte + 255);

/** Runs of byte values, each with the step to its codeword's length, until Kraft's sum shows that the code is full. */
function readCode(reader) {
  const lengths = [];
  let [value, length, sum] = [0, 8, 0];
  while (sum < 1) {
    const gap = reader.gamma() - 1;
    assert(gap > 0 || value === 0);
    value += gap;
    for (let run = reader.gamma(); run > 0; run--) {
      const step = reader.gamma();
      length += step % 2 ? (step - 1) / 2 : -step / 2;
      assert(length >= 1 && length <= 11 && value <= 255);
      lengths.push([value++, length]);
      sum += 2 ** -length;
    }
  }
  assert.equal(sum, 1);
  reader.endBits();

  // Canonical codewords: each is the one before plus 1, with zeros added up to its length.
  const code = new Map();
  let word = '';
  for (const [byte, size] of lengths.sort((a, b) => a[1] - b[1])) {
    if (word) word = (Number.parseInt(word, 2) + 1).toString(2).padStart(word.length, '0');
    word = word.padEnd(size, '0');
    code.set(word, byte);
  }
  return code;
}

/** A block is segments: stored, one repeated byte, or coded in one stream or six. */
export function decodeHuffman(payload, length) {
  const reader = new Reader(payload);
  const content = [];
  while (content.length < length) {
    const descriptor = reader.unsigned(3);
    const [n, type] = [(descriptor >> 2) + 1, descriptor & 3];
    assert(content.length + n <= length);
    if (type < 2) {
      for (const byte of type === 0 ? unshift(reader.take(n)) : Array(n).fill(reader.unsigned(1)))
        content.push(byte);
      continue;
    }
    const code = readCode(reader);
    const sizes = Array.from({ length: type === 2 ? 1 : 6 }, () => reader.unsigned(2));
    sizes.forEach((size, i) => {
      const stream = new Reader(reader.take(size));
      for (let at = Math.floor((n * i) / sizes.length); at < Math.floor((n * (i + 1)) / sizes.length); at++) {
        let word = '';
        while (!code.has(word)) word += stream.nextBit();
        content.push(code.get(word));
      }
      stream.endBits();
      assert(stream.done);
    });
  }
  assert(reader.done);
  return Uint8Array.from(content);
}

const METHODS = {
  0: { blockSize: 262144, decode: decodeHuffman },
  1: { blockSize: 1048576, newTree: () => new ReferenceTree() },
  2: { blockSize: 1048576, decode: decodeArithmetic },
  3: { blockSize: 8388608, decode: decodePredict },
};

/** Kind b is a run. Any other block is coded if that made it shorter, and is otherwise stored. */
function expand(method, tree, kind, payload, length) {
  if (kind === 'b') return Buffer.alloc(length, payload[0]);
  if (payload.length < length)
    return tree ? tree.decode(new Reader(payload), length) : method.decode(payload, length);
  if (tree) for (const byte of unshift(payload)) tree.update(byte);
  return unshift(payload);
}

/** Splits a member into its header, blocks and end mark, decoding and checking each. */
function readMember(reader) {
  const header = reader.take(7);
  assert.deepEqual([...header.subarray(0, 5)], [0x89, 0x48, 0x55, 0x46, 1]);
  assert(header[6] === 0 || (header[6] > 128 && header[6] <= 228));
  const parity = new ParityChecker(reader, header[6] - 128);
  const method = METHODS[header[5]];
  const blocks = [];
  let chain = { room: 0 };
  for (let total = 0; ; ) {
    parity.readAny();
    const start = reader.at;
    const tag = reader.unsigned(1);
    const kind = (tag >> 4).toString(16);
    assert('abcde'.includes(kind) && (tag & 15) === header[5]);
    if (kind !== 'd') assert.equal(reader.number(), total);
    const length = kind === 'e' ? 0 : reader.number();
    const size = 'cd'.includes(kind) ? reader.number() : kind === 'b' ? 1 : length;
    const fields = reader.bytes.subarray(start, reader.at);
    if (kind !== 'd') assert.equal(reader.unsigned(2), crc32(fields) % 65536);
    const payload = reader.take(size);
    const checksum = reader.unsigned(4);
    const bytes = reader.bytes.subarray(start, reader.at);
    if (kind === 'e') {
      assert.equal(
        checksum,
        crc32(Buffer.concat([header, ...blocks.map((block) => block.bytes.subarray(-4))])),
      );
      assert.equal(parity.readAny(), header[6] !== 0);
      return { header, blocks, end: bytes };
    }
    if (kind === 'd') assert(chain.tree);
    else chain = { room: method.blockSize, checksum: 0, tree: method.newTree?.() };
    assert(length >= 1 && length <= chain.room && size <= length && (kind !== 'c' || size < length));
    const content = expand(method, chain.tree, kind, payload, length);
    assert.equal(checksum, crc32(content, crc32(fields, chain.checksum)));
    chain = { ...chain, room: chain.room - length, checksum };
    blocks.push({ kind, bytes, payload, content });
    total += length;
  }
}

export function referenceMembers(file) {
  const reader = new Reader(file);
  const members = [];
  do members.push(readMember(reader));
  while (!reader.done);
  return members;
}

export function referenceDecode(file) {
  return Buffer.concat(referenceMembers(file).flatMap(({ blocks }) => blocks.map((block) => block.content)));
}
