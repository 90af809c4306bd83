// An attribution grouped for a treemap.
import { checkOptions, describeValue } from '../../core/arguments.ts';
import { type Attribution, groupBy, type PackageShare, sumShares } from './attribute.ts';

/** A node of the tree that `shareTree` returns. */
export interface ShareNode {
  /** `own` holds the sources outside packages, and `files` those of a build that have no map. `small` stands for several sources or packages. */
  kind: 'total' | 'package' | 'own' | 'files' | 'source' | 'small' | 'unmapped' | 'overhead';
  name: string;
  /** The name, without its folders if it is a source's. */
  label: string;
  /** Of the compressed file. */
  bits: number;
  /** Of the content, for what is made of sources. */
  bytes?: number;
  /** The costliest first. Their bits add up to this node's. */
  children?: ShareNode[];
}

export const PART_NAMES = {
  own: '(outside packages)',
  files: '(files without a map)',
  unmapped: '(unmapped)',
  overhead: '(overhead)',
};

type Share = Pick<ShareNode, 'name' | 'bits' | 'bytes'>;

function node(kind: ShareNode['kind'], { name, bits, bytes }: Share, parts?: ShareNode[]): ShareNode {
  const label = kind === 'source' ? name.replace(/^.*[\\/](?=.)/, '') : name;
  const children = parts?.filter((part) => part.bits > 0).sort((a, b) => b.bits - a.bits);
  return { kind, name, label, bits, bytes, children };
}

/**
 * Groups sources by package, in a tree whose leaves add up to the compressed file. Sources and packages
 * with less than the fraction `minShare` of it are merged, which bounds the size of the tree.
 */
export function shareTree(attribution: Attribution, options: { minShare?: number } = {}): ShareNode {
  if (!Array.isArray(attribution?.sources))
    throw new TypeError(`attribution must be a result of attribute, not ${describeValue(attribution)}`);
  checkOptions(options);
  const { minShare = 1 / 2000 } = options;
  if (typeof minShare !== 'number' || !(minShare >= 0 && minShare <= 1))
    throw new RangeError(`minShare must be from 0 to 1, not ${describeValue(minShare)}`);
  const { sources, packages, totalBits, unmappedBits, overheadBits, unmappedFiles = [] } = attribution;
  const isSmall = ({ bits }: PackageShare) => bits < minShare * totalBits;
  const large = (shares: PackageShare[]) => shares.filter((share) => !isSmall(share));
  const groups = groupBy(sources, (source) => source.package);
  function group(kind: ShareNode['kind'], name: string, members: PackageShare[] = []): ShareNode {
    return node(kind, sumShares(name, members), [
      ...large(members).map((source) => node('source', source)),
      node('small', sumShares('(small files)', members.filter(isSmall))),
    ]);
  }
  return node('total', { name: '(total)', bits: totalBits }, [
    group('own', PART_NAMES.own, groups.get(undefined)),
    group('files', PART_NAMES.files, unmappedFiles),
    ...large(packages).map(({ name }) => group('package', name, groups.get(name))),
    node('small', sumShares('(small packages)', packages.filter(isSmall))),
    node('unmapped', { name: PART_NAMES.unmapped, bits: unmappedBits }),
    node('overhead', { name: PART_NAMES.overhead, bits: overheadBits }),
  ]);
}
