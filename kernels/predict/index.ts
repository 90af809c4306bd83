// The `predict` method of .huf (docs/formats/predict.md). A block is coded over many calls, since an engine
// switches to optimised code only between them.
//
// It is a context-mixing coder. The encoder gives each page a model (choose-models), and converts the addresses
// in x86 code (x86-addresses). Then, for each byte, the model sets its contexts (*-contexts), and the byte is
// coded as a path down a binary tree, with probabilities that a small network mixes from theirs (ask-questions).
import {
  encodedEnd,
  finishDecoding,
  finishEncoding,
  hasOverrun,
  startDecoding,
  startEncoding,
} from '../shared/range-coder';
import { chooseModels } from './choice/choose-models';
import { codeModels } from './choice/code-models';
import { codeByte, resetModel } from './code-byte';
import { Layout, layOut, MIN_SCALE, scaleFor } from './layout';
import { endOfRun, isValidModel, MIXED, modelOf, pageCount, setModel } from './models';
import { codeTrees, countBytes } from './tree/block-trees';
import { convertAddresses } from './x86-addresses';

export { layOut, MIN_SCALE, scaleFor };

/** A byte for the scale, and 16 bits for the model. */
const HEADER_SIZE: u32 = 3;

export function plain(): usize {
  return Layout.plain;
}

export function packed(): usize {
  return Layout.packed;
}

/** The block must be at `plain()`, where it is changed, and have at least two different bytes. */
export function beginEncoding(length: u32): void {
  const pages = pageCount(length);
  chooseModels(length);
  convertAddresses(length, false);
  const model = endOfRun(0, pages) === pages ? modelOf(0) : MIXED;
  store<u8>(Layout.packed, Layout.scale);
  store<u16>(Layout.packed, model, 1);
  resetModel(Layout.plain);
  countBytes(length);
  startEncoding(Layout.packed + HEADER_SIZE);
  if (model === MIXED) codeModels(false, pages);
  codeTrees(false, pages);
}

/** Encodes the bytes from `from` to `to`. Gives up once the output is as long as the whole block. */
export function encodeSome(from: u32, to: u32, length: u32): bool {
  for (; from < to && encodedEnd() < Layout.packed + length; from++) codeByte(Layout.plain + from, false);
  return from === to;
}

/** Returns the payload's size. */
export function endEncoding(): u32 {
  return finishEncoding() - Layout.packed;
}

/** The payload must be at `packed()`. Says whether its header, its models and its trees are valid. */
export function beginDecoding(size: u32, length: u32): bool {
  const model = <u32>load<u16>(Layout.packed, 1);
  if (size < HEADER_SIZE || (model !== MIXED && !isValidModel(model))) return false;
  resetModel(Layout.plain);
  startDecoding(Layout.packed + HEADER_SIZE, size - HEADER_SIZE);
  setModel(0, pageCount(length), model);
  return (model !== MIXED || codeModels(true, pageCount(length))) && codeTrees(true, pageCount(length));
}

/** Decodes the bytes from `from` to `to`. Gives up once the payload has run out. */
export function decodeSome(from: u32, to: u32): bool {
  for (; from < to && !hasOverrun(); from++) codeByte(Layout.plain + from, true);
  return from === to;
}

/** Leaves the block at `plain()`, and says whether the digits ended where they should. */
export function endDecoding(length: u32): bool {
  if (!finishDecoding()) return false;
  convertAddresses(length, true);
  return true;
}
