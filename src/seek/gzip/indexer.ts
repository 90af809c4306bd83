import { checkInteger, checkOptions, refuseOption } from '../../core/arguments.ts';
import { type Bytes, concatenate } from '../../core/bytes.ts';
import { Decoder, type DecoderOptions } from '../../core/codec/decoder.ts';
import type { Input, Steps } from '../../core/codec/input.ts';
import type { Output } from '../../core/codec/output.ts';
import { drain } from '../../core/codec/turns.ts';
import { openSource, type RangeSource } from '../../core/read-at.ts';
import { deflate } from '../../formats/gzip/deflate.ts';
import { readFrom } from './access-points.ts';
import { type IndexEntry, writeIndex } from './index-format.ts';

/** A window that does not shrink takes 0.4% of this. */
const DEFAULT_SPACING = 0x80_0000;
/** Below a window's size, the index would be larger than the content. */
export const LEAST_SPACING = 0x8000;
const READ_SIZE = 0x10_0000;

/** The options of `indexGzip`. */
export interface IndexOptions extends Pick<DecoderOptions, 'trailing'> {
  /** How many bytes of content lie between two points, from 32 KiB. By default 8 MiB. */
  spacing?: number;
}

function* makeIndex(input: Input, output: Output, spacing: number): Steps {
  const entries: IndexEntry[] = [];
  let tied = 0;
  const length = yield* readFrom(input, undefined, {
    spacing,
    onPoint: (point) =>
      entries.push(point.window.length > 0 ? { ...point, window: deflate(point.window) } : point),
    onTrailer(position, crc) {
      for (; tied < entries.length; tied++) entries[tied].trailer = { position, crc };
    },
  });
  output.write(writeIndex(entries as Required<IndexEntry>[], length));
}

/** Decodes and verifies a gzip file. Its only output is the index, at the end. */
export class GzipIndexer extends Decoder {
  constructor(options: IndexOptions = {}) {
    checkOptions(options);
    for (const name of ['out', 'truncated', 'maxOutputLength'])
      refuseOption(options, name, 'It is an option of decompress');
    const { spacing = DEFAULT_SPACING, trailing } = options;
    checkInteger('spacing', spacing, LEAST_SPACING, Number.MAX_SAFE_INTEGER);
    super({ trailing }, { read: (input, output) => makeIndex(input, output, spacing) });
  }
}

/**
 * Makes an index of an ordinary gzip file in one pass, for the `index` option of ranges and for gztool.
 * @throws {HuffkitError} for bad data. The whole file is verified.
 */
export async function indexGzip(source: RangeSource, options?: IndexOptions): Promise<Bytes> {
  const [read, indexer] = [openSource(source), new GzipIndexer(options)];
  const parts: Bytes[] = [];
  for (let position = 0; !indexer.finished; ) {
    const chunk = await read(position, READ_SIZE);
    position += chunk.length;
    for await (const part of drain(chunk.length > 0 ? indexer.push(chunk) : indexer.end())) parts.push(part);
  }
  return concatenate(parts);
}
