import { concatenate } from '../../core/bytes.ts';
import type { Pieces } from '../../core/codec/encoder.ts';
import { HAS_OUTPUT, type Input, type Steps } from '../../core/codec/input.ts';
import { CHECKSUMS } from '../../core/kernels/join-checksums.ts';
import { partsOf, taskOf } from '../../core/tasks/task.ts';
import { encodePieces } from '../../formats/tasks.ts';
import { isInOwnBuffer } from '../buffers.ts';
import type { TaskQueue } from './scheduler.ts';

/** Codes an encoder's pieces on threads. Each task is primed with the history before it, so the bytes are the same. */
export function encodeOnThreads(queue: TaskQueue, pieces: Pieces, input: Input): Steps<unknown> {
  const { checksum, dictionary, take, write } = pieces;
  const { historySize, pieceSize, workload } = pieces.coding;
  const lastOf = (bytes: Uint8Array): Uint8Array => bytes.subarray(Math.max(0, bytes.length - historySize));
  let history = dictionary ?? new Uint8Array(0);
  let offset = 0;
  let isOver = false;
  // One byte more shows that a piece is not the last. A coding that cuts its pieces short would leave much to move.
  if (queue.gains(workload, 0) && !pieces.coding.cut) queue.wantedLength = workload.taskLength + 1;
  return queue.run(workload, () => {
    if (isOver) return 'done';
    // On this thread, a task is one piece, so that the event loop gets its turns.
    const piece = take(queue.gains(workload, offset) ? workload.taskLength : pieceSize);
    if (!piece) return 'more';
    const { content, boundary, isLast } = piece;
    // The buffer becomes the task's.
    if (isInOwnBuffer(content)) input.borrow(input.peek().slice());
    const { name, settings } = pieces.coding;
    const details = { name, settings, offset, history, boundary, checksum: checksum?.name };
    const { length: total } = content;
    history = boundary === 'full' ? new Uint8Array(0) : lastOf(concatenate([history, lastOf(content)]));
    offset += content.length;
    isOver = isLast;
    return {
      task: taskOf(encodePieces, content, details),
      isWorthAWorker: queue.gains(workload, offset),
      *take(result) {
        if (checksum)
          checksum.value = CHECKSUMS[checksum.name].join(checksum.value, result.checksum as number, total);
        let left = result.parts.length;
        for (const [coded, length] of partsOf(result)) {
          write([coded], length, --left > 0 ? 'size' : boundary);
          yield HAS_OUTPUT;
        }
      },
    };
  });
}
