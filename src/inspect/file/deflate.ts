// The three wrappers of DEFLATE, read by the same code as when decompressing.

import type { Input, Steps } from '../../core/codec/input.ts';
import { updateAdler32, updateCrc32 } from '../../core/kernels/checksum.ts';
import { isMemberNext, readGzipHeader, readGzipTrailer } from '../../formats/gzip/read-gzip.ts';
import { readZlibHeader, readZlibTrailer } from '../../formats/gzip/read-zlib.ts';
import type { DeflateMember } from './inspection.ts';
import type { Recording } from './recording.ts';
import { traceDeflate } from './trace-deflate.ts';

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

export function* inspectDeflate(
  format: 'gzip' | 'zlib' | 'raw',
  input: Input,
  recording: Recording,
  members: DeflateMember[],
  dictionary?: Uint8Array,
): Steps {
  do {
    const member: DeflateMember = { ...recording.open(), blocks: [] };
    members.push(member);
    try {
      if (format === 'gzip') yield* traceGzip(input, recording, member);
      else if (format === 'zlib') yield* traceZlib(input, recording, member, dictionary);
      else yield* traceDeflate(input, recording, member.blocks, dictionary);
    } finally {
      recording.close(member);
    }
  } while (format === 'gzip' && (yield* isMemberNext(input)));
}
