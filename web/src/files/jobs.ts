// What the page asks of its worker, and what it hears back. Files travel as blobs, which are not copied.
import type { Attribution, Candidate, Inspection, Measurement } from 'huffkit/inspect';

export type Result = Omit<Measurement, 'compressed'> & { compressed: Blob };

export type Job =
  | { kind: 'open' | 'gzip'; file: Blob }
  | { kind: 'compare'; content: Blob; candidates: Candidate[] }
  | { kind: 'attribute'; compressed: Blob; sourceMap: Blob };

/** A compressed file, taken apart. */
export interface Inspected {
  compressed: Blob;
  content: Blob;
  inspection: Inspection;
}

export type Report =
  | ({ kind: 'inspected' } & Inspected)
  | { kind: 'plain' }
  | { kind: 'progress'; candidate: Candidate; fraction: number }
  | { kind: 'measured'; result: Result }
  | { kind: 'attributed'; attribution: Attribution }
  | { kind: 'done' }
  | { kind: 'failed'; message: string };
