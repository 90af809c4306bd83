import { Input, MUST_WAIT } from '../../core/codec/input.ts';
import { inTurn } from '../../core/codec/turns.ts';
import { HuffkitError } from '../../core/errors.ts';
import type { BlockFile, DecodedBlock } from '../block-file.ts';
import type { FileWindow } from '../file-window.ts';
import { SeekPoints } from '../seek-points.ts';
import { type AccessPoint, readFrom } from './access-points.ts';
import type { GzipIndex } from './gzip-index.ts';

/** A reader remembers points too. Each holds a window, so these many take 32 MiB. */
const SPACING = 0x10_0000;
const MOST_POINTS = 1024;
const FIRST_READ_SIZE = 0x1_0000;
const MOST_READ_SIZE = 0x10_0000;

/** Ordinary gzip is decoded from the nearest point that is known, or else from its start. */
export class GzipFile implements BlockFile {
  readonly #seekPoints = new SeekPoints<AccessPoint | { offset: 0 }>({ offset: 0 }, SPACING, MOST_POINTS);
  readonly #index: GzipIndex | undefined;

  constructor(index?: GzipIndex) {
    this.#index = index;
  }

  async *decodeFrom(start: number, window: FileWindow): AsyncGenerator<DecodedBlock, number> {
    const point = await this.#nearest(start, window);
    const input = new Input();
    input.position = point?.position ?? 0;
    let offset = point?.offset ?? 0;
    const pieces: DecodedBlock[] = [];
    const steps = readFrom(input, point, {
      spacing: SPACING,
      onPoint: (passed) => this.#seekPoints.add(passed),
      onContent(content) {
        if (content.length > 0 && offset + content.length > start)
          pieces.push({ offset, content: content.slice() });
        offset += content.length;
      },
    });
    try {
      for (let size = FIRST_READ_SIZE; ; ) {
        const step = await inTurn(() => steps.next());
        if (step.done) break;
        // The last piece waits for the next, so that one which ends a member is given only after its checksum.
        yield* pieces.splice(0, pieces.length - 1);
        if (step.value !== MUST_WAIT) continue;
        const more = await window.peek(input.position + input.length, size);
        input.append(more);
        input.ended = more.length < size;
        size = Math.min(2 * size, MOST_READ_SIZE);
      }
    } catch (error) {
      // The range may end before the fault.
      if (error instanceof HuffkitError && error.code !== 'CHECKSUM') yield* pieces;
      throw error;
    }
    yield* pieces;
    await window.checkTail(input.position);
    return offset;
  }

  async #nearest(start: number, window: FileWindow): Promise<AccessPoint | undefined> {
    const known = this.#seekPoints.before(start);
    const listed = await this.#index?.before(start, window);
    return listed && listed.offset > known.offset ? listed : 'window' in known ? known : undefined;
  }
}
