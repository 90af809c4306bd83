// Shares out the bits of a compressed bundle among the files that it was built from.
import { dataError, type HuffkitError } from '../../core/errors.ts';
import type { Inspection } from '../../formats/inspectors.ts';
import { checkInspection, costOf } from '../file/cost.ts';
import { isControl } from '../file/if-compressed.ts';
import { installOf } from './packages.ts';
import { decodeMap, misfit } from './source-map.ts';
import { findSpans, type Spans, UNMAPPED } from './spans.ts';
import { isWasm } from './wasm.ts';

/** What a package, or any other named part, takes of a file. */
export interface PackageShare {
  name: string;
  /** Of the content, before compression. */
  bytes: number;
  /** Of the compressed file; a whole number. */
  bits: number;
}

/** What one source file takes. It is named as in the source map. */
export interface SourceShare extends PackageShare {
  /** The npm package that it lies in, if any. */
  package: string | undefined;
}

/** Content that the map gives no source for, such as an inlined JSON file. */
export interface UnmappedStretch {
  /** Where it begins in the content. */
  offset: number;
  /** Of the content, before compression. */
  bytes: number;
  /** Of the compressed file. */
  bits: number;
  /** How it begins, with white space shortened. */
  start: string;
}

/** The bits of `sources`, `unmappedBits` and `overheadBits` add up to exactly `totalBits`. */
export interface Attribution {
  /** 8 × the size of the compressed file. */
  totalBits: number;
  /** Of headers, tables, checksums and padding. */
  overheadBits: number;
  /** Of content that the map gives no source for. */
  unmappedBits: number;
  /** The costliest first. A source that left nothing in the file is not listed. */
  sources: SourceShare[];
  /** The sums of those sources that lie in a package, the costliest first. */
  packages: PackageShare[];
  /** The costliest unmapped stretches of a kilobyte or more, if there are any. */
  stretches?: UnmappedStretch[];
  /** Only in a build: the files that have no source map. They are a part of the total too. */
  unmappedFiles?: PackageShare[];
  /** Why the map may not be this file's, if there is doubt. */
  warning?: string;
}

/** Real tools leave the odd stray mapping. A map with more than these fractions of them is of another file. */
const MAX_OUTSIDE = 0.01;
const MAX_MID_WORD = 0.05;

const LEAST_STRETCH = 1000;
const MAX_STRETCHES = 10;
const START_LENGTH = 60;
/** Compressed bytes have a control character among this many. */
const TEXT_SAMPLE = 1024;

/** Whether the name is that of a compressed form that is not read. Brotli has no signature. */
export const isUnreadCopy = (name: string): boolean => /\.(br|zst)$/i.test(name);

function notDecoded(): HuffkitError {
  const message =
    'This is not the text that was mapped. Brotli and zstd are not read: use the plain file, or its .gz.';
  return dataError('FORMAT', 'map_misfit', 0, message);
}

/** Refuses a map that cannot be this file's, and words the doubt about one that may not be. */
function judgeFit(
  { outside, midWord }: Spans,
  mappings: number,
  { content, fault }: Inspection,
): string | undefined {
  const isCutShort = fault !== undefined;
  const past = `${outside} of its ${mappings} mappings point past the end of a line or of the file`;
  if (outside > MAX_OUTSIDE * mappings && !isCutShort)
    throw !isWasm(content) && content.subarray(0, TEXT_SAMPLE).some(isControl) ? notDecoded() : misfit(past);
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
    const share = shares.get(name) ?? { name, package: installOf(name)?.name, bytes: 0, bits: 0 };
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

function findStretches({ starts, sources }: Spans, inspection: Inspection): UnmappedStretch[] {
  const { content } = inspection;
  const decoder = new TextDecoder();
  const stretches = starts.flatMap((offset, index) => {
    const bytes = (starts[index + 1] ?? content.length) - offset;
    if (sources[index] !== UNMAPPED || bytes < LEAST_STRETCH) return [];
    const text = decoder
      .decode(content.subarray(offset, offset + LEAST_STRETCH))
      .trim()
      .replace(/\s+/g, ' ');
    const bits = Math.round(costOf(inspection, offset, bytes).bits);
    return { offset, bytes, bits, start: [...text].slice(0, START_LENGTH).join('') };
  });
  return stretches.sort((a, b) => b.bits - a.bits).slice(0, MAX_STRETCHES);
}

/** The sums of the sources that lie in each package, the costliest first. */
export function sumPackages(sources: SourceShare[]): PackageShare[] {
  return [...groupBy(sources, (source) => source.package)]
    .flatMap(([name, group]) => (name ? sumShares(name, group) : []))
    .sort(costliestFirst);
}

/** As `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map(items.map((item) => [keyOf(item), [] as Item[]]));
  for (const item of items) groups.get(keyOf(item))?.push(item);
  return groups;
}

export function sumShares(name: string, shares: PackageShare[]): PackageShare {
  const add = (key: 'bytes' | 'bits') => shares.reduce((total, share) => total + share[key], 0);
  return { name, bytes: add('bytes'), bits: add('bits') };
}

export const costliestFirst = (a: PackageShare, b: PackageShare) =>
  b.bits - a.bits || (a.name < b.name ? -1 : 1);

/**
 * Says what share of a compressed bundle each source file and package takes. That is not the saving from
 * removing it: code that came later may have been cheap only because it could copy from it.
 *
 * @param sourceMap The map of the inspected content, as JSON text or its object. It may be an index map.
 * @param options.name The file's, which may show that it is compressed in a way that is not read.
 * @throws {HuffkitError} `FORMAT` if the map is not valid, or does not fit the content.
 */
export function attribute(
  inspection: Inspection,
  sourceMap: string | object,
  options: { name?: string } = {},
): Attribution {
  if (isUnreadCopy(options.name ?? '')) throw notDecoded();
  const { size, content, overheadBits } = checkInspection(inspection);
  const map = decodeMap(sourceMap, content.length);
  const spans = findSpans(content, map.lines);
  const mappings = map.lines.reduce((count, line) => count + line.length, 0);
  const warning = judgeFit(spans, mappings, inspection);
  const sources = measureSources(map.sources, spans, inspection).sort(costliestFirst);
  const stretches = findStretches(spans, inspection);
  return {
    totalBits: 8 * size,
    overheadBits,
    unmappedBits: 8 * size - overheadBits - sumShares('', sources).bits,
    sources,
    packages: sumPackages(sources),
    ...(stretches.length > 0 && { stretches }),
    ...(warning && { warning }),
  };
}
