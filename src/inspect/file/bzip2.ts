import type { Input, Steps } from '../../core/codec/input.ts';
import { BlockDecoder } from '../../formats/bzip2/block-decoder.ts';
import { readBlockHeader } from '../../formats/bzip2/block-header.ts';
import { StreamReader } from '../../formats/bzip2/stream-reader.ts';
import type { Bzip2Block, Bzip2Member } from './inspection.ts';
import type { Recording } from './recording.ts';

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

export function* inspectBzip2(input: Input, recording: Recording, members: Bzip2Member[]): Steps {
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
