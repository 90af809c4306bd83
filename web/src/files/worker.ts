// Runs one job off the page's thread.
import { gzip } from 'huffkit/gzip';
import {
  attribute,
  attributeByOwnMap,
  FASTEST_FIRST,
  HuffkitError,
  type Inspection,
  inspect,
  inspectBuild,
  inspectIfCompressed,
  measure,
} from 'huffkit/inspect';
import { type Job, MAX_BYTES, MAX_MEBIBYTES, type Report } from './jobs.ts';

const report = (message: Report, transfer: Transferable[] = []) => postMessage(message, { transfer });

const read = async (blob: Blob) => new Uint8Array(await blob.arrayBuffer());

const LIMIT = { maxOutputLength: MAX_BYTES };

function reportInspection(inspection: Inspection): void {
  const { content, bitsPerByte, matches } = inspection;
  const buffers = [content, bitsPerByte, ...Object.values(matches)].map((array) => array.buffer);
  report({ kind: 'inspected', content: new Blob([content]), inspection }, [...new Set(buffers)]);
}

function compare(content: Uint8Array, skip: number): void {
  // The page cannot import this list, as the codecs would come with it.
  report({ kind: 'planned', candidates: FASTEST_FIRST });
  for (const candidate of FASTEST_FIRST.slice(skip)) {
    const onProgress = (fraction: number) => report({ kind: 'progress', fraction });
    const measured = measure(content, candidate, { onProgress });
    const speed = (seconds: number) => content.length / 1e6 / seconds;
    const speeds = { Encode: speed(measured.compressSeconds), Decode: speed(measured.decompressSeconds) };
    const compressed = new Blob([measured.compressed]);
    report({ kind: 'measured', result: { ...measured, speeds, compressed } });
  }
}

async function run(job: Job): Promise<void> {
  switch (job.kind) {
    case 'open': {
      const inspection = inspectIfCompressed(await read(job.file), LIMIT);
      return inspection ? reportInspection(inspection) : report({ kind: 'plain' });
    }
    case 'gzip':
      return reportInspection(inspect(gzip(await read(job.file)), LIMIT));
    case 'compare':
      return compare(await read(job.content), job.skip);
    case 'attribute': {
      // Inspecting again here spares the page a long pause to copy its own inspection.
      const { file, sourceMap } = job;
      const data = await read(file);
      const inspection = inspectIfCompressed(data, LIMIT) ?? inspect(gzip(data), LIMIT);
      if (!sourceMap)
        return report({
          kind: 'attributed',
          ...(await attributeByOwnMap(file.name, inspection, () => undefined)),
        });
      const attribution = attribute(inspection, await sourceMap.text(), { name: file.name });
      return report({ kind: 'attributed', attribution, warning: attribution.warning });
    }
    case 'build': {
      const files = new Map(Array.from(job.files, ([name, file]) => [name, () => read(file)]));
      return report({ kind: 'built', build: await inspectBuild(files, LIMIT) });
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
