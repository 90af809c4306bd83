// The tables of what each source takes.
import {
  type Attribution,
  type PackageShare,
  sumShares,
  type UnmappedStretch,
} from '../../inspect/attribute/attribute.ts';
import { PART_NAMES } from '../../inspect/attribute/share-tree.ts';
import { showCount } from '../display/show.ts';
import { firstRows, showCost, showShare, type Table } from './table.ts';

export const SHARE_CAVEAT = 'Each figure is a share of this file, not the saving from removing a module.';

export const SHARE_COLUMNS = {
  content: 'right',
  compressed: 'right',
  share: 'right',
  'bits/byte': 'right',
} as const;

const IN_BYTES = new Intl.NumberFormat('en-US', { minimumFractionDigits: 1, maximumFractionDigits: 1 });

export const showAsBytes = (bits: number): string => IN_BYTES.format(bits / 8);

function shareRow(
  { name, bytes, bits }: PackageShare,
  totalBits: number,
  size = showAsBytes(bits),
): string[] {
  return [showCount(bytes), size, showShare(bits, totalBits), showCost(bits, bytes), name];
}

/** Unlike a source within a file, a file takes whole bytes. */
export function fileRow(file: PackageShare, totalBits: number): string[] {
  return shareRow(file, totalBits, showCount(file.bits / 8));
}

function stretchTables(stretches: (UnmappedStretch & { chunk?: string })[], limit: number): Table[] {
  const row = ({ bytes, bits, chunk, offset, start }: (typeof stretches)[number]) => [
    showCount(bytes),
    showAsBytes(bits),
    `${chunk ? `${chunk}, ` : ''}byte ${showCount(offset)}`,
    start,
  ];
  const columns = { content: 'right', compressed: 'right', at: 'left', 'begins with': 'left' } as const;
  return stretches.length > 0
    ? [{ title: 'Large unmapped stretches, in bytes', columns, ...firstRows(stretches, limit, row) }]
    : [];
}

/** The packages, in a table that adds up to the whole; the sources; and what has no source. */
export function shareTables(attribution: Attribution, contentLength: number, limit: number): Table[] {
  const {
    totalBits,
    overheadBits,
    unmappedBits,
    sources,
    packages,
    unmappedFiles = [],
    stretches = [],
  } = attribution;
  const row = (share: PackageShare) => shareRow(share, totalBits);
  const others = packages.slice(limit);
  const own = sources.filter((source) => source.package === undefined);
  const files = sumShares(PART_NAMES.files, unmappedFiles);
  const parts = [
    ...packages.slice(0, limit),
    sumShares(`(${showCount(others.length)} more)`, others),
    sumShares(PART_NAMES.own, own),
    files,
    {
      name: PART_NAMES.unmapped,
      bytes: contentLength - sumShares('', sources).bytes - files.bytes,
      bits: unmappedBits,
    },
    { name: PART_NAMES.overhead, bytes: 0, bits: overheadBits },
  ].filter(({ bytes, bits }) => bytes + bits > 0);
  return [
    {
      title: 'Packages, in bytes',
      columns: { ...SHARE_COLUMNS, package: 'left' },
      rows: [...parts, sumShares('(total)', parts)].map(row),
    },
    {
      title: 'Sources, in bytes',
      columns: { ...SHARE_COLUMNS, source: 'left' },
      ...firstRows(sources, limit, row),
      note: SHARE_CAVEAT,
    },
    ...stretchTables(stretches, limit),
  ];
}
