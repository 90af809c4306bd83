import type { Boundary, Framing } from '../../../core/codec/encoder.ts';
import { Input } from '../../../core/codec/input.ts';
import type { Output } from '../../../core/codec/output.ts';
import type { Method } from '../methods/method.ts';
import { storedChecksum } from './block.ts';
import { writeFileHeader } from './file-header.ts';
import { MemberChecksum } from './member-checksum.ts';
import { GROUP_SIZE, geometryFor } from './parity/geometry.ts';
import { writeParityBlocks } from './parity/parity-block.ts';

/** Writes a member around its blocks: the header, the parity and the end mark. */
export class MemberWriter implements Framing {
  readonly #percent: number;
  readonly #header: Uint8Array;
  readonly #member: MemberChecksum;
  /** What was written since the last parity. */
  readonly #group = new Input();
  #previousLength = 0;

  constructor(method: Method, parityPercent: number) {
    this.#percent = parityPercent;
    this.#header = writeFileHeader(method, parityPercent);
    this.#member = new MemberChecksum(method, this.#header);
  }

  write(output: Output, block: Uint8Array[], length: number, boundary: Boundary): void {
    if (output.position === 0) this.#writeInGroup(output, this.#header);
    if (length > 0) {
      // A group is closed only when more follows, so the end mark is never a group by itself.
      if (this.#group.length >= GROUP_SIZE) this.#closeGroup(output);
      for (const part of block) this.#writeInGroup(output, part);
      this.#member.add(length, storedChecksum(block[block.length - 1]));
    }
    if (boundary === 'end') this.#writeInGroup(output, this.#member.endMark());
    if (boundary !== 'size') this.#closeGroup(output);
  }

  /** Writes the parity of all that has none yet. A reader gives out nothing of a group before it has that. */
  #closeGroup(output: Output): void {
    if (this.#group.length === 0) return;
    const geometry = geometryFor(this.#group.length, this.#percent, this.#previousLength);
    for (const block of writeParityBlocks(this.#group.take(geometry.length), geometry, this.#member.method))
      output.write(block);
    this.#previousLength = geometry.length;
  }

  #writeInGroup(output: Output, bytes: ArrayLike<number>): void {
    output.write(bytes);
    if (this.#percent > 0) this.#group.append(bytes);
  }
}
