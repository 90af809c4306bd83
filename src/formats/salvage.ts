// Salvage of any format. The signature may be damaged too, so the format is told by what is found.
import { checkOptions, checkType } from '../core/arguments.ts';
import type { Binary, Bytes, Data } from '../core/bytes.ts';
import { Decoder, type DecoderOptions } from '../core/codec/decoder.ts';
import { type Input, type Steps, wholeInput } from '../core/codec/input.ts';
import { Output } from '../core/codec/output.ts';
import { dataError, type HuffkitError } from '../core/errors.ts';
import { type Loss, type LossOptions, SalvageLog, type Unverified } from '../core/salvage-log.ts';
import { describeGuess, guessFormat, nameGuess } from '../core/signatures.ts';
import type { Threads } from '../core/tasks/threads.ts';
import { findMagic } from './bzip2/find-magic.ts';
import { salvageBzip2 } from './bzip2/salvage.ts';
import { findStart } from './gzip/salvage/block-search.ts';
import { DeflateSalvage } from './gzip/salvage/salvage-deflate.ts';
import { readDictionary } from './gzip/window.ts';
import { BlockScanner } from './huf/recovery/block-scanner.ts';
import { MAX_SPAN, ParityFinder } from './huf/recovery/find-parity.ts';
import type { RepairListener } from './huf/recovery/read-members.ts';
import { salvageStretch } from './huf/recovery/salvage.ts';
import { READERS, recognize } from './list.ts';
import { guessTextTransfer } from './text-transfer.ts';

/** The options of `salvage`, in every form. */
export interface SalvageOptions
  extends RepairListener,
    LossOptions,
    Pick<DecoderOptions, 'maxOutputLength' | 'out'> {
  /** For a zlib stream that needs one. Without it, the bytes that it supplies are unknown. */
  dictionary?: Data;
}

interface Work {
  log: SalvageLog;
  onRepair: RepairListener['onRepair'];
  dictionary: Uint8Array | undefined;
  isLimitStated: boolean;
}

/** How much of the input is tried, to see whether its signature tells the truth. */
const PROBE_SIZE = 0x10_0000;
/** Whole sectors of another file may have replaced the first ones. */
const SECTOR_SIZE = 4096;

/** Whether the first member decodes without a fault, as far as it lies in these bytes. */
function decodesCleanly(format: 'gzip' | 'zlib', start: Uint8Array): boolean {
  const input = wholeInput(start);
  const output = new Output(input);
  try {
    for (const _ of READERS[format]({ singleMember: true }).read(input, output)) output.discard();
    return true;
  } catch (error) {
    return (error as HuffkitError).code === 'TRUNCATED';
  }
}

/** Whether a DEFLATE block or a gzip member begins between these positions. The input is left at `home`. */
function* holdsDeflate(input: Input, from: number, until: number, home: number): Steps<boolean> {
  const start = yield* findStart(input, 8 * from, { until, isStrict: true });
  input.moveTo(home);
  return start !== undefined;
}

function* salvageAny(input: Input, output: Output, threads: Threads | undefined, work: Work): Steps {
  const { log, onRepair, dictionary, isLimitStated } = work;
  const salvageDeflate = (): Steps => new DeflateSalvage(input, output, log, dictionary).run();
  yield* input.wait(PROBE_SIZE);
  const start = input.peek(PROBE_SIZE);
  const [format, guess] = [recognize(start)?.name, guessFormat(start)];
  log.suspect(guess === 'converted' ? 'The bytes were converted to text.' : guessTextTransfer(start));
  const claimsDeflate = format === 'gzip' || format === 'zlib';
  // Archives, pictures and documents hold DEFLATE too, but they are no damaged gzip.
  const mayBeDeflate = claimsDeflate || [undefined, 'text', 'converted'].includes(guess);
  const mayBeOther = mayBeDeflate || guess === 'bzip2';
  if (mayBeOther) input.lookback = MAX_SPAN;
  if (claimsDeflate) {
    const from = Math.min(SECTOR_SIZE, start.length);
    if (decodesCleanly(format, start) || (yield* holdsDeflate(input, from, PROBE_SIZE, 0)))
      return yield* salvageDeflate();
  }

  const scanner = new BlockScanner(output, log, isLimitStated, threads);
  const finder = new ParityFinder(input);
  while (yield* input.wait(1)) {
    const { position } = input;
    yield* salvageStretch(finder, scanner, onRepair);
    if (scanner.hasFound) input.lookback = 0;
    if (scanner.hasFound || !mayBeOther) continue;
    const end = input.position;
    input.moveTo(position);
    if (format === 'bzip2' || (!claimsDeflate && findMagic(input.peek(end - position), 0) !== undefined))
      return yield* salvageBzip2(input, output, log);
    input.moveTo(end);
    if (claimsDeflate || (yield* holdsDeflate(input, position, end, end))) {
      input.moveTo(position);
      if (position > 0) log.lose({ offset: 0, length: undefined });
      return yield* salvageDeflate();
    }
  }
  if (scanner.hasFound) return scanner.closeMember();
  const problem = 'No part of a .huf, gzip, zlib or bzip2 file was found.';
  const looksLike = nameGuess(guess);
  throw dataError('FORMAT', 'format', 0, `${problem} ${describeGuess(looksLike)}`, {
    problem,
    looksLike,
    guess,
  });
}

/** Decompresses all that can be had of a damaged `.huf`, gzip, BGZF, zlib or bzip2 file, a chunk at a time. */
export class Salvager extends Decoder {
  /** What is missing from the output so far. It stays empty only if all of the output is whole and verified. */
  readonly lost: Loss[];
  /** What no checksum vouches for. All else in the output is verified, or filler. */
  readonly unverified: Unverified[];
  readonly #log: SalvageLog;

  constructor(options: SalvageOptions = {}) {
    checkOptions(options);
    const work = {
      log: new SalvageLog(options),
      onRepair: checkType('onRepair', options.onRepair, 'function'),
      dictionary: readDictionary(options.dictionary),
      isLimitStated: Number.isFinite(options.maxOutputLength),
    };
    super(options, { read: (input, output, threads) => salvageAny(input, output, threads, work) });
    this.lost = work.log.lost;
    this.unverified = work.log.unverified;
    this.#log = work.log;
  }

  /** The likely cause of the damage, if there is any and the bytes suggest one. */
  get cause(): string | undefined {
    return this.#log.cause;
  }
}

/**
 * Decompresses all that can be had of a damaged file, and lists what is lost and any content that is not verified.
 *
 * @example
 * const { data, unverified } = salvage(gzip('hello').subarray(0, -8));
 * console.log(data.length, unverified[0].cause); // => 5 truncated
 *
 * @throws {HuffkitError} if no part of a known format is found, or for more output than `maxOutputLength`.
 */
export function salvage(
  data: Binary,
  options?: SalvageOptions,
): { data: Bytes; lost: Loss[]; unverified?: Unverified[]; cause?: string } {
  const salvager = new Salvager(options);
  const content = salvager.whole(data);
  const { lost, unverified, cause } = salvager;
  return { data: content, lost, ...(unverified.length > 0 && { unverified }), ...(cause && { cause }) };
}
