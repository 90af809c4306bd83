// Builds and takes apart archives without the product, so that tests can have what its writer would never make.
import { crc32, deflateRawSync } from 'node:zlib';
import { noise, prose } from '../support/random.ts';

/** Little-endian numbers, each given as its width in bytes and its value. */
export function numbers(...pairs) {
  return Buffer.concat(
    pairs.map(([width, value]) => {
      const bytes = Buffer.alloc(8);
      bytes.writeBigUInt64LE(BigInt(value));
      return bytes.subarray(0, width);
    }),
  );
}

export const field = (id, data) => Buffer.concat([numbers([2, id], [2, data.length]), Buffer.from(data)]);

/** 2020-06-15 at 12:00. */
const DOS_TIME = 0x50cf6000;

/**
 * An entry's local header, descriptor and directory record. `descriptor` is the length of one: 12, 16, 20 or 24.
 * Sizes and offsets are cut to 32 bits, as macOS does.
 */
export function recordsOf(entry, { crc, size, compressedSize }, offset) {
  const {
    method = 0,
    descriptor,
    system = 3,
    mode = 0o100644,
    flags = 0,
    comment = '',
    time = DOS_TIME,
  } = entry;
  const [name, extra] = [Buffer.from(entry.name), Buffer.from(entry.extra ?? '')];
  const common = (isKnown, extraLength) =>
    numbers(
      [2, 20],
      [2, flags | (descriptor ? 8 : 0)],
      [2, method],
      [4, time],
      ...[crc, compressedSize, size].map((value) => [4, isKnown ? value : 0]),
      [2, name.length],
      [2, extraLength],
    );
  const width = descriptor > 16 ? 8 : 4;
  const localExtra = Buffer.concat([
    width === 8 ? field(1, Buffer.alloc(16)) : Buffer.alloc(0),
    Buffer.from(entry.localExtra ?? extra),
  ]);
  const closing = numbers([4, 0x08074b50], [4, crc], [width, compressedSize], [width, size]);
  return {
    header: Buffer.concat([
      numbers([4, 0x04034b50]),
      common(!descriptor, localExtra.length),
      name,
      localExtra,
    ]),
    descriptor: closing.subarray(closing.length - (descriptor ?? 0)),
    record: Buffer.concat([
      numbers([4, 0x02014b50], [1, 30], [1, system]),
      common(true, extra.length),
      numbers([2, comment.length], [4, 0], [2, 0], [2, system === 3 ? mode : 0], [4, offset]),
      name,
      extra,
      Buffer.from(comment),
    ]),
  };
}

export function endOf(records, offset, comment = '') {
  const [directory, text] = [Buffer.concat(records), Buffer.from(comment)];
  const counts = [2, records.length];
  const end = numbers(
    [4, 0x06054b50],
    [4, 0],
    counts,
    counts,
    [4, directory.length],
    [4, offset],
    [2, text.length],
  );
  return Buffer.concat([directory, end, text]);
}

/** An archive, and where each entry lies in it. An entry's `gap` follows it, and one that `isUnlisted` has no record. */
export function craft(
  entries,
  { prefix = '', isAdjusted = true, comment = '', order = (records) => records } = {},
) {
  const parts = [Buffer.from(prefix)];
  const [records, spans, base] = [[], [], isAdjusted ? 0 : parts[0].length];
  let position = parts[0].length;
  for (const entry of entries) {
    const content = Buffer.from(entry.content ?? '');
    const data = entry.data ?? (entry.method === 8 ? deflateRawSync(content) : content);
    const summary = { crc: crc32(content), size: entry.size ?? content.length, compressedSize: data.length };
    const { header, descriptor, record } = recordsOf(entry, summary, position - base);
    const [gap, end] = [
      Buffer.from(entry.gap ?? ''),
      position + header.length + data.length + descriptor.length,
    ];
    parts.push(header, data, descriptor, gap);
    if (!entry.isUnlisted) records.push(record);
    spans.push({
      name: String(entry.name),
      content,
      start: position,
      dataStart: position + header.length,
      end,
    });
    position = end + gap.length;
  }
  return {
    bytes: Buffer.concat([...parts, endOf(order(records), position - base, comment)]),
    spans,
    directoryStart: position,
  };
}

const INNER = craft([
  { name: 'inner.txt', content: prose(300, 5), method: 8, descriptor: 16 },
  { name: 'inner.bin', content: noise(200, 5) },
]).bytes;

/** Every way to frame an entry, with archives inside that must not be taken for part of the outer one. */
export const MIXED = [
  { name: 'stored', content: noise(500) },
  { name: 'dir/', mode: 0o40750 },
  { name: 'dir/deflated', content: prose(3000), method: 8, mode: 0o100755, comment: 'a note' },
  ...[12, 16, 20, 24].flatMap((descriptor) => [
    { name: `deflated-${descriptor}`, content: prose(900, descriptor), method: 8, descriptor },
    { name: `stored-${descriptor}`, content: noise(150, descriptor), descriptor },
    { name: `empty-${descriptor}`, descriptor, method: descriptor === 16 ? 0 : 8 },
  ]),
  { name: 'zeros', content: Buffer.alloc(120), descriptor: 16 },
  { name: 'nested.zip', content: INNER },
  { name: 'nested-streamed.zip', content: INNER, descriptor: 16 },
  {
    name: 'nested-in-blocks.zip',
    content: INNER,
    method: 8,
    data: deflateRawSync(INNER, { level: 0 }),
    descriptor: 16,
  },
  { name: 'link', content: 'stored', mode: 0o120777 },
  { name: 'größe.txt', content: prose(200, 9), method: 8, flags: 0x800 },
];

/**
 * An archive's bytes by part: what comes before the entries, each entry's directory record with its offset blanked,
 * its bytes up to the next entry, and the comment.
 */
export function dissect(archive) {
  const bytes = Buffer.from(archive);
  const end = bytes.lastIndexOf('PK\x05\x06', -22, 'latin1');
  const hasWideEnd = end >= 76 && bytes.readUInt32LE(end - 20) === 0x07064b50;
  const wide = (at) => Number(bytes.readBigUInt64LE(at));
  const [length, offset] = hasWideEnd
    ? [wide(end - 36), wide(end - 28)]
    : [bytes.readUInt32LE(end + 12), bytes.readUInt32LE(end + 16)];
  const isInPlace = offset + 4 <= bytes.length && bytes.readUInt32LE(offset) === 0x02014b50;
  const start = isInPlace ? offset : end - (hasWideEnd ? 76 : 0) - length;
  const entries = [];
  for (let at = start; bytes.readUInt32LE(at) === 0x02014b50; ) {
    const [name, extra, comment] = [28, 30, 32].map((where) => bytes.readUInt16LE(at + where));
    const record = Buffer.from(bytes.subarray(at, at + 46 + name + extra + comment));
    let [where, width] = [42, 4];
    if (record.readUInt32LE(42) === 0xffffffff) {
      for (where = 46 + name; record.readUInt16LE(where) !== 1; ) where += 4 + record.readUInt16LE(where + 2);
      [where, width] = [
        where + 4 + 8 * [20, 24].filter((size) => record.readUInt32LE(size) === 0xffffffff).length,
        8,
      ];
    }
    const position = start - offset + record.readUInt32LE(where);
    entries.push({ position, record: record.fill(0, where, where + width) });
    at += record.length;
  }
  const starts = [...entries.map(({ position }) => position), start].sort((a, b) => a - b);
  return {
    prefix: bytes.subarray(0, starts[0]),
    entries: entries.map(({ position, record }) => ({
      record,
      local: bytes.subarray(position, starts[starts.indexOf(position) + 1]),
    })),
    comment: bytes.subarray(end + 22),
  };
}
