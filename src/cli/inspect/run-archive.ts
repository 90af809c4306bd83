// `inspect` of a ZIP archive: what each entry takes, or with --entry, where the bits of one go.

import { collect } from '../../formats/zip/feed.ts';
import { checkTotal } from '../../formats/zip/read/content.ts';
import type { ZipEntry } from '../../formats/zip/records/entry.ts';
import { BZIP2, DEFLATE, DEFLATE64, STORED } from '../../formats/zip/records/numbers.ts';
import type { Sink } from '../../node/files/sink.ts';
import type { Source } from '../../node/files/source.ts';
import { printableJson } from '../display/output.ts';
import { printable } from '../display/print.ts';
import { showCount, showCounted } from '../display/show.ts';
import { openArchive } from '../zip/archives.ts';
import { htmlTablesReport } from './html/page.ts';
import { type InspectFlags, present } from './io.ts';
import { fileRow, SHARE_COLUMNS } from './shares.ts';
import { examine, type Subject, type SubjectOptions } from './subject.ts';
import { firstRows, type Table, tableLines } from './table.ts';
import { rowLimit } from './text-report.ts';

const METHODS: Record<number, string> = {
  [STORED]: 'stored',
  [DEFLATE]: 'DEFLATE',
  [DEFLATE64]: 'Deflate64',
  [BZIP2]: 'bzip2',
};
/** What an entry holds for the readers alone. */
const INTERNAL_KEYS = ['limit', 'flags', 'recordAt'];

function entryTable(entries: ZipEntry[], size: number, limit: number): Table {
  const row = ({ name, size: bytes, compressedSize, method, obstacle }: ZipEntry): string[] =>
    fileRow({ name, bytes, bits: 8 * compressedSize }, 8 * size).toSpliced(
      -1,
      0,
      obstacle ?? METHODS[method],
    );
  const costliest = entries.toSorted((a, b) => b.compressedSize - a.compressedSize);
  return {
    title: 'Entries, in bytes',
    columns: { ...SHARE_COLUMNS, method: 'left', name: 'left' },
    ...firstRows(costliest, limit, row),
    note: 'These are the sizes that the directory states. --entry NAME shows the blocks and bits of one.',
  };
}

export async function inspectArchive(
  source: Source,
  report: Sink | undefined,
  flags: InspectFlags,
): Promise<void> {
  const { codes, symbols, dictionary, sourceMap, against } = flags;
  for (const [flag, value] of Object.entries({
    codes,
    symbols,
    dictionary,
    'source-map': sourceMap,
    against,
  }))
    if (value) throw new Error(`In an archive, --${flag} needs --entry.`);
  const [{ name }, size] = [source, source.size ?? 0];
  const entries = await (await openArchive(source)).entries();
  const sum = (key: 'size' | 'compressedSize'): number =>
    entries.reduce((total, entry) => total + entry[key], 0);
  const [contentLength, overhead] = [sum('size'), size - sum('compressedSize')];
  const json = () => ({
    file: name,
    format: 'zip',
    size,
    contentLength,
    overheadBits: 8 * overhead,
    entries,
  });
  const lines = flags.json
    ? [
        printableJson(
          JSON.stringify(json(), (key, value) => (INTERNAL_KEYS.includes(key) ? undefined : value), 2),
        ),
      ]
    : [
        `${printable(name)}: ZIP, ${showCount(size)} bytes for ${showCount(contentLength)} of content in ${showCounted(entries.length, 'entry', 'entries')}`,
        `Headers and the directory take ${showCount(overhead)} bytes.`,
        ...tableLines(entryTable(entries, size, rowLimit(flags))),
      ];
  const figures = {
    'Bytes of ZIP': size,
    'Bytes of content': contentLength,
    Entries: entries.length,
    'Bytes of headers': overhead,
  };
  await present(
    report,
    () => htmlTablesReport(name, figures, (limit) => entryTable(entries, size, limit)),
    lines,
    flags,
  );
}

/** An entry's own DEFLATE or bzip2 data, or else its content, which is then taken like any file. */
export async function examineEntry(source: Source, name: string, options: SubjectOptions): Promise<Subject> {
  const reader = await openArchive(source);
  const entry = await reader.find(name);
  checkTotal([entry], options.maxOutput);
  if (entry.method === DEFLATE64)
    throw new Error('An entry that is compressed by Deflate64 cannot be inspected.');
  const data = await collect(reader.decode(entry, { isRaw: true, limit: options.maxOutput }));
  return examine(name, data, entry.method === DEFLATE ? { ...options, format: 'raw' } : options);
}
