// What gzip can do with one open input.
import { basename } from 'node:path';
import { updateCrc32 } from '../../core/kernels/checksum.ts';
import type { GzipHeaderFields } from '../../formats/gzip/framings.ts';
import { Gzip } from '../../formats/gzip/gzip.ts';
import { FIXED_HEADER_SIZE, type GzipHeader, TRAILER_SIZE } from '../../formats/gzip/gzip-header.ts';
import { nullSink, type Sink, stdoutSink } from '../../node/files/sink.ts';
import { CHANGED, type Source } from '../../node/files/source.ts';
import { codecJob } from '../../node/job.ts';
import { printNote, printWarning } from '../display/print.ts';
import { refuseTerminalInput, refuseTerminalOutput } from '../display/terminal.ts';
import { NO_END_BLOCK } from '../files/decoding.ts';
import { runJob } from '../files/inputs.ts';
import { writeBgzf } from './bgzf-output.ts';
import { type Findings, GnuGunzip, readFirstHeader } from './decoder.ts';
import { claimFile } from './destination.ts';
import type { GzipFlags } from './flags.ts';
import { formatSaving, type ListedFile, type Sizes } from './listing.ts';
import { plainPath, storedPath } from './names.ts';
import { warn } from './report.ts';

const UNIX = 3;
const LATEST_TIME = 2 ** 32 - 1;

export async function compressInput(source: Source, flags: GzipFlags): Promise<void> {
  const sink = await (flags.stdout || source.isStdin
    ? stdoutSink(source)
    : claimFile(source.name + flags.suffix, source, flags));
  if (!sink) return;
  if (!flags.force) refuseTerminalOutput(sink, 'Redirect it, or force it with -f.');
  const sizes = await (flags.bgzf ? writeBgzf : writeMember)(source, sink, flags);
  if (sizes) await conclude(source, sink, sizes, flags);
}

export async function decompressInput(source: Source, flags: GzipFlags): Promise<void> {
  const isFilter = flags.stdout || source.isStdin;
  const sink = await (isFilter ? stdoutSink(source) : claimPlainFile(source, flags));
  if (!sink) return;
  const found = await decode(source, sink, flags, isFilter && flags.force);
  // What looks like garbage may be members behind a damaged header, and the input is their only copy.
  const keep = flags.keep || found.hasGarbage || found.lacksEndBlock;
  await conclude(source, sink, found, { ...flags, keep });
}

export async function testInput(source: Source, flags: GzipFlags): Promise<void> {
  await decode(source, nullSink, flags);
  if (flags.verbose) printOutcome(source, ' OK');
}

/** Decodes it all, as a trailer has the length of only its own member, and only modulo 4 GiB. */
export async function measureInput(source: Source, flags: GzipFlags): Promise<ListedFile> {
  let crc = 0;
  const write: Sink['write'] = async (chunks) => {
    for await (const chunk of chunks) crc = updateCrc32(crc, chunk);
  };
  const { header, ...sizes } = await decode(source, { ...nullSink, write }, flags);
  const { path, modified = source.stats.mtime } = original(source, flags, header);
  return { ...sizes, crc: crc >>> 0, name: path, modified };
}

async function writeMember(source: Source, sink: Sink, flags: GzipFlags): Promise<Sizes> {
  const header = { os: UNIX, ...nameAndTime(source, flags) };
  const job = codecJob(() => new Gzip({ level: flags.level, header }), flags);
  const compressed = await runJob(job, source, sink, flags.quiet);
  const nameSize = header.name ? Buffer.byteLength(`${header.name}\0`) : 0;
  return { compressed, plain: source.bytesRead, framing: FIXED_HEADER_SIZE + nameSize + TRAILER_SIZE };
}

function nameAndTime(source: Source, flags: GzipFlags): GzipHeaderFields {
  const name = source.isStdin || flags.name === false ? undefined : basename(source.name);
  if (!source.stats.isFile() || flags.time === false) return { name };
  const mtime = Number(source.stats.mtimeMs / 1000n);
  // In a header, 0 means that there is no time.
  if (mtime > 0 && mtime <= LATEST_TIME) return { name, mtime };
  warn(`${source.name}: warning: file timestamp out of range for gzip format`, flags);
  return { name };
}

/** The path of the plain file, and its time if the header is to give that. */
function original(source: Source, flags: GzipFlags, header?: GzipHeader): { path: string; modified?: Date } {
  const name = flags.name ? header?.name : undefined;
  const mtime = flags.time ? header?.mtime : undefined;
  const fallback = source.isStdin ? 'stdout' : plainPath(source.name, flags.suffix);
  return {
    path: storedPath(source.name, name) ?? fallback,
    modified: mtime ? new Date(1000 * mtime) : undefined,
  };
}

async function claimPlainFile(source: Source, flags: GzipFlags): Promise<Sink | undefined> {
  const header = flags.name || flags.time ? await readFirstHeader(source.name) : undefined;
  const { path, modified } = original(source, flags, header);
  return claimFile(path, source, flags, modified);
}

async function decode(
  source: Source,
  sink: Sink,
  flags: GzipFlags,
  copiesOtherData = false,
): Promise<Sizes & Findings> {
  if (!flags.force) refuseTerminalInput(source);
  const findings: Findings = { framing: 0, hasGarbage: false };
  const job = codecJob(() => new GnuGunzip(findings, copiesOtherData), flags);
  const plain = await runJob(job, source, sink, flags.quiet);
  const kept = sink.kind === 'file' ? '; the input is kept' : '';
  if (findings.hasGarbage) warn(`${source.name}: decompression OK, trailing garbage ignored${kept}`, flags);
  // GNU gzip sees nothing wrong here, so the status stays 0.
  else if (findings.lacksEndBlock) printWarning(`${source.name}: warning: ${NO_END_BLOCK}${kept}`, flags);
  return { ...findings, compressed: source.bytesRead, plain };
}

/** Removes the input if its output is a file that is meant to replace it, and reports. */
async function conclude(source: Source, sink: Sink, sizes: Sizes, flags: GzipFlags): Promise<void> {
  const isReplaced = sink.kind === 'file' && !flags.keep;
  if (isReplaced) await source.remove();
  else if (source.hasChanged()) warn(`${source.name}: ${CHANGED}`, flags);
  if (!flags.verbose) return;
  const result = sink.kind === 'file' ? ` -- ${isReplaced ? 'replaced with' : 'created'} ${sink.name}` : '';
  printOutcome(source, formatSaving(sizes) + result);
}

function printOutcome(source: Source, outcome: string): void {
  if (source.isStdin) printNote(outcome);
  else printNote(`${source.name}:`, outcome);
}
