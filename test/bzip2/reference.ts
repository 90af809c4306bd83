// A plain bzip2 decoder, to be read: each stage undoes one of the encoder's, last first. It throws on bad data.
import { GAPS } from './gaps.ts';

function check(isTrue, fault) {
  if (!isTrue) throw new Error(fault);
}

/** Everything is packed highest bit first, with no regard for bytes. */
function bitReader(bytes) {
  const reader = {
    position: 0,
    read(count) {
      let value = 0;
      for (; count > 0; count--, reader.position++) {
        check(reader.position < 8 * bytes.length, 'cut short');
        value = 2 * value + ((bytes[reader.position >> 3] >> (7 - (reader.position & 7))) & 1);
      }
      return value;
    },
  };
  return reader;
}

/** gzip's polynomial, but with the highest bit first. */
export function crcOf(bytes) {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c11db7 : 0);
  }
  return ~crc >>> 0;
}

function moveToFront(list, place) {
  list.unshift(...list.splice(place, 1));
  return list[0];
}

/** A canonical Huffman code, as a map from codeword to symbol. Each length is given by steps from the one before. */
function readCode(bits, alphabetSize) {
  const lengths = [];
  for (let length = bits.read(5); lengths.length < alphabetSize; ) {
    check(length >= 1 && length <= 20, 'bad length');
    if (bits.read(1)) length += bits.read(1) ? -1 : 1;
    else lengths.push(length);
  }
  const code = new Map();
  for (let length = 1, next = 0; length <= 20; length++, next *= 2)
    for (const [symbol, own] of lengths.entries())
      if (own === length && next++ < 2 ** length)
        code.set((next - 1).toString(2).padStart(length, '0'), symbol);
  return code;
}

/** The symbols before the last one of the alphabet. Every 50 of them, a selector says which code comes next. */
function readSymbols(bits, alphabetSize) {
  const codeCount = bits.read(3);
  check(codeCount >= 2 && codeCount <= 6, 'bad number of codes');
  const recent = [0, 1, 2, 3, 4, 5];
  const selectors = Array.from({ length: bits.read(15) }, () => {
    let place = 0;
    while (bits.read(1)) check(++place < codeCount, 'bad selector');
    return moveToFront(recent, place);
  });
  const codes = Array.from({ length: codeCount }, () => readCode(bits, alphabetSize));
  for (const symbols = []; ; ) {
    const code = codes[selectors[Math.floor(symbols.length / 50)]];
    check(code, 'too few selectors');
    let codeword = '';
    while (!code.has(codeword)) {
      check(codeword.length < 20, 'unused codeword');
      codeword += bits.read(1);
    }
    if (code.get(codeword) === alphabetSize - 1) return symbols;
    symbols.push(code.get(codeword));
  }
}

/**
 * A symbol from 2 up takes the byte at one place less in the list, and moves it to the front. The symbols 0 and 1
 * are the digits 1 and 2 of a number in base 2, lowest first: the byte at the front comes so many times.
 */
function undoMoveToFront(symbols, list, maxLength) {
  const column = [];
  let weight = 1;
  for (const symbol of symbols) {
    const count = symbol < 2 ? (symbol + 1) * weight : 1;
    weight = symbol < 2 ? 2 * weight : 1;
    check(column.length + count <= maxLength, 'too long');
    const byte = moveToFront(list, Math.max(symbol - 1, 0));
    for (let copy = 0; copy < count; copy++) column.push(byte);
  }
  return column;
}

/**
 * The column has the last byte of each rotation of the text, in their sorted order. Sorting it gives their first bytes.
 * Equal bytes keep their order in both, so a stable sort also tells in which row each rotation goes on.
 */
function undoBurrowsWheeler(column, origin) {
  check(origin < column.length, 'bad origin');
  const nextRow = [...column.keys()].sort((a, b) => column[a] - column[b]);
  let row = origin;
  return column.map(() => {
    row = nextRow[row];
    return column[row];
  });
}

/** A randomised block has the lowest bit of some bytes flipped. The gaps between them repeat, and begin at −2. */
export function undoRandomising(text) {
  const result = [...text];
  for (let count = 1, at = GAPS[0] - 2; at < text.length; at += GAPS[count++ % GAPS.length]) result[at] ^= 1;
  return result;
}

/** Four equal bytes are followed by the count of further ones. */
export function undoRuns(text) {
  const content = [];
  let run = 0;
  for (const byte of text) {
    if (run === 4) {
      content.push(...Array(byte).fill(content.at(-1)));
      run = 0;
    } else {
      run = byte === content.at(-1) ? run + 1 : 1;
      content.push(byte);
    }
  }
  check(run < 4, 'a run lacks its count');
  return content;
}

function readBlock(bits, maxLength) {
  const isRandomised = bits.read(1) === 1;
  const origin = bits.read(24);
  // Which sixteenths of the byte values occur, and then which bytes of those.
  const sixteen = [...Array(16).keys()];
  const used = sixteen
    .filter(() => bits.read(1))
    .flatMap((row) => sixteen.filter(() => bits.read(1)).map((column) => 16 * row + column));
  check(used.length > 0, 'no bytes');
  const column = undoMoveToFront(readSymbols(bits, used.length + 2), used, maxLength);
  const text = undoBurrowsWheeler(column, origin);
  return undoRuns(isRandomised ? undoRandomising(text) : text);
}

export function referenceBunzip2(bytes) {
  const bits = bitReader(bytes);
  const blocks = [];
  do {
    check(bits.read(24) === 0x425a68, 'not BZh');
    const blockSize = bits.read(8) - 0x30;
    check(blockSize >= 1 && blockSize <= 9, 'bad block size');
    let combined = 0;
    // The digits of pi begin a block, and those of its square root end the stream.
    for (let magic = bits.read(48); magic !== 0x177245385090; magic = bits.read(48)) {
      check(magic === 0x314159265359, 'bad magic');
      const crc = bits.read(32);
      blocks.push(readBlock(bits, 100_000 * blockSize));
      check(crcOf(blocks.at(-1)) === crc, 'bad CRC');
      combined = (((combined << 1) | (combined >>> 31)) ^ crc) >>> 0;
    }
    check(bits.read(32) === combined, 'bad combined CRC');
    bits.read(-bits.position & 7);
  } while (bits.position < 8 * bytes.length);
  return Uint8Array.from(blocks.flat());
}
