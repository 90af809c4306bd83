// One file of a build: what it takes to send, and from which sources.
import { HuffkitError } from '../../core/errors.ts';
import { gzip } from '../../formats/gzip/gzip.ts';
import type { Inspection } from '../../formats/inspectors.ts';
import { type Attribution, attribute, isUnreadCopy } from '../attribute/attribute.ts';
import { inspectIfCompressed } from '../file/if-compressed.ts';
import { inspect } from '../file/inspect.ts';
import { findSourceMap, type ReadFile } from './find-map.ts';
import { plainName } from './paths.ts';

/** What `attributeByOwnMap` found. It is empty for a file that has no map and names none. */
export interface MappedFile {
  /** The name of the map's file, which is the file's own if the map is inline. */
  map?: string;
  /** By that map. */
  attribution?: Attribution;
  /** Why there is no attribution though there is word of a map, or why that may be wrong. */
  warning?: string;
}

/** How each file of a build is measured. */
export interface ChunkOptions {
  /** The gzip level for files that are not compressed. By default 6. */
  level?: number;
  /** The most content in one file. By default 256 MiB. */
  maxOutputLength?: number;
}

/** Attributes an inspected file by its own source map, if that can be found. A map that will not do is a `warning`. */
export async function attributeByOwnMap(
  name: string,
  inspection: Inspection,
  read: ReadFile,
): Promise<MappedFile> {
  try {
    const map = await findSourceMap(name, inspection.content, read);
    if (!map) return {};
    const attribution = attribute(inspection, map.text, { name });
    return { map: map.name, attribution, warning: attribution.warning };
  } catch (error) {
    if (error instanceof HuffkitError && error.code === 'FORMAT') return { warning: error.message };
    throw error;
  }
}

export async function measureChunk(
  name: string,
  data: Uint8Array,
  read: ReadFile,
  { level, maxOutputLength }: ChunkOptions,
): Promise<MappedFile & { bytes: number; bits: number }> {
  if (!/\.([cm]?js|css|wasm)$/i.test(plainName(name)) || isUnreadCopy(name)) {
    // A server sends as it is what gzip would not shrink.
    const size = Math.min(data.length, gzip(data, { level }).length);
    const warning = isUnreadCopy(name)
      ? 'Brotli and zstd are not read, so it is counted as it is.'
      : undefined;
    return { bytes: data.length, bits: 8 * size, warning };
  }
  const inspection =
    inspectIfCompressed(data, { maxOutputLength }) ?? inspect(gzip(data, { level }), { maxOutputLength });
  const mapped = await attributeByOwnMap(name, inspection, read);
  const warning = inspection.fault?.message ?? mapped.warning;
  return { ...mapped, warning, bytes: inspection.content.length, bits: 8 * inspection.size };
}
