// What `inspect` reads beside its input, and where its report goes.
import { stat } from 'node:fs/promises';
import { MAX_MAP_SIZE } from '../../inspect/build/find-map.ts';
import type { Account } from '../../inspect/build/growth.ts';
import { FileError } from '../../node/files/file-error.ts';
import { fileSink, type Sink, stdoutSink } from '../../node/files/sink.ts';
import { Source } from '../../node/files/source.ts';
import { printLines } from '../display/output.ts';
import { printNote } from '../display/print.ts';
import { formatSize } from '../display/sizes.ts';
import { readWhole, STANDARD_STREAM } from '../files/inputs.ts';
import { readAccount } from './growth.ts';
import type { SubjectOptions } from './subject.ts';
import type { Detail } from './text-report.ts';

export interface InspectFlags extends Detail, Omit<SubjectOptions, 'dictionary'> {
  json?: boolean;
  dictionary?: string;
  sourceMap?: string | false;
  entry?: string;
  against?: string;
  budget?: number;
  html?: string;
  force?: boolean;
}

export function readAtMost(source: Source, limit: number, advice = ''): Promise<Buffer> {
  return readWhole(source, (length) => {
    if (length <= limit) return;
    throw new FileError(
      source.name,
      'EFBIG',
      `Larger than the limit of ${formatSize(limit)}. ${advice}`.trim(),
    );
  });
}

/** Reads an input, which the report must not replace. */
export async function readSideFile(path: string, { html }: InspectFlags): Promise<Buffer> {
  const source = await Source.open(path, { regularOnly: false });
  try {
    const target = html && (await stat(html, { bigint: true }).catch(() => undefined));
    if (target && source.isSameFile({ stats: target, path: html }))
      throw new FileError(html, 'SAME_FILE', 'Is the same file as an input.');
    return await readAtMost(source, MAX_MAP_SIZE);
  } finally {
    source.close();
  }
}

export async function readEarlierAccount(flags: InspectFlags): Promise<Account | undefined> {
  const path = flags.against;
  return path === undefined ? path : readAccount(path, await readSideFile(path, flags), flags.level);
}

export function openReport({ html, force = false }: InspectFlags, source: Source): Promise<Sink> | undefined {
  if (html === undefined) return undefined;
  if (html === STANDARD_STREAM) return stdoutSink(source);
  return fileSink(html, source, { overwrite: force, allowSpecial: true, modified: new Date() });
}

/** Writes the page to `report`, if there is one, and prints the lines unless the page took their place. */
export async function present(
  report: Sink | undefined,
  page: () => string,
  lines: Iterable<string>,
  { html }: InspectFlags,
): Promise<void> {
  await report?.write([Buffer.from(page())]);
  if (html === STANDARD_STREAM) return;
  await printLines(lines);
  if (report) printNote(`Wrote ${report.name}.`);
}
