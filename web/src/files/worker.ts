// Runs one job off the page's thread.
import { gzip } from 'huffkit/gzip';
import { attribute, type Candidate, HuffkitError, type Inspection, inspect, measure } from 'huffkit/inspect';
import type { Job, Report } from './jobs.ts';
import { MAX_BYTES, MAX_MEBIBYTES } from './limits.ts';

/** The usual zlib headers. Others, such as "x^" and "HK", also begin ordinary text. */
const SURE_ZLIB_HEADERS = [0x7801, 0x789c, 0x78da];

const report = (message: Report, transfer: Transferable[] = []) => postMessage(message, { transfer });

const read = async (blob: Blob) => new Uint8Array(await blob.arrayBuffer());

const inspectWithinLimit = (bytes: Uint8Array) => inspect(bytes, { maxOutputLength: MAX_BYTES });

function reportInspection(compressed: Blob, inspection: Inspection): void {
  const { content, bitsPerByte, matches } = inspection;
  const buffers = [content, bitsPerByte, ...Object.values(matches)].map((array) => array.buffer);
  report({ kind: 'inspected', compressed, content: new Blob([content]), inspection }, [...new Set(buffers)]);
}

/** Tells a compressed file from a plain one that happens to begin like it. */
function isConvincing({ format, fault, content }: Inspection, bytes: Uint8Array): boolean {
  if (format === 'raw') return content.length > 0;
  return format !== 'zlib' || !fault || SURE_ZLIB_HEADERS.includes((bytes[0] << 8) | bytes[1]);
}

function open(file: Blob, bytes: Uint8Array): void {
  try {
    const inspection = inspectWithinLimit(bytes);
    if (isConvincing(inspection, bytes)) reportInspection(file, inspection);
    else report({ kind: 'plain' });
  } catch (error) {
    if (!(error instanceof HuffkitError && error.code === 'FORMAT')) throw error;
    report({ kind: 'plain' });
  }
}

function compare(content: Uint8Array, candidates: Candidate[]): void {
  for (const candidate of candidates) {
    const onProgress = (fraction: number) => report({ kind: 'progress', candidate, fraction });
    const measurement = measure(content, candidate, { onProgress });
    report({ kind: 'measured', result: { ...measurement, compressed: new Blob([measurement.compressed]) } });
  }
}

async function run(job: Job): Promise<void> {
  switch (job.kind) {
    case 'open':
      return open(job.file, await read(job.file));
    case 'gzip': {
      const compressed = gzip(await read(job.file));
      return reportInspection(new Blob([compressed]), inspectWithinLimit(compressed));
    }
    case 'compare':
      return compare(await read(job.content), job.candidates);
    case 'attribute': {
      // Inspecting again here spares the page a long pause to copy its own inspection.
      const inspection = inspectWithinLimit(await read(job.compressed));
      return report({ kind: 'attributed', attribution: attribute(inspection, await job.sourceMap.text()) });
    }
  }
}

function explain(error: unknown): string {
  if (error instanceof HuffkitError && error.code === 'OUTPUT_LIMIT')
    return `This file holds more than this page takes: ${MAX_MEBIBYTES} MiB of content, or a million blocks. Try the huffkit command.`;
  if (error instanceof DOMException) return `The file could not be read. ${error.message}`;
  return error instanceof Error ? error.message : String(error);
}

addEventListener('message', ({ data }: MessageEvent<Job>) => {
  run(data).then(
    () => report({ kind: 'done' }),
    (error) => report({ kind: 'failed', message: explain(error) }),
  );
});
