// Shares out the bits of a compressed bundle among the files that it was built from.
import { checkInspection, costOf } from '../file/cost.ts';
import type { Inspection } from '../file/inspection.ts';
import { decodeMap, misfit } from './source-map.ts';
import { findSpans, type Spans, UNMAPPED } from './spans.ts';

export interface PackageShare {
  name: string;
  /** Of the content, before compression. */
  bytes: number;
  /** Of the compressed file; a whole number. */
  bits: number;
}

export interface SourceShare extends PackageShare {
  /** The npm package that it lies in, if any. */
  package: string | undefined;
}

/** The bits of `sources`, `unmappedBits` and `overheadBits` add up to exactly `totalBits`. */
export interface Attribution {
  /** 8 × the size of the compressed file. */
  totalBits: number;
  overheadBits: number;
  /** Of content that the map gives no source for. */
  unmappedBits: number;
  /** The costliest first. A source that left nothing in the file is not listed. */
  sources: SourceShare[];
  /** The sums of those sources that lie in a package, the costliest first. */
  packages: PackageShare[];
  /** Why the map may not be this file's, if there is doubt. */
  warning?: string;
}

/** Real tools leave the odd stray mapping. These shares of them are past what a map of this file has. */
const MAX_OUTSIDE = 0.01;
const MAX_MID_WORD = 0.05;

/** The innermost node_modules decides, which also suits pnpm's store and Yarn's archives. */
function packageOf(path: string): string | undefined {
  const folders = path.split(/[\\/]/);
  const inside = folders.slice(folders.lastIndexOf('node_modules') + 1 || folders.length, -1);
  if (inside.length === 0 || inside[0].startsWith('.')) return undefined;
  return inside.slice(0, inside[0].startsWith('@') ? 2 : 1).join('/');
}

/** Refuses a map that cannot be this file's, and words the doubt about one that may not be. */
function judgeFit({ outside, midWord }: Spans, mappings: number, isCutShort: boolean): string | undefined {
  const past = `${outside} of its ${mappings} mappings point past the end of a line or of the file`;
  if (outside > MAX_OUTSIDE * mappings && !isCutShort) throw misfit(past);
  if (midWord > MAX_MID_WORD * mappings)
    return `The source map may not fit this file: ${midWord} of its ${mappings} mappings point into a word.`;
  if (outside === 0) return undefined;
  return isCutShort
    ? `The source map covers more than was decoded: ${past}.`
    : `The source map may not fit this file: ${past}.`;
}

function measureSources(names: string[], { starts, sources }: Spans, inspection: Inspection): SourceShare[] {
  const shares = new Map<string, SourceShare>();
  for (const [index, source] of sources.entries()) {
    const [start, end = inspection.content.length] = [starts[index], starts.at(index + 1)];
    if (source === UNMAPPED || start === end) continue;
    const name = names[source] || '(unnamed)';
    const share = shares.get(name) ?? { name, package: packageOf(name), bytes: 0, bits: 0 };
    shares.set(name, share);
    share.bytes += end - start;
    share.bits += costOf(inspection, start, end - start).bits;
  }
  // Rounding the running total moves each share by less than a bit, and loses none.
  let total = 0;
  for (const share of shares.values()) {
    const before = Math.round(total);
    total += share.bits;
    share.bits = Math.round(total) - before;
  }
  return [...shares.values()];
}

/** The sources outside packages are under `undefined`. */
export function byPackage(sources: SourceShare[]): Map<string | undefined, SourceShare[]> {
  const groups = new Map(sources.map((source) => [source.package, [] as SourceShare[]]));
  for (const source of sources) groups.get(source.package)?.push(source);
  return groups;
}

export function sumShares(name: string, shares: PackageShare[]): PackageShare {
  const add = (key: 'bytes' | 'bits') => shares.reduce((total, share) => total + share[key], 0);
  return { name, bytes: add('bytes'), bits: add('bits') };
}

const costliestFirst = (a: PackageShare, b: PackageShare) => b.bits - a.bits || (a.name < b.name ? -1 : 1);

/**
 * Says what share of a compressed bundle each source file and package takes. That is not the saving from
 * removing it: code that came later may have been cheap only because it could copy from it.
 *
 * @param sourceMap The map of the inspected content, as JSON text or its object. It may be an index map.
 * @throws {HuffkitError} `FORMAT` if the map is not valid, or does not fit the content.
 */
export function attribute(inspection: Inspection, sourceMap: string | object): Attribution {
  const { size, content, overheadBits, fault } = checkInspection(inspection);
  const map = decodeMap(sourceMap, content.length);
  const spans = findSpans(content, map.lines);
  const mappings = map.lines.reduce((count, line) => count + line.length, 0);
  const warning = judgeFit(spans, mappings, fault !== undefined);
  const sources = measureSources(map.sources, spans, inspection).sort(costliestFirst);
  const packages = [...byPackage(sources)].flatMap(([name, group]) => (name ? sumShares(name, group) : []));
  return {
    totalBits: 8 * size,
    overheadBits,
    unmappedBits: 8 * size - overheadBits - sumShares('', sources).bits,
    sources,
    packages: packages.sort(costliestFirst),
    ...(warning && { warning }),
  };
}
