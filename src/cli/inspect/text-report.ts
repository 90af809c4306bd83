import { showCount } from '../display/show.ts';
import { printable } from '../print.ts';
import { codeTables } from './code-tables.ts';
import { describeGzipping, FORMAT_NAMES, overviewTables } from './overview.ts';
import { shareTables } from './shares.ts';
import type { Subject } from './subject.ts';
import { symbolLines } from './symbols.ts';
import { showCost, showShare, tableLines } from './table.ts';

export interface Detail {
  codes?: boolean;
  symbols?: boolean;
  all?: boolean;
}

const ROW_LIMIT = 20;

export function* textReport(subject: Subject, { codes, symbols, all }: Detail): Iterable<string> {
  const { name, inspection, gzippedAtLevel, attribution } = subject;
  const { format, size, content, fault } = inspection;
  const limit = all ? Number.POSITIVE_INFINITY : ROW_LIMIT;
  const rate =
    fault || content.length === 0
      ? ''
      : ` (${showShare(size, content.length)}, ${showCost(8 * size, content.length)} bits a byte)`;
  yield `${printable(name)}: ${FORMAT_NAMES[format]}, ${showCount(size)} bytes for ${showCount(content.length)} of content${rate}`;
  if (gzippedAtLevel !== undefined) yield describeGzipping(gzippedAtLevel);
  if (fault) yield `Shown up to the fault at bit ${showCount(fault.bitOffset)}.`;

  for (const table of overviewTables(inspection, limit)) yield* tableLines(table);
  if (attribution)
    for (const table of shareTables(attribution, content.length, limit)) yield* tableLines(table);
  if (codes) {
    let hasCodes = false;
    for (const table of codeTables(inspection)) {
      hasCodes = true;
      yield* tableLines(table);
    }
    if (!hasCodes) yield '\nNo block has a code table.';
  }
  if (symbols) yield* symbolLines(inspection);
}
