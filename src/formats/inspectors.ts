// The formats that `inspect` reads. A new one needs only its places here.
import { type Bzip2Member, bzip2Inspector, bzip2Legend } from './bzip2/inspect.ts';
import type { InspectionBase } from './common/inspection.ts';
import type { Inspector } from './common/inspector.ts';
import { gzipLegend, rawLegend, zlibLegend } from './gzip/inspect/legend.ts';
import { gzipInspector, rawInspector, zlibInspector } from './gzip/inspect/members.ts';
import type { DeflateMember } from './gzip/inspect/parts.ts';
import { type HufMember, hufInspector, hufLegend } from './huf/inspect.ts';

/** The formats that `inspect` reads. `raw` is DEFLATE with no wrapper. */
export type InspectedFormat = 'gzip' | 'zlib' | 'raw' | 'huf' | 'bzip2';

/** `bitsPerByte` and `overheadBits` add up to exactly 8 × `size`. */
export type Inspection = InspectionBase &
  (
    | { format: 'gzip' | 'zlib' | 'raw'; members: DeflateMember[] }
    | { format: 'huf'; members: HufMember[] }
    | { format: 'bzip2'; members: Bzip2Member[] }
  );

export const INSPECTORS: Record<InspectedFormat, Inspector> = {
  gzip: gzipInspector,
  zlib: zlibInspector,
  raw: rawInspector,
  huf: hufInspector,
  bzip2: bzip2Inspector,
};

export const LEGENDS = {
  gzip: gzipLegend,
  zlib: zlibLegend,
  raw: rawLegend,
  huf: hufLegend,
  bzip2: bzip2Legend,
};
