// An attribution as a tree whose leaves add up to the whole compressed file.
import type { Attribution } from 'huffkit/inspect';

export interface Part {
  name: string;
  bits: number;
  /** Of the content, where that is known. */
  bytes?: number;
  children?: Part[];
}

export function partsOf({ totalBits, overheadBits, unmappedBits, sources, packages }: Attribution): Part {
  const groups = new Map(packages.map((share) => [share.name, { ...share, children: [] as Part[] }]));
  const children: Part[] = [...groups.values()];
  for (const source of sources) (groups.get(source.package ?? '')?.children ?? children).push(source);
  children.push(
    { name: '(unmapped)', bits: unmappedBits },
    { name: '(headers and tables)', bits: overheadBits },
  );
  return {
    name: '',
    bits: totalBits,
    children: children.filter(({ bits }) => bits > 0).sort((a, b) => b.bits - a.bits),
  };
}
