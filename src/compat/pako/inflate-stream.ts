import * as huffkit from '../../formats/gzip/index.ts';
import { join, toBytes } from './bytes.ts';
import { Chunker } from './chunker.ts';
import { Z_FINISH, Z_NO_FLUSH } from './constants.ts';
import { detectFraming, GZIP_FIRST_BYTE } from './detect.ts';
import { CUT_SHORT, type Fault, toFault } from './faults.ts';
import { blankHeader, readHeader } from './header.ts';
import { type Framing, planInflate, readChunkSize, withDefaults } from './options.ts';
import { type Engine, streamClass } from './stream.ts';
import { textReader } from './text.ts';
import type { Header, InflateOptions, Stream, Uint8ArrayReturnType } from './types.ts';

// A decoder copies its input, and a reader of git packs pushes all the rest of the pack for each small object.
// So input goes in by slices that grow, and the cost stays in proportion to what is used.
const FIRST_SLICE_LENGTH = 0x400;
const LONGEST_SLICE = 0x1_0000;

function startInflate(stream: Inflate, given?: InflateOptions): Engine {
  const options = withDefaults<InflateOptions>(given, { chunkSize: 0x1_0000 });
  stream.options = options;
  stream.header = blankHeader();
  const plan = planInflate(options);
  const { strm } = stream;
  const readText = plan.isText && textReader();
  const emit = (chunk: Uint8Array | string): void => void (chunk.length > 0 && stream.onData(chunk));
  const chunker = new Chunker(readChunkSize(options), (chunk) =>
    emit(readText ? readText(chunk, false) : chunk),
  );
  let decoder: huffkit.Decoder | undefined;
  /** A copy of the input so far, until its framing is known and any gzip header is read. */
  let start: Uint8Array[] | undefined = [];
  /** Where the last whole gzip member ends. */
  let memberEnd = -1;

  function open(framing: Framing): huffkit.Decoder {
    if (framing !== 'gzip') {
      start = undefined;
      const Decoder = framing === 'raw' ? huffkit.InflateRaw : huffkit.Inflate;
      return new Decoder({ trailing: 'ignore', dictionary: plan.dictionary });
    }
    return new huffkit.Gunzip({
      trailing: 'ignore',
      onHeader(header) {
        if (start) Object.assign(stream.header as Header, readHeader(header, join(start)));
        start = undefined;
      },
      onMember({ offset, size }) {
        memberEnd = offset + size;
      },
    });
  }

  function feed(slice: Uint8Array): Fault | undefined {
    if (decoder) {
      start?.push(slice.slice());
      return drain(decoder.push(slice));
    }
    const bytes = start?.length ? join([...start, slice]) : slice;
    const framing = detectFraming(bytes, plan);
    if (typeof framing === 'object') return framing;
    if (!framing || framing === 'gzip') start = [bytes.slice()];
    decoder = framing && open(framing);
    return decoder && drain(decoder.push(bytes));
  }

  function drain(from: huffkit.Decoder): Fault | undefined {
    for (;;) {
      let piece: huffkit.Bytes | null;
      // What a handler throws is not ours to catch.
      try {
        piece = from.pull();
      } catch (error) {
        return toFault(error);
      }
      if (!piece) return undefined;
      strm.total_out += piece.length;
      chunker.write(piece);
    }
  }

  /** Where the compressed data ends, if it has. gzip ends with a member, unless the same chunk begins another. */
  function findEnd(pushed: number, lastByte: number): number | undefined {
    if (decoder?.finished) return decoder.bytesRead;
    const endsWithMember = memberEnd === pushed || (memberEnd === pushed - 1 && lastByte !== GZIP_FIRST_BYTE);
    return endsWithMember && memberEnd > 0 ? memberEnd : undefined;
  }

  return {
    isText: plan.isText,
    push(data, mode) {
      const bytes = toBytes(data);
      const before = strm.total_in;
      let fault: Fault | undefined;
      let at = 0;
      while (at < bytes.length && !fault && !decoder?.finished) {
        const slice = bytes.subarray(at, at + Math.min(FIRST_SLICE_LENGTH + before + 3 * at, LONGEST_SLICE));
        at += slice.length;
        fault = feed(slice);
      }
      const end = fault || at === 0 ? undefined : findEnd(before + at, bytes[at - 1]);
      strm.total_in = end ?? before + at;
      strm.next_in = Math.max(strm.total_in - before, 0);
      strm.avail_in = bytes.length - strm.next_in;
      if (fault) return fault;
      const isOver = end !== undefined || mode === Z_FINISH;
      if (isOver || mode !== Z_NO_FLUSH) chunker.flush();
      if (!isOver) return 'more';
      if (end === undefined) return (decoder && drain(decoder.end())) ?? CUT_SHORT;
      if (readText) emit(readText(new Uint8Array(0), true));
      return 'end';
    },
  };
}

/** Decompresses a chunk at a time. It ends by itself where the compressed data does. */
export interface Inflate extends Stream<InflateOptions, Uint8ArrayReturnType | string> {
  /** The header of the first gzip member, once `done`. */
  header?: (Header & { xflags?: number; extra_len?: number; done?: boolean }) | undefined;
}
export const Inflate: { new (options?: InflateOptions): Inflate; prototype: Inflate } =
  /* @__PURE__ */ streamClass('Inflate', startInflate);
