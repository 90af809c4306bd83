// What the salvagers of all formats share: their contract, and the log of what they could not recover or verify.
import { checkInteger, checkType } from '../../core/arguments.ts';
import type { Input, Steps } from '../../core/codec/input.ts';
import type { Output } from '../../core/codec/output.ts';

/** Content that could not be recovered. */
export interface Loss {
  /** Where it lies in the output. */
  offset: number;
  /** So many filler bytes stand in for it. If this is unknown, none do, and nothing need be missing. */
  length: number | undefined;
  /** These bytes were copies of lost content, which DEFLATE's matches may repeat for long after. */
  copied?: true;
}

/** Content that no checksum vouches for. */
export interface Unverified {
  /** Where it lies in the output. */
  offset: number;
  /** In bytes, with any filler. */
  length: number;
  /** How many of its bytes are filler. */
  unknown: number;
  /**
   * What ended it: the end of the input; a fault, before which there may be garbage; or a checksum that
   * disagrees. That says nothing more if the start of the member was lost.
   */
  cause: 'truncated' | 'corrupt' | 'checksum';
}

/** How salvage stands in for lost content, and tells of it. */
export interface LossOptions {
  /** The byte that stands in for each unknown one. By default 0. */
  filler?: number;
  /** Is given each loss in order, and `lost` then stays empty. */
  onLoss?(loss: Loss): void;
}

/** How a format is found in a damaged file, and recovered. */
export interface FormatSalvager {
  /** The names of the formats that it recovers. */
  formats: string[];
  /** Whether the signature at `start` surely tells the truth, so that no other format need be looked for. */
  confirms?(input: Input, start: Uint8Array): Steps<boolean>;
  /** Whether a part of such a file begins between the input's position and `end`. It consumes nothing. */
  finds(input: Input, end: number): Steps<boolean>;
  run(input: Input, output: Output, log: SalvageLog, dictionary?: Uint8Array): Steps;
}

/** A list has so many entries at most. The last then grows to cover all that follow, and what lies between. */
const MAX_LISTED = 0x10_0000;

function list<Entry extends { offset: number; length?: number }>(entries: Entry[], entry: Entry): void {
  const last = entries[MAX_LISTED - 1];
  if (last) last.length = entry.offset + (entry.length ?? 0) - last.offset;
  else entries.push(entry);
}

export class SalvageLog {
  readonly filler: number;
  readonly lost: Loss[] = [];
  readonly unverified: Unverified[] = [];
  readonly #onLoss: (loss: Loss) => void;
  #lastGap = -1;
  #suspicion: string | undefined;
  /** The likely cause of the damage, once there is a loss. */
  cause: string | undefined;

  constructor({ filler = 0, onLoss = (loss) => list(this.lost, loss) }: LossOptions) {
    this.filler = checkInteger('filler', filler, 0, 255);
    this.#onLoss = checkType('onLoss', onLoss, 'function');
  }

  suspect(cause: string | undefined): void {
    this.#suspicion = cause;
  }

  lose(loss: Loss): void {
    this.cause = this.#suspicion;
    if (loss.length === undefined) {
      if (loss.offset === this.#lastGap) return;
      this.#lastGap = loss.offset;
    }
    this.#onLoss(loss);
  }

  doubt(stretch: Unverified): void {
    const last = this.unverified[MAX_LISTED - 1];
    if (last) last.unknown += stretch.unknown;
    list(this.unverified, stretch);
  }
}
