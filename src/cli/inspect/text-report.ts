import { printable } from '../display/print.ts';
import { showCount } from '../display/show.ts';
import { codeTables } from './code-tables.ts';
import { describeGrowth, growthTables } from './growth.ts';
import { describeGzipping, legendOf, overviewTables } from './overview.ts';
import { shareTables } from './shares.ts';
import type { Subject } from './subject.ts';
import { symbolLines } from './symbols.ts';
import { showCost, showShare, tableLines } from './table.ts';

export interface Detail {
  codes?: boolean;
  symbols?: boolean;
  all?: boolean;
}

export const rowLimit = ({ all }: Detail): number => (all ? Infinity : 20);

export function* textReport(subject: Subject, detail: Detail): Iterable<string> {
  const { codes, symbols } = detail;
  const { name, inspection, gzippedAtLevel, attribution, growth } = subject;
  const { size, content, fault } = inspection;
  const limit = rowLimit(detail);
  const rate =
    fault || content.length === 0
      ? ''
      : ` (${showShare(size, content.length)}, ${showCost(8 * size, content.length)} bits a byte)`;
  yield `${printable(name)}: ${legendOf(inspection).title}, ${showCount(size)} bytes for ${showCount(content.length)} of content${rate}`;
  if (growth) yield describeGrowth(growth);
  if (gzippedAtLevel !== undefined) yield describeGzipping(gzippedAtLevel);
  if (fault) yield `Shown up to the fault at bit ${showCount(fault.bitOffset)}.`;

  const shares = attribution ? shareTables(attribution, content.length, limit) : [];
  for (const table of [...growthTables(growth, limit), ...shares, ...overviewTables(inspection, limit)])
    yield* tableLines(table);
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
