import { checkType } from '../../core/arguments.ts';
import { readUint16, readUint32, startsLike } from '../../core/bytes.ts';
import type { Format, Reader } from '../../core/codec/format.ts';
import type { Input, Steps } from '../../core/codec/input.ts';
import type { Output } from '../../core/codec/output.ts';
import { damaged } from '../../core/errors.ts';
import type { SplitterName, Threads } from '../../core/tasks/threads.ts';
import { decodeUtf8 } from '../../core/text.ts';
import { refuseFormat } from '../../detect/wrong-format.ts';
import * as gzip from './gzip-header.ts';
import { crc32ByInflater, Inflater } from './inflater.ts';
import { MAX_EXPANSION } from './window.ts';

/** One of the gzip streams that a file has end to end. */
export interface GzipMember {
  /** What it says of itself. */
  header: gzip.GzipHeader;
  /** Where the member begins in the input. */
  offset: number;
  /** How many bytes it takes there, with its header and trailer. */
  size: number;
  /** Where its content begins in the output. */
  outputOffset: number;
  /** How long its content is. */
  outputLength: number;
}

/** Which members of a gzip file to read, and who is told of them. */
export interface MemberOptions {
  /** Stop after the first member, and treat any others as trailing data. */
  singleMember?: boolean;
  /** Called with each member's header, before its content. It must not call the decoder. */
  onHeader?(header: gzip.GzipHeader): void;
  /** Called when a member is complete and verified. */
  onMember?(member: GzipMember): void;
}

export const GZIP_SPLITTER: SplitterName<MemberOptions> = 'gzip';

const HEADER = 'the gzip header';
const TEXT_FIELDS = [
  [gzip.HAS_NAME, 'name'],
  [gzip.HAS_COMMENT, 'comment'],
] as const;

/** The RFC says Latin-1, but most programs store a file's name as it is, which today is UTF-8. */
function decodeText(bytes: Uint8Array): string {
  try {
    return decodeUtf8(bytes);
  } catch {
    return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  }
}

/** Waits for the zero that ends the text at `start` of the waiting input, and gives its index. */
function* findTextEnd(input: Input, start: number): Steps<number> {
  for (let at = start; at <= start + gzip.MAX_TEXT_SIZE; at++) {
    if (at === input.length) yield* input.require(at + 1, HEADER);
    if (input.at(at) === 0) return at;
  }
  throw damaged('CORRUPT', 'long_name', input.position + start, 'A name or comment is longer than 1 MiB');
}

export function startsLikeGzip(bytes: Uint8Array): boolean {
  return startsLike(gzip.GZIP_MAGIC, bytes);
}

export function* isMemberNext(input: Input): Steps<boolean> {
  if (input.length < gzip.GZIP_MAGIC.length) yield* input.wait(gzip.GZIP_MAGIC.length);
  return input.length > 0 && startsLikeGzip(input.peek(gzip.GZIP_MAGIC.length));
}

/** Nothing is consumed until the header is whole, since its checksum covers all of it. */
export function* readGzipHeader(input: Input): Steps<gzip.GzipHeader> {
  if (!(yield* isMemberNext(input)) && input.length > 0) yield* refuseFormat(input, ['gzip']);
  let size = gzip.FIXED_HEADER_SIZE;
  yield* input.require(size, HEADER);
  const { position } = input;
  const flags = input.at(3);
  if (input.at(2) !== gzip.DEFLATE_METHOD)
    throw damaged('CORRUPT', 'gzip_method', position + 2, 'The gzip method is not DEFLATE');
  if (flags & gzip.RESERVED_FLAGS)
    throw damaged('CORRUPT', 'gzip_flags', position + 3, 'The gzip header has reserved flags');
  const header: gzip.GzipHeader = {
    mtime: input.uint32At(4),
    extraFlags: input.at(8),
    os: input.at(9),
    text: (flags & gzip.IS_TEXT) !== 0,
    headerCrc: (flags & gzip.HAS_HEADER_CRC) !== 0,
  };

  if (flags & gzip.HAS_EXTRA) {
    const start = size + 2;
    yield* input.require(start, HEADER);
    size = start + readUint16(input.peek(), size);
    yield* input.require(size, HEADER);
    header.extra = input.peek().slice(start, size);
  }
  for (const [flag, field] of TEXT_FIELDS) {
    if (!(flags & flag)) continue;
    const end = yield* findTextEnd(input, size);
    header[field] = decodeText(input.peek().subarray(size, end));
    size = end + 1;
  }
  if (header.headerCrc) {
    yield* input.require(size + 2, HEADER);
    if (readUint16(input.peek(), size) !== (crc32ByInflater(input.peek(size)) & 0xffff)) {
      throw damaged(
        'CHECKSUM',
        'header_checksum',
        position + size,
        'The gzip header does not match its checksum',
      );
    }
    size += 2;
  }
  input.skip(size);
  return header;
}

/** Consumes a member's trailer, and throws unless it is that of `length` bytes with this checksum. */
export function* readGzipTrailer(input: Input, crc: number, length: number): Steps {
  // One by one, so that the CRC-32 is verified even if the length is cut off.
  for (let field = 0; field < 2; field++) {
    if (input.length < 4) yield* input.require(4, 'the gzip trailer');
    if (input.uint32At(0) !== (field ? length >>> 0 : crc)) {
      const fault = field ? 'have its stored length' : 'match its CRC-32';
      throw damaged('CHECKSUM', field ? 'length' : 'checksum', input.position, `The data does not ${fault}`);
    }
    input.skip(4);
  }
}

function* readMember(input: Input, output: Output, options: MemberOptions): Steps {
  const offset = input.position;
  const outputOffset = output.position;
  const header = yield* readGzipHeader(input);
  options.onHeader?.(header);
  const crc = yield* new Inflater().run(input, (content) => output.write(content), true);
  const outputLength = output.position - outputOffset;
  yield* readGzipTrailer(input, crc, outputLength);
  options.onMember?.({ header, offset, size: input.position - offset, outputOffset, outputLength });
}

/** Decodes gzip members laid end to end. */
function* readMembers(input: Input, output: Output, options: MemberOptions, threads?: Threads): Steps {
  const { position } = input;
  if (threads && !options.singleMember) yield* threads.readAhead(GZIP_SPLITTER, input, output, options);
  if (input.position === position) yield* readMember(input, output, options);
  while (!options.singleMember && (yield* isMemberNext(input))) yield* readMember(input, output, options);
}

export function gzipReader({ singleMember, onHeader, onMember }: MemberOptions): Reader {
  const options = {
    singleMember: checkType('singleMember', singleMember, 'boolean'),
    onHeader: checkType('onHeader', onHeader, 'function'),
    onMember: checkType('onMember', onMember, 'function'),
  };
  return {
    read: (input, output, threads) => readMembers(input, output, options, threads),
    claimedLength: singleMember ? undefined : claimedGzipLength,
  };
}

/** The length that the last member of a whole input claims, if it could be true. */
export function claimedGzipLength(data: Uint8Array): number {
  const length =
    data.length < gzip.FIXED_HEADER_SIZE + gzip.TRAILER_SIZE ? 0 : readUint32(data, data.length - 4);
  // Content much shorter than the input is that of one member among many.
  return length <= data.length * MAX_EXPANSION && length >= data.length / 2 ? length : 0;
}

export const gzipFormat: Format<'gzip'> = {
  name: 'gzip',
  title: 'gzip',
  suffixes: { '.gz': '', '.tgz': '.tar' },
  signatureLength: 2,
  isToldByPart: true,
  recognizes: startsLikeGzip,
};
