// One account of all the files of a build.

import { readTable } from '../../codes/weights.ts';
import { checkOptions, checkType } from '../../core/arguments.ts';
import { type Data, dataToBytes } from '../../core/bytes.ts';
import { overLimit } from '../../core/errors.ts';
import {
  type Attribution,
  costliestFirst,
  groupBy,
  type PackageShare,
  type SourceShare,
  sumPackages,
  sumShares,
  type UnmappedStretch,
} from '../attribute/attribute.ts';
import { readLimit } from '../file/inspect.ts';
import { type ChunkOptions, measureChunk } from './chunk.ts';
import { type Duplicate, findDuplicates, type Placement } from './duplicates.ts';
import type { ReadFile } from './find-map.ts';
import { folderOf, hasScheme, normalize, plainName } from './paths.ts';

/** A file's content, or a function that reads it, so that only one need be in memory. */
export type BuildFile = Data | (() => Data | Promise<Data>);

/** The options of `inspectBuild`. */
export interface BuildOptions extends ChunkOptions {
  /** Reads a source map that is not among the files. It is never asked for a name outside the build's folder. */
  readMap?: ReadFile;
}

/** One file of a build, and what it takes to send. */
export interface Chunk extends PackageShare {
  /** The file that holds its source map. */
  map?: string;
  /** What is wrong with the file or its source map. */
  warning?: string;
}

/** The bits of `chunks` add up to `totalBits`. So do those of `sources`, `unmappedFiles`, `unmappedBits` and `overheadBits`. */
export interface Build extends Attribution {
  /** Every file that is counted, the costliest first. */
  chunks: Chunk[];
  /** Those of them that have no source map. */
  unmappedFiles: PackageShare[];
  /** The costliest first, each with the chunks that hold it. */
  sources: (SourceShare & { chunks: string[] })[];
  /** The costliest first, each with the chunk that holds it. */
  stretches: (UnmappedStretch & { chunk: string })[];
  /** The most wasteful first. */
  duplicates: Duplicate[];
  /** Source maps, hidden files, and compressed copies of files that are counted. */
  skipped: string[];
}

/** One name for a source, whichever folder the map is in that names it. */
function resolveSource(source: string, map: string): string {
  if (source.startsWith('webpack://')) return normalize(source.replace(/^webpack:\/\/[^/]*/, ''));
  return hasScheme(source) || /^[/(]/.test(source) ? source : normalize(folderOf(map) + source);
}

/** Sources lie outside the build's folder, and so their names begin with steps up. Drops those that all share. */
function shorten(placements: Placement[]): Placement[] {
  const stepsUp = ({ name }: Placement): number => /^(\.\.\/)*/.exec(name)?.[0].length ?? 0;
  const shared = placements.reduce(
    (least, placement) => Math.min(least, stepsUp(placement) || least),
    Infinity,
  );
  // Some tools name sources from the project's folder, with no steps up.
  if (placements.some((placement) => stepsUp(placement) === 0 && placement.package)) return placements;
  return placements.map((placement) =>
    stepsUp(placement) ? { ...placement, name: placement.name.slice(shared) } : placement,
  );
}

/** Of a file and its precompressed copies, the plain one is counted, or else the gzip. */
function isCounted(name: string, files: Map<string, unknown>): boolean {
  const plain = plainName(name);
  if (/\.map$|(^|\/)\./i.test(plain)) return false;
  return name === ([plain, `${plain}.gz`, `${plain}.br`].find((form) => files.has(form)) ?? name);
}

/**
 * Says what the files of a build take once gzipped: by package, by source and by chunk. Source maps are found by
 * comment, inline, or beside their file, and may be gzipped.
 *
 * @param files By their paths within the build, as a `Map` or an object.
 * @throws {HuffkitError} `OUTPUT_LIMIT` for too large a file. A map that will not do is its chunk's `warning`.
 */
export async function inspectBuild(
  files: ReadonlyMap<string, BuildFile> | Readonly<Record<string, BuildFile>>,
  options: BuildOptions = {},
): Promise<Build> {
  checkOptions(options);
  const limit = readLimit(options);
  const readMap = checkType('readMap', options.readMap, 'function');
  const { symbols, values } = readTable<string>(files, 'files');
  const named = new Map(symbols.map((name, index) => [normalize(name), values[index] as BuildFile]));
  const read: ReadFile = (name) => {
    const file = named.get(name);
    return typeof file === 'function' ? file() : (file ?? readMap?.(name));
  };

  const build = {
    overheadBits: 0,
    unmappedBits: 0,
    chunks: [] as Chunk[],
    stretches: [] as Build['stretches'],
  };
  const placed: Placement[] = [];
  const names = [...named.keys()].sort();
  for (const chunk of names.filter((name) => isCounted(name, named))) {
    const data = dataToBytes((await read(chunk)) as Data, `the file ${chunk}`);
    if (data.length > limit) throw overLimit(0, chunk, limit);
    const { attribution, bytes, bits, map, warning } = await measureChunk(chunk, data, read, options);
    build.chunks.push({ name: chunk, bytes, bits, ...(map && { map }), ...(warning && { warning }) });
    if (!attribution) continue;
    build.overheadBits += attribution.overheadBits;
    build.unmappedBits += attribution.unmappedBits;
    build.stretches.push(...(attribution.stretches ?? []).map((stretch) => ({ chunk, ...stretch })));
    for (const source of attribution.sources)
      placed.push({ ...source, name: resolveSource(source.name, map as string), chunk });
  }

  const placements = shorten(placed);
  const sources = Array.from(
    groupBy(placements, ({ name }) => name),
    ([name, group]) => ({
      ...sumShares(name, group),
      package: group[0].package,
      chunks: [...new Set(group.map(({ chunk }) => chunk))],
    }),
  );
  build.chunks.sort(costliestFirst);
  build.stretches.sort((a, b) => b.bits - a.bits);
  return {
    totalBits: sumShares('', build.chunks).bits,
    ...build,
    unmappedFiles: build.chunks
      .filter(({ map }) => !map)
      .map(({ name, bytes, bits }) => ({ name, bytes, bits })),
    packages: sumPackages(sources),
    sources: sources.sort(costliestFirst),
    duplicates: findDuplicates(placements),
    skipped: names.filter((name) => !isCounted(name, named)),
  };
}
