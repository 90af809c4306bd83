// The fields of an entry's records that do not depend on its data, as they are written.
import { concatenate, readUint16, readUint32 } from '../../../core/bytes.ts';
import * as zip from './numbers.ts';

export interface Header {
  name: Uint8Array;
  comment: Uint8Array;
  flags: number;
  dosTime: number;
  /** Without the Zip64 field, which is added where it is needed. */
  extra: Uint8Array;
  /** The same for the local header, if that has other fields. */
  localExtra?: Uint8Array;
  /** The system that `attributes` are for. */
  system: number;
  attributes: number;
}

/** In seconds. The DOS fields reach from 1980 to 2107, and the NTFS field begins in 1601. */
const [DOS_START, DOS_END, LATEST] = [315_532_800, 4_354_819_198, 253_402_300_799];
const NO_FIELDS = /* @__PURE__ */ new Uint8Array(0);

export const TIME_FIELDS = [zip.TIME_FIELD, zip.NTFS_FIELD, zip.OLD_UNIX_FIELD];

function dosTimeOf(seconds: number, isLocal: boolean): number {
  const shift = isLocal ? -60 * new Date(1000 * seconds).getTimezoneOffset() : 0;
  const date = new Date(1000 * Math.min(Math.max(seconds + shift, DOS_START), DOS_END));
  const day = ((date.getUTCFullYear() - 1980) << 9) | ((date.getUTCMonth() + 1) << 5) | date.getUTCDate();
  return (day << 16) | (date.getUTCHours() << 11) | (date.getUTCMinutes() << 5) | (date.getUTCSeconds() >> 1);
}

function ntfsField(seconds: number): Uint8Array {
  const field = new Uint8Array(36);
  field.set([zip.NTFS_FIELD, 0, 32, 0, 0, 0, 0, 0, 1, 0, 24, 0]);
  const ticks =
    10_000n * BigInt(Math.max(0, 1000 * Math.min(seconds, LATEST) + zip.MILLISECONDS_BEFORE_1970));
  // It has room for the times of modification, access and creation.
  for (const at of [12, 20, 28]) new DataView(field.buffer).setBigUint64(at, ticks, true);
  return field;
}

/**
 * The DOS fields have no time zone, so an extra field gives readers the true moment. The Unix field ends in 2038, and
 * readers disagree on what comes after, so such times go into the NTFS field.
 */
export function timeFields(seconds: number | undefined, isLocal = false): Pick<Header, 'dosTime' | 'extra'> {
  if (seconds === undefined) return { dosTime: dosTimeOf(0, false), extra: NO_FIELDS };
  const extra =
    (seconds | 0) === seconds
      ? Uint8Array.of(
          zip.TIME_FIELD,
          zip.TIME_FIELD >> 8,
          5,
          0,
          1,
          seconds,
          seconds >> 8,
          seconds >> 16,
          seconds >> 24,
        )
      : ntfsField(seconds);
  return { dosTime: dosTimeOf(seconds, isLocal), extra };
}

/** `mode` has the type of the file too. */
export function attributesOf(mode: number): Pick<Header, 'system' | 'attributes'> {
  const isFolder = (mode & zip.TYPE_MASK) === zip.FOLDER_TYPE;
  return { system: zip.UNIX, attributes: (mode << 16) | (isFolder ? zip.DOS_FOLDER : 0) };
}

/** The whole extra fields whose ids are not among `ids`. */
export function withoutFields(extra: Uint8Array, ids: number[]): Uint8Array {
  const kept: Uint8Array[] = [];
  for (let at = 0, end = 0; at + 4 <= extra.length; at = end) {
    end = at + 4 + readUint16(extra, at + 2);
    if (end <= extra.length && !ids.includes(readUint16(extra, at))) kept.push(extra.subarray(at, end));
  }
  return concatenate(kept);
}

/** The three parts of a directory record that have no fixed length. */
export function partsOfRecord(record: Uint8Array): Pick<Header, 'name' | 'extra' | 'comment'> {
  const nameEnd = zip.CENTRAL_HEADER_SIZE + readUint16(record, 28);
  const extraEnd = nameEnd + readUint16(record, 30);
  return {
    name: record.subarray(zip.CENTRAL_HEADER_SIZE, nameEnd),
    extra: record.subarray(nameEnd, extraEnd),
    comment: record.subarray(extraEnd, extraEnd + readUint16(record, 32)),
  };
}

/** What a directory record says, so that its entry can be written again. */
export function headerOf(record: Uint8Array, localExtra?: Uint8Array): Header {
  const { name, extra, comment } = partsOfRecord(record);
  return {
    name,
    comment,
    flags: readUint16(record, 8) & (zip.IS_UTF8 | zip.EFFORT),
    dosTime: readUint32(record, 12),
    extra: withoutFields(extra, [zip.ZIP64_FIELD]),
    localExtra: localExtra && withoutFields(localExtra, [zip.ZIP64_FIELD]),
    system: record[5],
    attributes: readUint32(record, 38),
  };
}
