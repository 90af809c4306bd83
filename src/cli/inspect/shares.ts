// The tables of --source-map.
import type { Attribution, PackageShare } from '../../inspect/attribute/attribute.ts';
import { showCount } from '../display/show.ts';
import { firstRows, showCost, showShare, type Table } from './table.ts';

export const SHARE_CAVEAT = 'Each figure is a share of this file, not the saving from removing a module.';

const OWN_CODE = '(outside packages)';

const COLUMNS = { content: 'right', compressed: 'right', share: 'right', 'bits/byte': 'right' } as const;

const IN_BYTES = new Intl.NumberFormat('en-US', { minimumFractionDigits: 1, maximumFractionDigits: 1 });

export const showAsBytes = (bits: number): string => IN_BYTES.format(bits / 8);

function together(name: string, shares: PackageShare[]): PackageShare {
  const add = (key: 'bytes' | 'bits') => shares.reduce((total, share) => total + share[key], 0);
  return { name, bytes: add('bytes'), bits: add('bits') };
}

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
  const parts = [
    ...packages.slice(0, limit),
    together(`(${showCount(others.length)} more)`, others),
    together(
      OWN_CODE,
      sources.filter((source) => source.package === undefined),
    ),
    { name: '(unmapped)', bytes: contentLength - together('', sources).bytes, bits: unmappedBits },
    { name: '(overhead)', bytes: 0, bits: overheadBits },
  ].filter(({ bytes, bits }) => bytes + bits > 0);
  return [
    {
      title: 'Packages, in bytes',
      columns: { ...COLUMNS, package: 'left' },
      rows: [...parts, together('(total)', parts)].map(row),
    },
    {
      title: 'Sources, in bytes',
      columns: { ...COLUMNS, source: 'left' },
      ...firstRows(sources, limit, row),
      note: SHARE_CAVEAT,
    },
  ];
}
