// A DEFLATE block can be decoded by whoever knows its first bit and the 32 KiB before it. This reads gzip from such
// a place, and notes others as it goes.
import type { Input, Steps } from '../../core/codec/input.ts';
import type { Kernel } from '../../core/kernels/kernel.ts';
import { TRAILER_SIZE } from '../../formats/gzip/gzip-header.ts';
import { BETWEEN_BLOCKS, type InflateExports, Inflater } from '../../formats/gzip/inflater.ts';
import { isMemberNext, readGzipHeader, readGzipTrailer } from '../../formats/gzip/read-gzip.ts';
import { WINDOW_SIZE } from '../../formats/gzip/window.ts';

/** Where a block begins. */
export interface AccessPoint {
  /** In the content. */
  offset: number;
  /** In the file: a byte, and a bit of it. */
  position: number;
  bit: number;
  /** The content before it, as far as matches reach. */
  window: Uint8Array;
  /** Of its member's content before it, where that is known. The member can then be verified at its end. */
  before?: { crc: number; length: number };
}

export interface Visitor {
  /** How much content is to lie between two points. */
  spacing: number;
  /** Is given views that last only for the call. */
  onContent?(content: Uint8Array): void;
  onPoint?(point: AccessPoint): void;
  /** Is told where a member's trailer lay, and its CRC-32. */
  onTrailer?(position: number, crc: number): void;
}

/** The most that one step of the kernel gives. */
const STEP_SIZE = 0x3_0000;

class PausingInflater extends Inflater {
  stopsAtBlocks = false;
  /** Set if the last step ended between two blocks. The window is a view of the kernel. */
  boundary: { bit: number; window: Uint8Array } | undefined;

  protected override decode({ exports, bytes }: Kernel<InflateExports>): number {
    const result = exports.inflate(this.stopsAtBlocks);
    const end = exports.outputEnd();
    this.boundary =
      result === BETWEEN_BLOCKS
        ? {
            bit: exports.bitsRead() & 7,
            window: bytes.subarray(Math.max(exports.WINDOW, end - WINDOW_SIZE), end),
          }
        : undefined;
    return result;
  }
}

/** Decodes from a point, or from the start of the file, to the end of the last member. Gives the content's length. */
export function* readFrom(input: Input, start: AccessPoint | undefined, visitor: Visitor): Steps<number> {
  const { spacing, onContent, onPoint, onTrailer } = visitor;
  let offset = start?.offset ?? 0;
  let due = start ? offset + spacing : 0;
  function note(point: Omit<AccessPoint, 'offset' | 'position'>): void {
    onPoint?.({ ...point, offset, position: input.position, window: point.window.slice() });
    due = offset + spacing;
  }

  function* readRest({ bit, window, before }: Omit<AccessPoint, 'offset' | 'position'>): Steps {
    const inflater = new PausingInflater(window, bit);
    const memberStart = offset - (before?.length ?? 0);
    inflater.crc = before?.crc ?? 0;
    inflater.stopsAtBlocks = offset + STEP_SIZE >= due;
    function emit(content: Uint8Array): void {
      onContent?.(content);
      offset += content.length;
      const { boundary, crc } = inflater;
      if (boundary && offset >= due)
        note({ ...boundary, before: before && { crc: crc >>> 0, length: offset - memberStart } });
      inflater.stopsAtBlocks = offset + STEP_SIZE >= due;
    }
    const crc = yield* inflater.run(input, emit, before !== undefined);
    const { position } = input;
    if (before) yield* readGzipTrailer(input, crc, offset - memberStart);
    else {
      yield* input.require(TRAILER_SIZE, 'the gzip trailer');
      input.skip(TRAILER_SIZE);
    }
    onTrailer?.(position, crc);
  }

  function* readMember(): Steps {
    yield* readGzipHeader(input);
    const first = { bit: 0, window: new Uint8Array(0), before: { crc: 0, length: 0 } };
    if (offset >= due) note(first);
    yield* readRest(first);
  }

  yield* start ? readRest(start) : readMember();
  while (yield* isMemberNext(input)) yield* readMember();
  return offset;
}
