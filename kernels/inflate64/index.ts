// Decodes Deflate64, which Windows writes into ZIP archives for large files. It is the careful half of the inflate
// kernel, compiled with the wider numbers of shared/rfc1951.ts.
import { step } from '../inflate/blocks';
import { Cursor } from '../inflate/cursor';
import { GO_ON, OUTPUT_FULL, OUTPUT_LIMIT } from '../inflate/layout';

export { INPUT, INPUT_SIZE, WINDOW } from '../inflate/layout';
export { begin, bitsInStep, bitsRead, feed, outputEnd, resume, suspend } from '../inflate/stream';

export function inflate(): u32 {
  let result = GO_ON;
  while (result === GO_ON) result = Cursor.out < OUTPUT_LIMIT ? step() : OUTPUT_FULL;
  return result;
}
