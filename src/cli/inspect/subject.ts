// What the command shows: a file's inspection, and how it was come by.
import { gzip } from '../../formats/gzip/gzip.ts';
import type { InspectedFormat, Inspection } from '../../formats/inspectors.ts';
import type { Attribution } from '../../inspect/attribute/attribute.ts';
import type { Growth } from '../../inspect/build/growth.ts';
import { inspectIfCompressed } from '../../inspect/file/if-compressed.ts';
import { inspect } from '../../inspect/file/inspect.ts';

export interface Subject {
  name: string;
  inspection: Inspection;
  /** Set if the file was gzipped in order to be inspected. */
  gzippedAtLevel?: number;
  attribution?: Attribution;
  growth?: Growth;
}

export interface SubjectOptions {
  format?: InspectedFormat | 'plain';
  dictionary?: Uint8Array;
  level: number;
  maxOutput: number;
}

export function examine(name: string, data: Uint8Array, options: SubjectOptions): Subject {
  const { format, dictionary, level, maxOutput: maxOutputLength } = options;
  const reading = { dictionary, maxOutputLength };
  if (format && format !== 'plain') return { name, inspection: inspect(data, { ...reading, format }) };
  const inspection = !format && inspectIfCompressed(data, reading);
  if (inspection) return { name, inspection };
  return { name, inspection: inspect(gzip(data, { level }), { maxOutputLength }), gzippedAtLevel: level };
}
