// The tables of --source-map.
import { type Attribution, type PackageShare, sumShares } from '../../inspect/attribute/attribute.ts';
import { PART_NAMES } from '../../inspect/attribute/share-tree.ts';
import { showCount } from '../display/show.ts';
import { firstRows, showCost, showShare, type Table } from './table.ts';

export const SHARE_CAVEAT = 'Each figure is a share of this file, not the saving from removing a module.';

const COLUMNS = { content: 'right', compressed: 'right', share: 'right', 'bits/byte': 'right' } as const;

const IN_BYTES = new Intl.NumberFormat('en-US', { minimumFractionDigits: 1, maximumFractionDigits: 1 });

export const showAsBytes = (bits: number): string => IN_BYTES.format(bits / 8);

/** The packages, in a table that adds up to the file, and then the sources. */
export function shareTables(attribution: Attribution, contentLength: number, limit: number): Table[] {
  const { totalBits, overheadBits, unmappedBits, sources, packages } = attribution;
  const row = ({ name, bytes, bits }: PackageShare) => [
    showCount(bytes),
    showAsBytes(bits),
    showShare(bits, totalBits),
    showCost(bits, bytes),
    name,
  ];
  const others = packages.slice(limit);
  const own = sources.filter((source) => source.package === undefined);
  const parts = [
    ...packages.slice(0, limit),
    sumShares(`(${showCount(others.length)} more)`, others),
    sumShares(PART_NAMES.own, own),
    { name: PART_NAMES.unmapped, bytes: contentLength - sumShares('', sources).bytes, bits: unmappedBits },
    { name: PART_NAMES.overhead, bytes: 0, bits: overheadBits },
  ].filter(({ bytes, bits }) => bytes + bits > 0);
  return [
    {
      title: 'Packages, in bytes',
      columns: { ...COLUMNS, package: 'left' },
      rows: [...parts, sumShares('(total)', parts)].map(row),
    },
    {
      title: 'Sources, in bytes',
      columns: { ...COLUMNS, source: 'left' },
      ...firstRows(sources, limit, row),
      note: SHARE_CAVEAT,
    },
  ];
}
