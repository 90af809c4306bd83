// The `predict` method of .huf (docs/format-predict.md). A block is coded over many calls, since an engine
// switches to optimised code only between them.
import {
  encodedEnd,
  finishDecoding,
  finishEncoding,
  hasOverrun,
  startDecoding,
  startEncoding,
} from '../shared/range-coder';
import { codeByte } from './code-byte';
import { codeTree } from './code-tree';
import { resetContextModels } from './context-models';
import { findStride, likestDistance } from './find-stride';
import { Layout, layOut, MAX_STRIDE, MIN_SCALE, scaleFor } from './layout';
import { resetMatchModel } from './match-model';
import { resetMixer } from './mixer';
import { resetOrderContexts } from './order-contexts';
import { planTree } from './plan-tree';
import { MAX_WIDTH } from './record-contexts';
import { resetTextContexts } from './text-contexts';

export { finishDecoding, layOut, MIN_SCALE, scaleFor };

/** A byte for the scale, and 16 bits for `stride × 4 + width − 1`. */
const HEADER_SIZE: u32 = 3;

let stride: u32 = 0;
let width: u32 = 0;

export function plain(): usize {
  return Layout.plain;
}

export function packed(): usize {
  return Layout.packed;
}

function resetModel(): void {
  resetOrderContexts();
  resetTextContexts();
  resetContextModels();
  resetMatchModel();
  resetMixer();
}

/** The block must be at `plain()`, and have at least two different bytes. */
export function beginEncoding(length: u32): void {
  stride = findStride(Layout.plain, length);
  width = stride === 0 ? 1 : likestDistance(Layout.plain, length, 1, MAX_WIDTH);
  store<u8>(Layout.packed, Layout.scale);
  store<u16>(Layout.packed, stride * MAX_WIDTH + width - 1, 1);
  resetModel();
  planTree(Layout.plain, length);
  startEncoding(Layout.packed + HEADER_SIZE);
  codeTree(false);
}

/** Encodes the bytes from `from` to `to`. Gives up once the output is as long as the whole block. */
export function encodeSome(from: u32, to: u32, length: u32): bool {
  for (; from < to && encodedEnd() < Layout.packed + length; from++)
    codeByte(Layout.plain + from, stride, width, false);
  return from === to;
}

/** Returns the payload's size. */
export function endEncoding(): u32 {
  return finishEncoding() - Layout.packed;
}

/** The payload must be at `packed()`. Says whether its header and its tree are sound. */
export function beginDecoding(size: u32): bool {
  const geometry = <u32>load<u16>(Layout.packed, 1);
  stride = geometry / MAX_WIDTH;
  width = (geometry % MAX_WIDTH) + 1;
  if (size < HEADER_SIZE || (geometry !== 0 && (stride <= MAX_WIDTH || stride > MAX_STRIDE))) return false;
  resetModel();
  startDecoding(Layout.packed + HEADER_SIZE, size - HEADER_SIZE);
  return codeTree(true);
}

/** Decodes the bytes from `from` to `to`. Gives up once the payload has run out. */
export function decodeSome(from: u32, to: u32): bool {
  for (; from < to && !hasOverrun(); from++) codeByte(Layout.plain + from, stride, width, true);
  return from === to;
}
