// What the page asks of its worker, and what it hears back. Files travel as blobs, which are not copied.
import type { Build, Candidate, Inspection, MappedFile, Measurement } from 'huffkit/inspect';

export const MAX_MEBIBYTES = 64;

/** Of a file, of what it decompresses to, and of a source map. Each byte takes about eight of memory. */
export const MAX_BYTES = MAX_MEBIBYTES * 2 ** 20;

export interface Result extends Pick<Measurement, 'candidate' | 'size' | 'bitsPerByte'> {
  /** In MB/s. */
  speeds: { Encode: number; Decode: number };
  compressed: Blob;
}

export const suffixOf = (candidate: Candidate) =>
  candidate === 'bzip2' ? 'bz2' : candidate.startsWith('gzip') ? 'gz' : 'huf';

export type Job =
  | { kind: 'open' | 'gzip'; file: Blob }
  | { kind: 'compare'; content: Blob; skip: number }
  | { kind: 'attribute'; file: File; sourceMap?: Blob }
  | { kind: 'build'; files: Map<string, Blob> };

/** A compressed file, taken apart. */
export interface Inspected {
  content: Blob;
  inspection: Inspection;
}

export type Report =
  | ({ kind: 'inspected' } & Inspected)
  | { kind: 'plain' }
  | { kind: 'planned'; candidates: readonly Candidate[] }
  | { kind: 'progress'; fraction: number }
  | { kind: 'measured'; result: Result }
  | ({ kind: 'attributed' } & MappedFile)
  | { kind: 'built'; build: Build }
  | { kind: 'done' }
  | { kind: 'failed'; message: string };
