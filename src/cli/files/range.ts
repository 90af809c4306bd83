// `decompress --range`: a slice of each input, read out of order.
import { readFileSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ReadAt } from '../../core/read-at.ts';
import { INDEX_SUFFIX } from '../../formats/gzip/bgzf-index.ts';
import { asFileError, attempt, errorCode } from '../../node/files/file-error.ts';
import { fileSink, type Sink, stdoutSink } from '../../node/files/sink.ts';
import { CHANGED, type Source } from '../../node/files/source.ts';
import type { Job } from '../../node/job.ts';
import { IndexMismatch } from '../../seek/index-mismatch.ts';
import { RangeReader } from '../../seek/range-reader.ts';
import { printWarning } from '../display/print.ts';
import { parseSize } from '../display/sizes.ts';
import { textOnly } from '../display/terminal.ts';
import { describeFailure } from '../failure.ts';
import { type ConvertFlags, wantsStdout } from './convert.ts';
import type { DecodingFlags } from './decoding.ts';
import { forEachInput } from './inputs.ts';

interface Range {
  start: number;
  length: number;
}

export interface RangeFlags extends ConvertFlags, DecodingFlags {
  range?: Range;
  index?: string;
}

export function addRangeOption(command: Command): Command {
  const description = 'write just this part of a .huf or gzip file, to stdout or to -o';
  return command
    .addOption(new Option('--range <start:length>', description).argParser(parseRange).conflicts('rm'))
    .option('--index <file>', 'with --range, use this index and not the .gzi beside the file');
}

function parseRange(text: string): Range {
  const match = /^([^:]+):([^:]*)$/.exec(text);
  if (!match)
    throw new InvalidArgumentError('Give START:LENGTH, such as 2GiB:4096, or START: for all the rest.');
  return { start: parseSize(match[1]), length: match[2] ? parseSize(match[2]) : Infinity };
}

export function extractRange(paths: string[], range: Range, flags: RangeFlags): Promise<void> {
  return forEachInput(paths, { regularOnly: false }, async (source) => {
    if (!source.stats.isFile() && !source.stats.isBlockDevice())
      throw new Error('--range needs a file, as a pipe or a terminal cannot be read out of order.');
    const sink = await openSink(source, flags);
    try {
      const job: Job = () => readRange(source, range, flags);
      await sink.write((sink.kind === 'terminal' && !flags.force ? textOnly(job) : job)(source));
      if (source.hasChanged()) printWarning(`${source.name}: ${CHANGED}`, flags);
    } finally {
      sink.close?.();
    }
  });
}

/** A slice under the whole file's name would pass for it, so there is no default name. */
function openSink(source: Source, flags: RangeFlags): Promise<Sink> {
  const { output, force = false } = flags;
  if (output === undefined || wantsStdout(flags)) return stdoutSink(source);
  return fileSink(output, source, { overwrite: force, allowSpecial: true });
}

async function* readRange(source: Source, range: Range, flags: RangeFlags): AsyncIterable<Uint8Array> {
  let length = 0;
  for await (const chunk of chunksOf(source, range, flags)) {
    length += chunk.length;
    yield chunk;
  }
  if (length < range.length && range.length !== Infinity)
    printWarning(
      `${source.name}: The content ends at ${range.start + length}, before the range does.`,
      flags,
    );
}

/** Where gztool puts the index of a file. bgzip always appends the suffix. */
export const indexPathOf = (path: string): string => path.replace(/\.gz$/, '') + INDEX_SUFFIX;

/** An index only saves time, so a bad one that was not asked for is reported and done without. */
async function* chunksOf(source: Source, range: Range, flags: RangeFlags): AsyncIterable<Uint8Array> {
  const readAt: ReadAt = (position, length) => source.readAt(position, length);
  const options = { trailing: flags.trailing, maxOutputLength: flags.maxOutput };
  const chunks = (index?: Uint8Array) =>
    new RangeReader(readAt, { ...options, index }).chunks(range.start, range.length);
  const named = flags.index;
  if (named !== undefined) return yield* chunks(await attempt(named, 'read', () => readFileSync(named)));
  for (const path of new Set(source.isStdin ? [] : [source.name + INDEX_SUFFIX, indexPathOf(source.name)])) {
    const index = readIndex(path, flags);
    try {
      if (index) return yield* chunks(index);
    } catch (error) {
      if (!(error instanceof IndexMismatch)) throw error;
      printWarning(`${path}: Not used, as it does not fit the file: ${error.fault}.`, flags);
    }
  }
  yield* chunks();
}

function readIndex(path: string, flags: RangeFlags): Uint8Array | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if (!['ENOENT', 'ENAMETOOLONG'].includes(errorCode(error) ?? ''))
      printWarning(describeFailure(asFileError(path, 'read', error), path), flags);
    return undefined;
  }
}
