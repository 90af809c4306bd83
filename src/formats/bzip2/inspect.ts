import type { Input, Steps } from '../../core/codec/input.ts';
import type { Inspector, Legend } from '../common/inspector.ts';
import type { Recording } from '../common/recording.ts';
import type { DeflateBlock, DeflateMember } from '../gzip/inspect/parts.ts';
import { BlockDecoder } from './block-decoder.ts';
import { readBlockHeader } from './block-header.ts';
import { StreamReader } from './stream-reader.ts';

/** Its type is `dynamic`, and its bytes count as literals. */
export interface Bzip2Block extends DeflateBlock {
  /** Which of the sorted rotations is the text. */
  origin: number;
  /** The codeword lengths of each code. The symbols are two digits of a run, the places from 1 on, and the end. */
  tables: Uint8Array[];
}

/** A bzip2 stream. */
export interface Bzip2Member extends DeflateMember {
  /** From 1 to 9, in units of 100 kB. */
  blockSize: number;
  blocks: Bzip2Block[];
}

/** Runs `steps`, and keeps the recording at the reader's bit, after a fault too. */
function* following<Result>(reader: StreamReader, recording: Recording, steps: Steps<Result>): Steps<Result> {
  try {
    return yield* steps;
  } finally {
    recording.bitInByte = reader.bit;
  }
}

/** Sorting scatters a block's bytes, so none has bits of its own, and they share the block's evenly. */
function* inspectBlock(reader: StreamReader, recording: Recording): Steps<Bzip2Block> {
  const extent = recording.open();
  const header = yield* readBlockHeader(reader);
  const headerBits = reader.position - extent.bitOffset;
  yield* following(
    reader,
    recording,
    new BlockDecoder(header, reader.blockSize).run(reader, recording.output),
  );
  reader.add(header.crc);
  recording.close(extent);
  const literalBits = extent.bitLength - headerBits;
  recording.shareEvenly(extent.outputLength, literalBits);
  const { origin, tables } = header;
  const counts = { literals: extent.outputLength, literalBits, matches: 0, matchBits: 0 };
  return { type: 'dynamic', ...extent, isLast: false, headerBits, ...counts, origin, tables };
}

function* inspectBzip2(input: Input, recording: Recording, members: Bzip2Member[]): Steps {
  const reader = new StreamReader(input);
  do {
    const start = recording.open();
    yield* reader.readHeader();
    const member: Bzip2Member = { ...start, blockSize: reader.blockSize, blocks: [] };
    members.push(member);
    recording.close(member);
    while (yield* following(reader, recording, reader.hasBlock())) {
      member.blocks.push(yield* following(reader, recording, inspectBlock(reader, recording)));
      recording.close(member);
    }
    recording.close(member);
    for (const block of member.blocks.slice(-1)) block.isLast = true;
  } while (yield* reader.hasStream());
}

export const bzip2Inspector: Inspector = { inspect: inspectBzip2 };

/** The symbols are the two digits of a run, the places in the move-to-front list, and the end. */
const nameSymbol = (symbol: number, count: number): string =>
  symbol === count - 1 ? 'end of block' : symbol < 2 ? `run digit ${symbol + 1}` : `place ${symbol - 1}`;

export const bzip2Legend: Legend<Bzip2Block, Bzip2Member> = {
  title: 'bzip2',
  describe: ({ blockSize }) => `blocks of ${blockSize}00 kB`,
  columns: { 'header bits': (block) => block.headerBits, codes: (block) => block.tables.length },
  shares: (content, total) => [
    content,
    ['block headers and codes', total(() => 1), total((block) => block.headerBits)],
  ],
  codes: ({ tables }, number) =>
    tables.map((lengths, table) => [
      `Block ${number}: code ${table + 1}`,
      lengths,
      Array.from(lengths, (_, symbol) => nameSymbol(symbol, lengths.length)),
    ]),
};
