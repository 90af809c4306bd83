// The three wrappers of DEFLATE, read by the same code as when decompressing.

import type { Input, Steps } from '../../../core/codec/input.ts';
import { updateAdler32, updateCrc32 } from '../../../core/kernels/checksum.ts';
import type { Inspector } from '../../common/inspector.ts';
import type { Recording } from '../../common/recording.ts';
import { claimedGzipLength, isMemberNext, readGzipHeader, readGzipTrailer } from '../read-gzip.ts';
import { readZlibHeader, readZlibTrailer } from '../read-zlib.ts';
import type { DeflateMember } from './parts.ts';
import { traceDeflate } from './trace.ts';

function* traceGzip(input: Input, recording: Recording, member: DeflateMember): Steps {
  member.header = yield* readGzipHeader(input);
  let crc = 0;
  yield* traceDeflate(input, recording, member.blocks, undefined, (content) => {
    crc = updateCrc32(crc, content);
  });
  yield* readGzipTrailer(input, crc, recording.output.position - member.outputOffset);
}

function* traceZlib(
  input: Input,
  recording: Recording,
  member: DeflateMember,
  dictionary?: Uint8Array,
): Steps {
  let adler = 1;
  yield* traceDeflate(
    input,
    recording,
    member.blocks,
    yield* readZlibHeader(input, dictionary),
    (content) => {
      adler = updateAdler32(adler, content);
    },
  );
  yield* readZlibTrailer(input, adler);
}

/** A member is listed even if it has a fault. */
function inspectorOf(trace: typeof traceZlib, hasMembers = false): Inspector {
  return {
    *inspect(input, recording, members: DeflateMember[], dictionary) {
      do {
        const member: DeflateMember = { ...recording.open(), blocks: [] };
        members.push(member);
        try {
          yield* trace(input, recording, member, dictionary);
        } finally {
          recording.close(member);
        }
      } while (hasMembers && (yield* isMemberNext(input)));
    },
    claimedLength: hasMembers ? claimedGzipLength : undefined,
  };
}

export const gzipInspector = /* @__PURE__ */ inspectorOf(traceGzip, true);
export const zlibInspector = /* @__PURE__ */ inspectorOf(traceZlib);
export const rawInspector = /* @__PURE__ */ inspectorOf((input, recording, { blocks }, dictionary) =>
  traceDeflate(input, recording, blocks, dictionary),
);
