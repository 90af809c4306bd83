// Writes raw DEFLATE bit by bit, valid or not.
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

export const range = (count, first = 0) => Array.from({ length: count }, (_, index) => first + index);

/** A list of at least `count` code lengths, from `{ symbol: length }`. */
export function lengthList(bySymbol, count = 1) {
  const size = Math.max(count, ...Object.keys(bySymbol).map((symbol) => Number(symbol) + 1));
  return range(size).map((symbol) => bySymbol[symbol] ?? 0);
}

/** A full code for two or more symbols, as flat as can be. */
export function flatCode(symbols) {
  const depth = Math.ceil(Math.log2(symbols.length));
  const shorter = 2 ** depth - symbols.length;
  return Object.fromEntries(symbols.map((symbol, index) => [symbol, index < shorter ? depth - 1 : depth]));
}

/** A full code with the lengths 1, 2, 3 and so on, and the longest twice. */
export const steepCode = (symbols) =>
  Object.fromEntries(symbols.map((symbol, index) => [symbol, Math.min(index + 1, symbols.length - 1)]));

/** A full code of random shape, often 15 bits deep. */
export function randomCode(symbols, random) {
  const lengths = [1, 1];
  while (lengths.length < symbols.length) {
    const leaf = random(2) ? lengths.length - 1 : random(lengths.length);
    if (lengths[leaf] < 15) lengths.push(++lengths[leaf]);
  }
  return Object.fromEntries(symbols.map((symbol) => [symbol, lengths.splice(random(lengths.length), 1)[0]]));
}

export class StreamBuilder {
  /** What the stream decodes to so far. */
  content = [];
  /** The byte in which the last header, literal or match began. */
  stepOffset = 0;
  #bytes = [];
  #bitCount = 0;
  #litlen;
  #distance;

  get bytes() {
    return Uint8Array.from(this.#bytes);
  }

  bits(value, count) {
    for (let bit = 0; bit < count; bit++, this.#bitCount++) {
      if (this.#bitCount % 8 === 0) this.#bytes.push(0);
      this.#bytes[this.#bitCount >> 3] |= ((value >> bit) & 1) << (this.#bitCount % 8);
    }
    return this;
  }

  codeword(word) {
    for (const bit of word) this.bits(Number(bit), 1);
    return this;
  }

  beginStep() {
    this.stepOffset = this.#bitCount >> 3;
    return this;
  }

  header(type, last = false) {
    return this.beginStep().bits(Number(last), 1).bits(type, 2);
  }

  stored(bytes, { last = false, padding = 0, complement = ~bytes.length } = {}) {
    this.header(0, last).bits(padding, -this.#bitCount & 7);
    this.bits(bytes.length, 16).bits(complement, 16);
    for (const byte of bytes) this.bits(byte, 8).content.push(byte);
    return this;
  }

  fixed() {
    this.#litlen = codewords(FIXED_LITLEN);
    this.#distance = codewords(FIXED_DISTANCE);
    return this.header(1);
  }

  /** The codes are `{ symbol: length }`. `sent` spells them another way: lengths, and runs as `[symbol, count]`. */
  dynamic({ litlen, distance = {}, precode = flatCode(range(19)), sent = undefined }) {
    const [litlens, distances, precodes] = [
      lengthList(litlen, 257),
      lengthList(distance),
      lengthList(precode),
    ];
    const precodeCount = Math.max(4, PRECODE_ORDER.findLastIndex((symbol) => precodes[symbol]) + 1);
    this.header(2).bits(litlens.length - 257, 5);
    this.bits(distances.length - 1, 5).bits(precodeCount - 4, 4);
    for (const symbol of PRECODE_ORDER.slice(0, precodeCount)) this.bits(precodes[symbol] ?? 0, 3);
    const words = codewords(precodes);
    for (const item of sent ?? [...litlens, ...distances]) {
      const [symbol, count] = [item].flat();
      this.codeword(words[symbol]);
      if (count) this.bits(count - RUNS[symbol].base, RUNS[symbol].extraBits);
    }
    this.#litlen = codewords(litlens);
    this.#distance = codewords(distances);
    return this;
  }

  /** A bare symbol of the literal and length code, which adds nothing to `content`. */
  symbol(symbol) {
    return this.beginStep().codeword(this.#litlen[symbol]);
  }

  literals(bytes) {
    for (const byte of Buffer.from(bytes)) this.symbol(byte).content.push(byte);
    return this;
  }

  /** One that reaches too far back adds nothing to `content`. */
  match(length, distance, symbol = 257 + LENGTHS.findLastIndex(({ base }) => base <= length)) {
    this.symbol(symbol).bits(length - LENGTHS[symbol - 257].base, LENGTHS[symbol - 257].extraBits);
    const slot = DISTANCES.findLastIndex(({ base }) => base <= distance);
    this.codeword(this.#distance[slot]).bits(distance - DISTANCES[slot].base, DISTANCES[slot].extraBits);
    if (distance > this.content.length) return this;
    for (let copied = 0; copied < length; copied++) this.content.push(this.content.at(-distance));
    return this;
  }

  endBlock() {
    return this.symbol(END);
  }

  /** Ends the stream with an empty last block, and gives its bytes. */
  finish() {
    return this.header(1, true).bits(0, 7).bytes;
  }
}
