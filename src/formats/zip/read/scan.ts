// Reads an archive from front to back, by its local headers. The stream reader and salvage are both built on this.
import { readUint16, readUint32 } from '../../../core/bytes.ts';
import { HAS_OUTPUT, type Input, runToEnd, type Steps, wholeInput } from '../../../core/codec/input.ts';
import { crc32ByInflater } from '../../gzip/inflater.ts';
import type { ReadSettings } from '../options.ts';
import { DESCRIPTOR_LOOKAHEAD, type Descriptor, descriptorAt } from '../records/descriptor.ts';
import {
  centralSizeAt,
  entryError,
  findField,
  type PlacedEntry,
  readEntry,
  type Summary,
} from '../records/entry.ts';
import { partsOfRecord } from '../records/header.ts';
import * as zip from '../records/numbers.ts';
import { decode, type Emit, passOn, readContent, verify } from './content.ts';

/** An entry as its local header has it. */
export interface LocalEntry {
  entry: PlacedEntry;
  /** The header in the layout of a directory record, so that one parser serves both. */
  record: Uint8Array;
  dataStart: number;
  /** From the header, or else from the descriptor once that is read. */
  stated: Summary | undefined;
  /** Where its data and any descriptor end, once that is known. */
  end: number | undefined;
}

const FIRST_BYTE = 0x50;
const SEARCH_STEP = 0x4_0000;
/** No version of the format and no method has a higher number, and no system allows a longer path. */
const [MAX_VERSION, MAX_METHOD, MAX_NAME_LENGTH] = [100, 99, 4096];

/** A local header does not say which system made it, nor whether a name without a slash is a folder's. */
export const plainName = ({ name }: { name: string }): string =>
  name.replaceAll('\\', '/').replace(/\/$/, '');

/** Programs that make or hold archives have the signatures among their constants, so the fields after them count too. */
function isPlausible(bytes: Uint8Array): boolean {
  const signature = readUint32(bytes, 0);
  if (signature !== zip.LOCAL_HEADER && signature !== zip.CENTRAL_HEADER) return false;
  const at = signature === zip.LOCAL_HEADER ? 4 : 6;
  const nameLength = readUint16(bytes, at + 22);
  return (
    bytes[at] <= MAX_VERSION &&
    readUint16(bytes, at + 4) <= MAX_METHOD &&
    nameLength > 0 &&
    nameLength <= MAX_NAME_LENGTH
  );
}

/**
 * Skips to the next record that has one of `signatures`, and gives that. It gives nothing at the end of the input, or
 * after `most` bytes. A record that is not right at the start must be a plausible header.
 */
export function* findRecord(input: Input, signatures: number[], most = Infinity): Steps<number | undefined> {
  const start = input.position;
  while (input.position - start <= most && (input.length >= 4 || (yield* input.wait(4)))) {
    const signature = input.uint32At(0);
    if (signatures.includes(signature)) {
      if (input.position === start) return signature;
      yield* input.wait(zip.CENTRAL_HEADER_SIZE);
      if (isPlausible(input.peek(zip.CENTRAL_HEADER_SIZE))) return signature;
    }
    const next = input.peek().indexOf(FIRST_BYTE, 1);
    input.skip(next === -1 ? input.length : next);
  }
  return undefined;
}

/** Consumes a directory record, and gives a copy. */
export function* readCentralRecord(input: Input): Steps<Uint8Array> {
  yield* input.require(zip.CENTRAL_HEADER_SIZE, "the archive's directory");
  const size = centralSizeAt(input.peek(zip.CENTRAL_HEADER_SIZE), 0);
  yield* input.require(size, "the archive's directory");
  return input.take(size).slice();
}

const zip64FieldOf = (record: Uint8Array): Uint8Array | undefined =>
  findField(partsOfRecord(record).extra, zip.ZIP64_FIELD);

export function* readLocalHeader(input: Input, settings: ReadSettings): Steps<LocalEntry> {
  const { position } = input;
  yield* input.require(zip.LOCAL_HEADER_SIZE, "an entry's header");
  const size = zip.LOCAL_HEADER_SIZE + (input.uint32At(26) & zip.MAX_16) + (input.uint32At(26) >>> 16);
  yield* input.require(size, "an entry's header");
  const header = input.take(size);
  const record = new Uint8Array(size + zip.CENTRAL_HEADER_SIZE - zip.LOCAL_HEADER_SIZE);
  record.set(header.subarray(4, zip.LOCAL_HEADER_SIZE), 6);
  record.set(header.subarray(zip.LOCAL_HEADER_SIZE), zip.CENTRAL_HEADER_SIZE);
  // Here the Zip64 field holds both sizes, even if only one of them is marked as wide.
  const isWide = readUint32(record, 20) === zip.MAX_32 || readUint32(record, 24) === zip.MAX_32;
  if (isWide && (zip64FieldOf(record)?.length ?? 0) >= 16) record.fill(0xff, 20, 28);
  const entry = readEntry(record, 0, position, 0, settings);
  const dataStart = input.position;
  return entry.flags & zip.HAS_DESCRIPTOR
    ? { entry, record, dataStart, stated: undefined, end: undefined }
    : { entry, record, dataStart, stated: entry, end: dataStart + entry.compressedSize };
}

function close(
  local: LocalEntry,
  input: Input,
  { crc32, size, compressedSize, length }: Descriptor,
): Summary {
  // The first half of a wide descriptor can pass for a narrow one.
  const mayBeCut = length <= 16 && input.length < length + 8 && zip64FieldOf(local.record);
  if (mayBeCut) throw entryError('TRUNCATED', 'entry_cut', local.entry, 'is cut short');
  input.skip(length);
  local.end = input.position;
  local.stated = { method: local.entry.method, crc32, size, compressedSize };
  return local.stated;
}

/**
 * Consumes data that does not mark its own end, up to and with the first descriptor that states its own distance from
 * the start and that `isEnd` accepts.
 */
function* searchDescriptor(
  local: LocalEntry,
  input: Input,
  emit: Emit,
  isEnd: (descriptor: Descriptor) => boolean,
): Steps<Summary> {
  for (;;) {
    yield* input.wait(DESCRIPTOR_LOOKAHEAD + 1);
    const bytes = input.peek(SEARCH_STEP);
    if (bytes.length === 0)
      throw entryError('TRUNCATED', 'entry_cut', local.entry, 'is cut short, or has lost its descriptor');
    const count = bytes.length - (input.ended && bytes.length === input.length ? 0 : DESCRIPTOR_LOOKAHEAD);
    const distance = input.position - local.dataStart;
    let descriptor: Descriptor | undefined;
    let at = 0;
    for (let low = distance | 0; at < count; at++, low = (low + 1) | 0) {
      // The low half of the compressed size is the second or the third word, so few positions need a closer look.
      if (!holds(bytes, at + 4, low) && !holds(bytes, at + 8, low)) continue;
      descriptor = descriptorAt(bytes, at, distance + at);
      if (descriptor) break;
    }
    emit(input.take(at));
    if (descriptor && isEnd(descriptor)) return close(local, input, descriptor);
    if (descriptor) emit(input.take(1));
    yield HAS_OUTPUT;
  }
}

const holds = (bytes: Uint8Array, at: number, value: number): boolean =>
  bytes[at] === (value & 0xff) && readUint32(bytes, at) === value >>> 0;

/** Consumes what is left of an entry without decoding it. */
export function* skipData(local: LocalEntry, input: Input): Steps {
  if (local.end === undefined)
    yield* searchDescriptor(
      local,
      input,
      () => {},
      ({ isFollowed }) => isFollowed,
    );
  else yield* passOn(input, local.end, () => {});
}

function* readStoredData(local: LocalEntry, input: Input, emit: Emit): Steps<Summary> {
  let crc32 = 0;
  function take(content: Uint8Array): void {
    crc32 = crc32ByInflater(content, crc32);
    emit(content);
  }
  // Twelve zeros would pass for the descriptor of an empty file, so the checksum alone counts only with a signature.
  const isEnd = (found: Descriptor): boolean =>
    found.isFollowed || (found.hasSignature && found.crc32 === crc32);
  const { compressedSize } = yield* searchDescriptor(local, input, take, isEnd);
  return { method: zip.STORED, crc32, size: compressedSize, compressedSize };
}

function* readCompressedData(
  local: LocalEntry,
  input: Input,
  emit: Emit,
  { bzip2 }: ReadSettings,
): Steps<Summary> {
  const { entry } = local;
  yield* input.wait(DESCRIPTOR_LOOKAHEAD);
  const hasNoData = descriptorAt(input.peek(DESCRIPTOR_LOOKAHEAD), 0, 0)?.isFollowed;
  const found = yield* decode(entry, input, emit, bzip2, hasNoData ? input.position : Infinity);
  const isWhole = yield* input.wait(DESCRIPTOR_LOOKAHEAD);
  const descriptor = descriptorAt(input.peek(DESCRIPTOR_LOOKAHEAD), 0, found.compressedSize);
  if (!isWhole && !descriptor?.isFollowed) throw entryError('TRUNCATED', 'entry_cut', entry, 'is cut short');
  if (!descriptor)
    throw entryError('CORRUPT', 'entry_data', entry, 'is damaged: no descriptor follows its data');
  close(local, input, descriptor);
  return found;
}

/** Consumes and verifies the data of an entry that has no obstacle, and gives its true sizes. */
export function* readData(
  local: LocalEntry,
  input: Input,
  emit: Emit,
  settings: ReadSettings,
): Steps<Summary> {
  const { entry, stated } = local;
  if (stated) {
    yield* readContent(entry, input, emit, settings.bzip2);
    return stated;
  }
  const found = yield* entry.method === zip.STORED
    ? readStoredData(local, input, emit)
    : readCompressedData(local, input, emit, settings);
  verify(entry, local.stated as Summary, found);
  return found;
}

/** Whether a file has an entry near its `start`, or a part of a directory near its `end`. */
export function holdsRecords(start: Uint8Array, end: Uint8Array = new Uint8Array(0)): boolean {
  const holds = (bytes: Uint8Array, signature: number): boolean =>
    runToEnd(findRecord(wholeInput(bytes), [signature])) !== undefined;
  return holds(start, zip.LOCAL_HEADER) || holds(end, zip.CENTRAL_HEADER);
}
