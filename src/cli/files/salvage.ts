// `repair --salvage`: the job, and the account of what its output is worth.
import { PassThrough } from 'node:stream';
import { InvalidArgumentError } from 'commander';
import type { Loss, Unverified } from '../../formats/common/salvage.ts';
import { Salvager } from '../../formats/salvage.ts';
import { fileSink, type Sink } from '../../node/files/sink.ts';
import type { Source } from '../../node/files/source.ts';
import { codecJob, type Job } from '../../node/job.ts';
import { printError } from '../display/print.ts';
import { formatSize } from '../display/sizes.ts';
import { EXIT } from '../exit-status.ts';

export interface SalvageFlags {
  maxOutput?: number;
  filler?: number;
  map?: string;
  force?: boolean;
}

/** A file may be damaged in a million places. */
const MAX_LINES = 40;
const MAP_BATCH_LENGTH = 0x1_0000;

const CAUSES: Record<Unverified['cause'], string> = {
  truncated: 'The input ends before their checksum.',
  corrupt: 'Damage stopped the decoding, and the last of them may be garbage.',
  checksum: 'Their checksum disagrees: some are wrong, or some are missing.',
};

export function parseFiller(text: string): number {
  if (/^0x[\da-f]{1,2}$/i.test(text)) return Number(text);
  if (/^[ -/:-~]$/.test(text)) return text.charCodeAt(0);
  throw new InvalidArgumentError('Give one ASCII character other than a digit, or a byte such as 0x00.');
}

const describeBytes = (offset: number, length: number): string =>
  `${offset} to ${offset + length - 1} (${formatSize(length)})`;

/** A line for each part of the output, in order. Copies of lost bytes are counted within their part. */
function* describeParts(
  losses: Loss[],
  unverified: Unverified[],
  total: number,
  filler: string,
): Iterable<string> {
  let at = 0;
  const verifiedUpTo = (end: number): string[] =>
    end > at ? [`Bytes ${describeBytes(at, end - at)} are verified by their checksums.`] : [];
  for (const part of [...losses, ...unverified].sort((a, b) => a.offset - b.offset)) {
    const { offset, length } = part;
    yield* verifiedUpTo(offset);
    at = offset + (length ?? 0);
    if (length === undefined) yield `An unknown amount may be missing at byte ${offset}.`;
    else if (!('cause' in part)) yield `Lost bytes ${describeBytes(offset, length)}; ${filler} for them.`;
    else {
      const copies =
        part.unknown > 0 ? ` Of these, ${formatSize(part.unknown)} repeat what was lost; ${filler}.` : '';
      yield `Bytes ${describeBytes(offset, length)} are NOT verified. ${CAUSES[part.cause]}${copies}`;
    }
  }
  yield* verifiedUpTo(total);
}

/** The file of --map. There may be a row for every few bytes of output, so none is kept. */
class DamageMap {
  readonly #stream = new PassThrough();
  readonly #written: Promise<void>;
  #rows = 'offset,length,state\n';

  constructor(sink: Sink) {
    this.#written = sink.write(this.#stream).finally(() => sink.close?.());
    // A failure is reported by `close`.
    this.#written.catch(() => {});
  }

  add({ offset, length }: Loss, state: string): void {
    this.#rows += `${offset},${length ?? ''},${state}\n`;
    if (this.#rows.length < MAP_BATCH_LENGTH) return;
    this.#stream.write(this.#rows);
    this.#rows = '';
  }

  /** The file appears only if it is whole. */
  async close(isWhole: boolean): Promise<void> {
    if (isWhole) this.#stream.end(this.#rows);
    else this.#stream.destroy();
    await (isWhole ? this.#written : Promise.allSettled([this.#written]));
  }
}

export function salvageJob({ maxOutput, filler, map: path, force }: SalvageFlags): Job {
  return async function* (source) {
    const options = { overwrite: force === true, allowSpecial: true };
    const map = path === undefined ? path : new DamageMap(await fileSink(path, source as Source, options));
    const losses: Loss[] = [];
    const onLoss = (loss: Loss): void => {
      map?.add(loss, loss.length === undefined ? 'missing' : 'unknown');
      if (!loss.copied && losses.length <= MAX_LINES) losses.push(loss);
    };
    const salvager = new Salvager({ maxOutputLength: maxOutput, filler, onLoss });
    try {
      yield* codecJob(() => salvager)(source);
      for (const stretch of salvager.unverified) map?.add(stretch, 'unverified');
    } finally {
      await map?.close(salvager.finished);
    }
    if (losses.length === 0) return;
    process.exitCode = EXIT.failure;
    const standIn = filler
      ? `the byte 0x${filler.toString(16).padStart(2, '0')} stands in`
      : 'zeros stand in';
    const lines = [
      ...describeParts(losses, salvager.unverified.slice(0, MAX_LINES + 1), salvager.bytesWritten, standIn),
    ];
    if (lines.length > MAX_LINES)
      lines.splice(MAX_LINES, Infinity, 'There is more damage. --map lists all of it.');
    for (const line of salvager.cause ? [...lines, salvager.cause] : lines)
      printError(`${source.name}: ${line}`);
  };
}
