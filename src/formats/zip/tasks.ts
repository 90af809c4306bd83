// The work on many small entries that can go to a thread.
import { runToEnd, wholeInput } from '../../core/codec/input.ts';
import type { TaskKind } from '../../core/tasks/task.ts';
import type { Bzip2Decoder } from './options.ts';
import { dataStartOf, readContent } from './read/content.ts';
import type { PlacedEntry } from './records/entry.ts';
import { pack } from './write/pack.ts';

/** The contents lie end to end. */
export const packEntries: TaskKind<{ length: number; level: number }[]> = {
  name: 'packEntries',
  run(contents, entries, { addPart }) {
    let at = 0;
    for (const { length, level } of entries) {
      const { crc32, data } = runToEnd(pack(contents.subarray(at, at + length), level));
      addPart(length, data, crc32);
      at += length;
    }
  },
};

/** The bytes begin with the first entry's local header. */
export const entryUnpacker = (bzip2: Bzip2Decoder): TaskKind<PlacedEntry[]> => ({
  name: 'unpackEntries',
  run(bytes, entries, { output, addPart }) {
    const base = entries[0].position;
    for (const entry of entries) {
      const start = dataStartOf(entry, bytes, entry.position - base) - base;
      const data = bytes.subarray(start, start + entry.compressedSize);
      runToEnd(readContent(entry, wholeInput(data, base + start), (content) => output.write(content), bzip2));
      addPart(data.length, []);
    }
  },
});
