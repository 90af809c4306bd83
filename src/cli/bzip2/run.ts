import { basename } from 'node:path';
import { HuffkitError } from '../../core/errors.ts';
import { Bzip2 } from '../../formats/bzip2/bzip2.ts';
import { bzip2Format } from '../../formats/bzip2/format.ts';
import { attemptNow } from '../../node/files/file-error.ts';
import { fileSink, nullSink, type Sink, stdoutSink } from '../../node/files/sink.ts';
import { CHANGED, Source } from '../../node/files/source.ts';
import { codecJob } from '../../node/job.ts';
import { printError, printNote, printWarning } from '../display/print.ts';
import { refuseTerminalInput, refuseTerminalOutput } from '../display/terminal.ts';
import { describeFailure, isClosedPipe } from '../failure.ts';
import { runJob, STANDARD_STREAM } from '../files/inputs.ts';
import { dieOfClosedPipe, objectToReplacing, statInput } from '../options/stand-in.ts';
import { LenientBunzip2 } from './decoder.ts';
import { BZIP2_EXIT, type Bzip2Flags } from './flags.ts';

const SMALL_BLOCK_SIZE = 2;

function outputPath(path: string, flags: Bzip2Flags): string {
  const known = Object.entries(bzip2Format.suffixes).find(
    ([end]) => path.endsWith(end) && basename(path) !== end,
  );
  if (flags.action === 'compress') {
    if (known) throw new Error(`Already has the suffix ${known[0]}.`);
    return `${path}.bz2`;
  }
  if (known) return path.slice(0, -known[0].length) + known[1];
  printWarning(`${path}: Its original name cannot be told, so it becomes ${path}.out`, flags);
  return `${path}.out`;
}

function checkReplaceable(path: string, { force }: Bzip2Flags): void {
  const stats = attemptNow(path, 'read', () => statInput(path, force));
  const objection = stats.isDirectory() ? 'is a folder' : objectToReplacing(path, stats, force);
  if (objection) throw new Error(`It ${objection}.`);
}

async function compress(source: Source, sink: Sink, flags: Bzip2Flags): Promise<void> {
  refuseTerminalOutput(sink, 'Redirect it.');
  const blockSize = flags.small ? Math.min(flags.blockSize ?? Infinity, SMALL_BLOCK_SIZE) : flags.blockSize;
  const job = codecJob(() => new Bzip2({ blockSize }), flags);
  const size = await runJob(job, source, sink, flags.quiet);
  const { name, bytesRead } = source;
  if (flags.verbose) printNote(`${name}: ${(bytesRead / size).toFixed(3)}:1, ${bytesRead} in, ${size} out.`);
}

/** Says whether it used all of the input. */
async function decompress(source: Source, sink: Sink, flags: Bzip2Flags): Promise<boolean> {
  refuseTerminalInput(source);
  const findings = { hasGarbage: false };
  const copiesOtherData = flags.force === true && flags.action === 'decompress' && sink.kind !== 'file';
  const job = codecJob(() => new LenientBunzip2(findings, copiesOtherData), flags);
  await runJob(job, source, sink, flags.quiet);
  const kept = sink.kind === 'file' ? '; the input is kept' : '';
  if (findings.hasGarbage) printWarning(`${source.name}: trailing garbage after EOF ignored${kept}`, flags);
  if (flags.verbose) printNote(`${source.name}: ${flags.action === 'test' ? 'ok' : 'done'}`);
  return !findings.hasGarbage;
}

async function runOn(path: string, flags: Bzip2Flags): Promise<void> {
  const { action, keep = false, force = false } = flags;
  const isStdin = path === STANDARD_STREAM;
  const writesFile = !isStdin && !flags.stdout && action !== 'test';
  if (writesFile) checkReplaceable(path, flags);
  const source = await (isStdin ? Source.stdin() : Source.open(path, { regularOnly: writesFile }));
  try {
    let sink = nullSink;
    if (writesFile)
      sink = await fileSink(outputPath(path, flags), source, {
        overwrite: force,
        durable: !keep,
        allowSpecial: false,
      });
    else if (action !== 'test') sink = await stdoutSink(source);
    const isUsedUp = (await (action === 'compress' ? compress : decompress)(source, sink, flags)) ?? true;
    if (writesFile && !keep && isUsedUp) await source.remove();
    else if (source.hasChanged()) printWarning(`${source.name}: ${CHANGED}`, flags);
  } finally {
    source.close();
  }
}

/** Does each input in turn. A failure is reported, the rest go on, and the highest status counts. */
export async function runBzip2(paths: string[], flags: Bzip2Flags): Promise<void> {
  for (const path of paths.length > 0 ? paths : [STANDARD_STREAM]) {
    try {
      await runOn(path, flags);
    } catch (error) {
      if (isClosedPipe(error)) return dieOfClosedPipe();
      printError(describeFailure(error, path === STANDARD_STREAM ? 'stdin' : path));
      const status = error instanceof HuffkitError ? BZIP2_EXIT.corrupt : BZIP2_EXIT.error;
      process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
    }
  }
}
