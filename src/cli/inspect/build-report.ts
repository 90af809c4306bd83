// The account of a whole build.
import { sumShares } from '../../inspect/attribute/attribute.ts';
import type { Build } from '../../inspect/build/build.ts';
import type { Duplicate } from '../../inspect/build/duplicates.ts';
import type { Growth } from '../../inspect/build/growth.ts';
import { printableJson } from '../display/output.ts';
import { printable } from '../display/print.ts';
import { showCount, showCounted } from '../display/show.ts';
import { describeGrowth, growthTables } from './growth.ts';
import { fileRow, SHARE_CAVEAT, SHARE_COLUMNS, shareTables, showAsBytes } from './shares.ts';
import { firstRows, type Table, tableLines } from './table.ts';
import { type Detail, rowLimit } from './text-report.ts';

export interface BuildSubject {
  name: string;
  build: Build;
  level: number;
  growth?: Growth;
}

const MAX_COPIES_NAMED = 4;

function duplicateRow({ name, kind, copies, extraBits }: Duplicate): string[] {
  const named = copies.slice(0, MAX_COPIES_NAMED).map((copy) => copy.name);
  const places = [...named, ...(copies.length > named.length ? ['...'] : [])].join(', ');
  return [showAsBytes(extraBits), `${name}, ${kind === 'installs' ? 'from' : 'in'} ${places}`];
}

export function buildTables({ build, growth }: BuildSubject, limit: number): Table[] {
  const { chunks, duplicates, totalBits, sources } = build;
  const byChunk: Table = {
    title: 'Chunks, in bytes',
    columns: { ...SHARE_COLUMNS, file: 'left' },
    ...firstRows(chunks, limit, (chunk) => fileRow(chunk, totalBits)),
  };
  if (sources.length === 0)
    return [
      ...growthTables(growth, limit),
      { ...byChunk, note: 'No source map was found. Build with maps to see packages and sources.' },
    ];
  const [byPackage, ...others] = shareTables(build, sumShares('', chunks).bytes, limit);
  const twice: Table = {
    title: 'Bundled more than once, in compressed bytes',
    columns: { extra: 'right', what: 'left' },
    ...firstRows(duplicates, limit, duplicateRow),
  };
  return [
    ...growthTables(growth, limit),
    byPackage,
    ...(duplicates.length > 0 ? [twice] : []),
    byChunk,
    ...others,
  ];
}

export function* textBuildReport(subject: BuildSubject, detail: Detail): Iterable<string> {
  const { name, build, level, growth } = subject;
  const { chunks, skipped, totalBits } = build;
  yield `${printable(name)}: ${showCount(totalBits / 8)} bytes to send, for ${showCount(sumShares('', chunks).bytes)} of content in ${showCounted(chunks.length, 'file')}`;
  if (growth) yield describeGrowth(growth);
  const rest =
    skipped.length > 0 ? ' Source maps, hidden files and precompressed copies are not counted.' : '';
  yield `Each file is gzipped by itself, at level ${level}.${rest}`;
  for (const table of buildTables(subject, rowLimit(detail))) yield* tableLines(table);
}

export function jsonBuildReport({ name, build, level, growth }: BuildSubject): string[] {
  const fields = {
    folder: name,
    gzippedAtLevel: level,
    size: build.totalBits / 8,
    note: SHARE_CAVEAT,
    growth,
  };
  return [printableJson(JSON.stringify({ ...fields, ...build }, null, 2))];
}
