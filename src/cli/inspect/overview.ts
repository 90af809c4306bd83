// The file as a whole: its size, where its bits go, its members and its blocks.
import type { Extent, Fault, Member } from '../../formats/common/inspection.ts';
import type { Legend, Share } from '../../formats/common/inspector.ts';
import { type Inspection, LEGENDS } from '../../formats/inspectors.ts';
import { showCount, showSymbol } from '../display/show.ts';
import { firstRows, showCost, showShare, type Table } from './table.ts';

/** What the blocks of all formats have. One may stand for a `count` of empty ones. */
export type Block = Extent & { type: string; count?: number };

export const legendOf = ({ format }: Inspection) => LEGENDS[format] as unknown as Legend<Block>;

export const blocksOf = ({ members }: { members: Member<Block>[] }): Block[] =>
  members.flatMap(({ blocks }) => blocks);

const EXTENT_COLUMNS = { 'at bit': 'right', bits: 'right', content: 'right', 'bits/byte': 'right' } as const;

export function describeGzipping(level: number): string {
  return `The file was taken to be uncompressed, so it was gzipped first, at level ${level}.`;
}

export function describeFault({ code, bitOffset, message }: Fault): string {
  return `Fault at bit ${bitOffset} (${code}): ${message}`;
}

function extentCells({ bitOffset, bitLength, outputLength }: Extent): string[] {
  return [...[bitOffset, bitLength, outputLength].map(showCount), showCost(bitLength, outputLength)];
}

function sum<Item>(items: Item[], measure: (item: Item) => number): number {
  return items.reduce((total, item) => total + measure(item), 0);
}

function budgetTable(inspection: Inspection): Table {
  const total = 8 * inspection.size;
  const content: Share = ['content', inspection.content.length, total - inspection.overheadBits];
  const blocks = blocksOf(inspection);
  const parts = legendOf(inspection).shares(content, (measure) => sum(blocks, measure));
  const rest = inspection.fault ? 'framing and what was not read' : 'framing and checksums';
  parts.push([rest, undefined, total - sum(parts, (part) => part[2])], ['total', undefined, total]);
  return {
    title: 'Where the bits go',
    columns: { part: 'left', count: 'right', bits: 'right', share: 'right' },
    rows: parts.map(([name, count, bits]) => [
      name,
      count === undefined ? '' : showCount(count),
      showCount(bits),
      showShare(bits, total),
    ]),
  };
}

function memberTable(inspection: Inspection, limit: number): Table {
  const { describe } = legendOf(inspection);
  const quote = (text: string) => showSymbol(text.length > 200 ? `${text.slice(0, 200)}…` : text);
  return {
    title: 'Members',
    columns: { member: 'right', ...EXTENT_COLUMNS, blocks: 'right', header: 'left' },
    ...firstRows<Member<Block>>(describe ? inspection.members : [], limit, (member, index) => [
      showCount(index + 1),
      ...extentCells(member),
      showCount(sum(member.blocks, ({ count = 1 }) => count)),
      describe?.(member, quote) ?? '',
    ]),
  };
}

function blockTable(inspection: Inspection, limit: number): Table {
  const counts = Object.entries(legendOf(inspection).columns);
  const countColumns = Object.fromEntries(counts.map(([name]) => [name, 'right' as const]));
  return {
    title: 'Blocks',
    columns: { block: 'right', type: 'left', ...EXTENT_COLUMNS, ...countColumns },
    ...firstRows(blocksOf(inspection), limit, (block, index) => [
      showCount(index + 1),
      block.count ? `${block.type} × ${showCount(block.count)}` : block.type,
      ...extentCells(block),
      ...counts.map(([, measure]) => showCount(measure(block))),
    ]),
  };
}

/** The budget of bits, and then up to `limit` members and blocks. */
export function overviewTables(inspection: Inspection, limit: number): Table[] {
  const tables = [budgetTable(inspection), memberTable(inspection, limit), blockTable(inspection, limit)];
  return tables.filter(({ rows }) => rows.length > 0);
}
