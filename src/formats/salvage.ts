// Salvage of any format. The signature may be damaged too, so the format is told by what is found.
import { checkType, listInWords } from '../core/arguments.ts';
import type { Binary, Bytes, Data } from '../core/bytes.ts';
import { Decoder, type DecoderOptions } from '../core/codec/decoder.ts';
import type { Input, Steps } from '../core/codec/input.ts';
import type { Output } from '../core/codec/output.ts';
import { dataError } from '../core/errors.ts';
import type { Threads } from '../core/tasks/threads.ts';
import { describeGuess, guessFormat, nameGuess } from '../detect/guess.ts';
import { guessTextTransfer } from '../detect/text-transfer.ts';
import { bzip2Salvager } from './bzip2/salvage.ts';
import { checkCall } from './common/calls.ts';
import { type Loss, type LossOptions, SalvageLog, type Unverified } from './common/salvage.ts';
import { deflateSalvager } from './gzip/salvage/salvager.ts';
import { readDictionary } from './gzip/window.ts';
import { BlockScanner } from './huf/recovery/block-scanner.ts';
import { MAX_SPAN } from './huf/recovery/find-parity.ts';
import type { RepairListener } from './huf/recovery/read-members.ts';
import { salvageHuf } from './huf/recovery/salvage.ts';
import { FORMATS, recognize } from './list.ts';

/** Those whose parts are least likely to be found by chance come first. `.huf` comes before all, as parity can restore any byte. */
const SALVAGERS = [bzip2Salvager, deflateSalvager];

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

const salvagerOf = (name = '') => SALVAGERS.find(({ formats }) => formats.includes(name));

function* salvageAny(input: Input, output: Output, threads: Threads | undefined, work: Work): Steps {
  const { log, onRepair, dictionary, isLimitStated } = work;
  input.lookback = MAX_SPAN;
  yield* input.wait(PROBE_SIZE);
  const start = input.peek(PROBE_SIZE);
  const [claimed, guess] = [salvagerOf(recognize(start)?.name), guessFormat(start)];
  log.suspect(guess === 'converted' ? 'The bytes were converted to text.' : guessTextTransfer(start));
  if (claimed?.confirms && (yield* claimed.confirms(input, start)))
    return yield* claimed.run(input, output, log, dictionary);

  function* tryOthers(end: number): Steps<boolean> {
    for (const salvager of claimed ? [claimed] : SALVAGERS) {
      if (!claimed && !(yield* salvager.finds(input, end))) continue;
      yield* salvager.run(input, output, log, dictionary);
      return true;
    }
    return false;
  }
  // Archives, pictures and documents hold DEFLATE too, but they are no damaged gzip.
  const mayBeOther = claimed || salvagerOf(guess) || [undefined, 'text', 'converted'].includes(guess);
  const scanner = new BlockScanner(output, log, isLimitStated, threads);
  if (yield* salvageHuf(input, scanner, onRepair, mayBeOther ? tryOthers : undefined)) return;
  const problem = `No part of a ${listInWords(FORMATS.map(({ title }) => title))} file was found.`;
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
    checkCall(options);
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
