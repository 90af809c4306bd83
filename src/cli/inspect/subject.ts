// What the command shows: a file's inspection, and how it was come by.
import { isUtf8 } from 'node:buffer';
import { HuffkitError } from '../../core/errors.ts';
import { gzip } from '../../formats/gzip/gzip.ts';
import type { Attribution } from '../../inspect/attribute/attribute.ts';
import { inspect } from '../../inspect/file/inspect.ts';
import type { InspectedFormat, Inspection } from '../../inspect/file/inspection.ts';

export interface Subject {
  name: string;
  inspection: Inspection;
  /** Set if the file was gzipped in order to be inspected. */
  gzippedAtLevel?: number;
  attribution?: Attribution;
}

export interface SubjectOptions {
  format?: InspectedFormat | 'plain';
  dictionary?: Uint8Array;
  level: number;
  maxOutput: number;
}

/** Text can begin as zlib does ("80", "x^"), but compressed data all but never is text throughout. */
function isText(data: Uint8Array): boolean {
  return isUtf8(data) && data.every((byte) => byte >= 0x20 || (byte >= 0x09 && byte <= 0x0d));
}

function inspectIfCompressed(data: Uint8Array, options: SubjectOptions): Inspection | undefined {
  const { format, dictionary, maxOutput: maxOutputLength } = options;
  if (format === 'plain' || (!format && isText(data))) return undefined;
  try {
    return inspect(data, { format, dictionary, maxOutputLength });
  } catch (error) {
    if (format || !(error instanceof HuffkitError) || error.code !== 'FORMAT') throw error;
    // Whoever gives a dictionary holds the file to be compressed, and wants to see the fault.
    return dictionary && inspect(data, { format: 'raw', dictionary, maxOutputLength });
  }
}

export function examine(name: string, data: Uint8Array, options: SubjectOptions): Subject {
  const inspection = inspectIfCompressed(data, options);
  if (inspection) return { name, inspection };
  const { level, maxOutput: maxOutputLength } = options;
  return { name, inspection: inspect(gzip(data, { level }), { maxOutputLength }), gzippedAtLevel: level };
}
