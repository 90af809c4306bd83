// Finding and decoding single BGZF blocks.
import { readUint32 } from '../core/bytes.ts';
import { runToEnd, wholeInput } from '../core/codec/input.ts';
import { Output } from '../core/codec/output.ts';
import { damaged, dataError, HuffkitError } from '../core/errors.ts';
import { BGZF_HEADER_SIZE, BGZF_MAX_SIZE, bgzfBlockSize, bgzfHeaderSize } from '../formats/gzip/bgzf.ts';
import type { BlockStart } from '../formats/gzip/bgzf-index.ts';
import { GZIP_MAGIC, HAS_EXTRA } from '../formats/gzip/gzip-header.ts';
import { gzipReader, startsLikeGzip } from '../formats/gzip/read-gzip.ts';
import type { FileWindow } from './file-window.ts';

export interface BgzfExtent extends BlockStart {
  size: number;
  /** Of its content, as its trailer claims. */
  length: number;
}

const BLOCK = 'a BGZF block';
const LENGTH_SIZE = 4;

async function statedSizeAt(window: FileWindow, position: number): Promise<number | undefined> {
  const header = await window.require(position, BGZF_HEADER_SIZE, 'the gzip header');
  return header[3] & HAS_EXTRA
    ? bgzfBlockSize(await window.require(position, bgzfHeaderSize(header), 'the gzip header'))
    : undefined;
}

/** Whether a gzip file begins with a BGZF block. */
export async function isBgzf(window: FileWindow): Promise<boolean> {
  return (await statedSizeAt(window, 0)) !== undefined;
}

/** The size of the block at `position`, or nothing if no gzip member begins there. */
export async function blockSizeAt(window: FileWindow, position: number): Promise<number | undefined> {
  if (!startsLikeGzip(await window.peek(position, GZIP_MAGIC.length))) return undefined;
  const size = await statedSizeAt(window, position);
  if (size !== undefined) return size;
  const advice = "To read ranges of such a file, give an index from indexGzip or 'huffkit index'.";
  throw dataError(
    'FORMAT',
    'not_bgzf',
    position,
    `The data at byte ${position} is ordinary gzip, among BGZF. ${advice}`,
  );
}

/** The block at `start`, from its header and the end of its trailer alone. */
export async function measureBlock(window: FileWindow, start: BlockStart): Promise<BgzfExtent | undefined> {
  const size = await blockSizeAt(window, start.position);
  if (size === undefined) return undefined;
  const lengthPosition = start.position + size - LENGTH_SIZE;
  const length = readUint32(await window.require(lengthPosition, LENGTH_SIZE, BLOCK), 0);
  if (length > BGZF_MAX_SIZE)
    throw damaged('CORRUPT', 'block_size', lengthPosition, `A BGZF block claims ${length} bytes`);
  return { position: start.position, offset: start.offset, size, length };
}

export function endOf({ position, size, offset, length }: BgzfExtent): BlockStart {
  return { position: position + size, offset: offset + length };
}

/** The verified content of the block of `size` bytes at `position`. */
export async function decodeBlock(window: FileWindow, position: number, size: number): Promise<Uint8Array> {
  const input = wholeInput(await window.require(position, size, BLOCK), position);
  const output = new Output(input);
  output.limit = BGZF_MAX_SIZE;
  const wrongSize = (fault = 'does not have its stated size') =>
    damaged('CORRUPT', 'block_size', position, `A BGZF block ${fault}`);
  try {
    runToEnd(gzipReader({ singleMember: true }).read(input, output));
  } catch (error) {
    const code = error instanceof HuffkitError && error.code;
    if (code === 'OUTPUT_LIMIT') throw wrongSize('holds more than 64 KiB');
    // It is the block that ended, not the file.
    throw code === 'TRUNCATED' ? wrongSize() : error;
  }
  if (input.length > 0) throw wrongSize();
  return output.drain();
}
