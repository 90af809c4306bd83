import { Decoder } from '../../core/codec/decoder.ts';
import type { Reader } from '../../core/codec/format.ts';
import { HAS_OUTPUT } from '../../core/codec/input.ts';
import { needsEndBlock } from '../../formats/gzip/bgzf.ts';
import { Gunzip } from '../../formats/gzip/gunzip.ts';
import { GZIP_MAGIC, type GzipHeader, TRAILER_SIZE } from '../../formats/gzip/gzip-header.ts';
import { gzipReader, isMemberNext } from '../../formats/gzip/read-gzip.ts';
import { Source } from '../../node/files/source.ts';

/** What the command reports about a file, filled in as it is decoded. */
export interface Findings {
  /** That of the first member. */
  header?: GzipHeader;
  /** The bytes in all headers and trailers. */
  framing: number;
  /** Something other than zeros follows the last member. */
  hasGarbage: boolean;
  /** It is BGZF, and may be cut between two blocks. */
  lacksEndBlock?: boolean;
}

/** A decoder that treats what is not gzip as GNU gzip does. */
export class GnuGunzip extends Decoder {
  constructor(findings: Findings, copiesOtherData: boolean) {
    const read: Reader['read'] = function* (input, output, threads) {
      let memberOffset = 0;
      const members = gzipReader({
        onHeader(header) {
          findings.header ??= header;
          findings.framing += input.position - memberOffset + TRAILER_SIZE;
        },
        onMember(member) {
          memberOffset = member.offset + member.size;
          findings.lacksEndBlock = needsEndBlock(member);
        },
      });
      const isGzip = (yield* isMemberNext(input)) && input.length >= GZIP_MAGIC.length;
      if (isGzip || !copiesOtherData) yield* members.read(input, output, threads);
      while (!findings.hasGarbage && (yield* input.wait(1))) {
        const rest = input.take(input.length);
        if (copiesOtherData) output.write(rest);
        else findings.hasGarbage = rest.some((byte) => byte !== 0);
        yield HAS_OUTPUT;
      }
    };
    super({ trailing: 'ignore' }, { read });
  }
}

/** The first header of a file, or nothing if it ends too soon. */
export async function readFirstHeader(path: string): Promise<GzipHeader | undefined> {
  const source = await Source.open(path, { regularOnly: true });
  let first: GzipHeader | undefined;
  const decoder = new Gunzip({
    trailing: 'ignore',
    onHeader(header) {
      first ??= header;
    },
  });
  try {
    for await (const chunk of source) {
      decoder.push(chunk).pull();
      if (first) break;
    }
    return first;
  } finally {
    source.close();
  }
}
