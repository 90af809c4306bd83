import { damaged } from '../core/errors.ts';
import { HAS_OUTPUT, type Input, type Steps } from '../core/input.ts';
import type { Output } from '../core/output.ts';
import { startsLike } from '../core/signatures.ts';
import { storedChecksum } from './block.ts';
import { type BlockHeader, END, MAX_HEADER_SIZE, readBlockHeader } from './block-header.ts';
import { ChainReader } from './chain.ts';
import { FILE_HEADER_SIZE, HUF_MAGIC, readFileHeader } from './file-header.ts';
import { Ledger } from './ledger.ts';

function* peekBlockHeader(input: Input): Steps<BlockHeader> {
  for (;;) {
    const header = readBlockHeader(input.peek(MAX_HEADER_SIZE));
    if (header && 'fault' in header) throw damaged('CORRUPT', input.position, header.fault);
    if (header) return header;
    yield* input.require(input.length + 1, 'the .huf file');
  }
}

function* readMember(input: Input, output: Output): Steps {
  yield* input.require(FILE_HEADER_SIZE, 'the .huf header');
  const method = readFileHeader(input.peek(FILE_HEADER_SIZE), input.position);
  const ledger = new Ledger(method, input.take(FILE_HEADER_SIZE));
  const blocks = new ChainReader();
  for (;;) {
    const header = yield* peekBlockHeader(input);
    const { position } = input;
    ledger.checkPlace(header, position);
    output.checkRoom(header.length);
    yield* input.require(header.size, header.kind === END ? 'the end mark' : 'a block');
    const block = input.take(header.size);
    if (header.kind === END) return ledger.checkEndMark(storedChecksum(header, block), position);
    output.write(blocks.read(header, block, position));
    ledger.add(header.length, storedChecksum(header, block));
    yield HAS_OUTPUT;
  }
}

/** Decodes `.huf` files laid end to end. The input must begin with one. */
export function* readHufMembers(input: Input, output: Output): Steps {
  do {
    yield* readMember(input, output);
    yield* input.wait(HUF_MAGIC.length);
  } while (startsLike(HUF_MAGIC, input.peek(HUF_MAGIC.length)));
}

/** How much content the blocks of a whole input claim, as far as their headers are sound. */
export function claimedHufLength(data: Uint8Array): number {
  let total = 0;
  for (let at = FILE_HEADER_SIZE; at < data.length; ) {
    const header = readBlockHeader(data.subarray(at, at + MAX_HEADER_SIZE));
    if (!header || 'fault' in header || at + header.size > data.length) break;
    total += header.length;
    at += header.size + (header.kind === END ? FILE_HEADER_SIZE : 0);
  }
  return total;
}
