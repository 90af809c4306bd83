// Joins the model to the coder. The decoder learns from each bit just as the encoder did, so no table is sent.
import {
  decodeBit,
  encodeBit,
  encodedEnd,
  finishDecoding,
  finishEncoding,
  hasOverrun,
  startDecoding,
  startEncoding,
} from '../shared/range-coder';
import { PACKED, PLAIN } from './layout';
import { learn, probabilityOfOne, ROOT, resetModel } from './model';

/** Codes the bit of `byte` that is worth 2^`place`. The bits above it name the node. @inline */
function encodePlace(byte: u32, place: u32): void {
  const node = (byte | 256) >> (place + 1);
  const bit = (byte >> place) & 1;
  const probability = probabilityOfOne(node);
  learn(node, bit);
  encodeBit(bit, probability);
}

/** Returns the payload's size. It gives up on reaching `length`, as the block is then stored raw. */
export function encodeBlock(length: u32): u32 {
  resetModel();
  startEncoding(PACKED);
  const limit = PACKED + length;
  for (let at: u32 = 0; at < length && encodedEnd() < limit; at++) {
    const byte = u32(load<u8>(at, PLAIN));
    encodePlace(byte, 7);
    encodePlace(byte, 6);
    encodePlace(byte, 5);
    encodePlace(byte, 4);
    encodePlace(byte, 3);
    encodePlace(byte, 2);
    encodePlace(byte, 1);
    encodePlace(byte, 0);
  }
  return finishEncoding() - PACKED;
}

/** Each bit waits for the one before, so both children are looked up while their parent is decoded. @inline */
function decodeByte(): u32 {
  let node = ROOT;
  let probability = probabilityOfOne(ROOT);
  for (let place = 7; place > 0; place--) {
    const afterZero = probabilityOfOne(2 * node);
    const afterOne = probabilityOfOne(2 * node + 1);
    const bit = decodeBit(probability);
    learn(node, bit);
    node = 2 * node + bit;
    probability = select<u32>(afterOne, afterZero, bit);
  }
  const last = decodeBit(probability);
  learn(node, last);
  return 2 * node + last - 256;
}

/** Returns whether the payload is exactly the coding of `length` bytes. */
export function decodeBlock(size: u32, length: u32): bool {
  resetModel();
  startDecoding(PACKED, size);
  for (let at: u32 = 0; at < length && !hasOverrun(); at++) store<u8>(at, decodeByte(), PLAIN);
  return finishDecoding();
}
