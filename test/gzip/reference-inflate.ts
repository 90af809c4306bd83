// A slow, obvious decoder of valid raw DEFLATE, which tells what a stream is made of. Start reading here.
// A stream is a row of blocks. Each is stored, or is Huffman codewords for literal bytes and for LZ77 matches.
import {
  codewords,
  DISTANCES,
  END,
  FIXED_DISTANCE,
  FIXED_LITLEN,
  LENGTHS,
  PRECODE_ORDER,
  RUNS,
} from './rfc1951.ts';

/** From codeword to symbol. A 1 before each codeword keeps those of different lengths apart. */
const decodingMap = (lengths) =>
  new Map(
    Object.entries(codewords(lengths)).map(([symbol, word]) => [parseInt(`1${word}`, 2), Number(symbol)]),
  );

/** Gives the content, the type of each block, the distance of each match, and each symbol's length and bits. */
export function dissect(stream, dictionary = []) {
  const [content, types, distances] = [[...dictionary], [], []];
  const symbols = [];
  let position = 0;

  /** Bytes are read from their lowest bit up, and so are numbers. */
  function bits(count) {
    if (position + count > stream.length * 8) throw new Error('The stream ends early');
    let value = 0;
    for (let bit = 0; bit < count; bit++, position++)
      value |= ((stream[position >> 3] >> (position & 7)) & 1) << bit;
    return value;
  }
  /** A symbol stands for a range of numbers, and extra bits choose within it. */
  const number = ({ base, extraBits }) => base + bits(extraBits);

  /** No codeword begins another, so the first that fits is the one. */
  function symbolOf(code) {
    let word = 1;
    while (!code.has(word)) word = word * 2 + bits(1);
    return code.get(word);
  }

  /** A canonical code follows from its lengths alone. They are sent with runs, in a Huffman code of their own. */
  function dynamicLengths() {
    const [litlenCount, distanceCount, precodeCount] = [bits(5) + 257, bits(5) + 1, bits(4) + 4];
    const precodeLengths = Array(19).fill(0);
    for (const symbol of PRECODE_ORDER.slice(0, precodeCount)) precodeLengths[symbol] = bits(3);
    const precode = decodingMap(precodeLengths);
    const lengths = [];
    while (lengths.length < litlenCount + distanceCount) {
      const symbol = symbolOf(precode);
      if (symbol < 16) lengths.push(symbol);
      else lengths.push(...Array(number(RUNS[symbol])).fill(symbol === 16 ? lengths.at(-1) : 0));
    }
    return [lengths.slice(0, litlenCount), lengths.slice(litlenCount)];
  }

  /** One alphabet has the bytes, the end of the block and the lengths of matches. Distances have another. */
  function codedBlock(lengths) {
    const [litlenCode, distanceCode] = lengths.map(decodingMap);
    for (;;) {
      const start = position;
      const symbol = symbolOf(litlenCode);
      if (symbol === END) return;
      if (symbol < END) {
        symbols.push([1, position - start]);
        content.push(symbol);
        continue;
      }
      const length = number(LENGTHS[symbol - 257]);
      const distance = number(DISTANCES[symbolOf(distanceCode)]);
      distances.push(distance);
      symbols.push([length, position - start]);
      // A match may be longer than its distance, and then repeats what it has just written.
      for (let copied = 0; copied < length; copied++) content.push(content.at(-distance));
    }
  }

  /** From the next whole byte: a length, its complement, and the bytes. */
  function storedBlock() {
    bits(-position & 7);
    const length = bits(16);
    bits(16);
    for (let copied = 0; copied < length; copied++) {
      content.push(bits(8));
      symbols.push([1, 8]);
    }
  }

  for (let isLast = 0; !isLast; ) {
    isLast = bits(1);
    const type = ['stored', 'fixed', 'dynamic'][bits(2)];
    types.push(type);
    if (type === 'stored') storedBlock();
    else codedBlock(type === 'fixed' ? [FIXED_LITLEN, FIXED_DISTANCE] : dynamicLengths());
  }
  return { content: Uint8Array.from(content.slice(dictionary.length)), types, distances, symbols };
}
