// What a build holds more than once.
import {
  costliestFirst,
  groupBy,
  type PackageShare,
  type SourceShare,
  sumShares,
} from '../attribute/attribute.ts';
import { installOf } from '../attribute/packages.ts';

/** Code that a build holds more than once. */
export interface Duplicate {
  /** A package, or a source outside packages. */
  name: string;
  /** It is installed in several folders, or else the same sources are in several chunks. */
  kind: 'installs' | 'chunks';
  /** Those folders or chunks, the costliest first. */
  copies: PackageShare[];
  /** What all copies but the costliest take. */
  extraBits: number;
}

/** What one source takes of one chunk. */
export interface Placement extends SourceShare {
  chunk: string;
}

function sumsBy(placements: Placement[], keyOf: (placement: Placement) => string): PackageShare[] {
  return Array.from(groupBy(placements, keyOf), ([key, group]) => sumShares(key, group)).sort(costliestFirst);
}

const extraOf = (copies: PackageShare[]): number =>
  sumShares('', copies.toSorted(costliestFirst).slice(1)).bits;

export function findDuplicates(placements: Placement[]): Duplicate[] {
  const duplicates: Duplicate[] = [];
  for (const [name, group] of groupBy(placements, (placement) => placement.package ?? placement.name)) {
    const installs = sumsBy(group, (placement) => installOf(placement.name)?.path ?? '');
    if (installs.length > 1)
      duplicates.push({ name, kind: 'installs', copies: installs, extraBits: extraOf(installs) });
    const repeated = [...groupBy(group, (placement) => placement.name).values()].filter(
      ({ length }) => length > 1,
    );
    if (repeated.length === 0) continue;
    const extraBits = repeated.reduce((sum, copies) => sum + extraOf(copies), 0);
    duplicates.push({
      name,
      kind: 'chunks',
      copies: sumsBy(repeated.flat(), ({ chunk }) => chunk),
      extraBits,
    });
  }
  return duplicates.sort((a, b) => b.extraBits - a.extraBits);
}
