// The file as a whole: its size, where its bits go, its members and its blocks.
import type {
  Bzip2Member,
  DeflateMember,
  Extent,
  Fault,
  HufMember,
  Inspection,
} from '../../inspect/file/inspection.ts';
import { showCount, showSymbol } from '../display/show.ts';
import { firstRows, showCost, showShare, type Table } from './table.ts';

export const FORMAT_NAMES = {
  gzip: 'gzip',
  zlib: 'zlib',
  raw: 'raw DEFLATE',
  huf: '.huf',
  bzip2: 'bzip2',
} as const;

const EXTENT_COLUMNS = { 'at bit': 'right', bits: 'right', content: 'right', 'bits/byte': 'right' } as const;

export function describeGzipping(level: number): string {
  return `The file was taken to be uncompressed, so it was gzipped first, at level ${level}.`;
}

export function describeFault({ code, bitOffset, message }: Fault): string {
  return `Fault at bit ${bitOffset} (${code}): ${message}`;
}

export function blocksOf<Block>(members: { blocks: Block[] }[]): Block[] {
  return members.flatMap(({ blocks }) => blocks);
}

function extentCells({ bitOffset, bitLength, outputLength }: Extent): string[] {
  return [...[bitOffset, bitLength, outputLength].map(showCount), showCost(bitLength, outputLength)];
}

function sum<Item>(items: Item[], measure: (item: Item) => number): number {
  return items.reduce((total, item) => total + measure(item), 0);
}

const countBlocks = (blocks: { type: string; count?: number }[]): number =>
  sum(blocks, ({ count = 1 }) => count);

type Part = [name: string, count: number | undefined, bits: number];

function contentParts(inspection: Inspection): Part[] {
  const content: Part = ['content', inspection.content.length, 8 * inspection.size - inspection.overheadBits];
  if (inspection.format === 'huf') return [content];
  const blocks = blocksOf(inspection.members);
  const headers: Part = [
    'block headers and codes',
    countBlocks(blocks),
    sum(blocks, (block) => block.headerBits),
  ];
  if (inspection.format === 'bzip2') return [content, headers];
  return [
    ['literals', sum(blocks, (block) => block.literals), sum(blocks, (block) => block.literalBits)],
    ['matches', sum(blocks, (block) => block.matches), sum(blocks, (block) => block.matchBits)],
    headers,
  ];
}

function budgetTable(inspection: Inspection): Table {
  const total = 8 * inspection.size;
  const parts = contentParts(inspection);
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

function memberDetails(member: DeflateMember | HufMember | Bzip2Member): string {
  if ('blockSize' in member) return `blocks of ${member.blockSize}00 kB`;
  if ('method' in member)
    return member.parity > 0 ? `${member.method}, ${showShare(member.parity, 1)} parity` : member.method;
  const { name, comment, mtime, extra } = member.header ?? {};
  const brief = (text: string) => showSymbol(text.length > 200 ? `${text.slice(0, 200)}…` : text);
  const details = [
    name && `name ${brief(name)}`,
    comment && `comment ${brief(comment)}`,
    mtime && `modified ${new Date(1000 * mtime).toISOString().replace('.000', '')}`,
    extra && `${extra.length} extra bytes`,
  ];
  return details.filter(Boolean).join(', ');
}

function memberTable(members: (DeflateMember | HufMember)[], limit: number): Table {
  return {
    title: 'Members',
    columns: { member: 'right', ...EXTENT_COLUMNS, blocks: 'right', header: 'left' },
    ...firstRows(members, limit, (member, index) => [
      showCount(index + 1),
      ...extentCells(member),
      showCount(countBlocks(member.blocks)),
      memberDetails(member) || 'plain',
    ]),
  };
}

function blockTable(inspection: Inspection, limit: number): Table {
  const columns = { block: 'right', type: 'left', ...EXTENT_COLUMNS } as const;
  const cells = (block: Extent & { type: string; count?: number }, index: number, ...counts: number[]) => [
    showCount(index + 1),
    block.count ? `${block.type} × ${showCount(block.count)}` : block.type,
    ...extentCells(block),
    ...counts.map(showCount),
  ];
  if (inspection.format === 'huf')
    return {
      title: 'Blocks',
      columns,
      ...firstRows(blocksOf(inspection.members), limit, (block, index) => cells(block, index)),
    };
  if (inspection.format === 'bzip2')
    return {
      title: 'Blocks',
      columns: { ...columns, 'header bits': 'right', codes: 'right' },
      ...firstRows(blocksOf(inspection.members), limit, (block, index) =>
        cells(block, index, block.headerBits, block.tables.length),
      ),
    };
  return {
    title: 'Blocks',
    columns: { ...columns, 'header bits': 'right', literals: 'right', matches: 'right' },
    ...firstRows(blocksOf(inspection.members), limit, (block, index) =>
      cells(block, index, block.headerBits, block.literals, block.matches),
    ),
  };
}

/** The budget of bits, and then up to `limit` members and blocks. */
export function overviewTables(inspection: Inspection, limit: number): Table[] {
  const hasMembers = inspection.format !== 'zlib' && inspection.format !== 'raw';
  const members = hasMembers ? [memberTable(inspection.members, limit)] : [];
  return [budgetTable(inspection), ...members, blockTable(inspection, limit)].filter(
    ({ rows }) => rows.length > 0,
  );
}
