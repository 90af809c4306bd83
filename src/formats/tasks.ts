// What the formats give to threads. A new format needs only its places here.
import type { Boundary, Coding } from '../core/codec/encoder.ts';
import { CHECKSUMS } from '../core/kernels/join-checksums.ts';
import type { TaskKind } from '../core/tasks/task.ts';
import type { Splitter } from '../core/tasks/threads.ts';
import { Bunzip2 } from './bzip2/bunzip2.ts';
import { bzip2Coding } from './bzip2/coding.ts';
import { bzip2Splitter, decodeBzip2 } from './bzip2/split.ts';
import { bgzfCoding } from './gzip/bgzf.ts';
import { deflateCoding } from './gzip/deflater.ts';
import { decodeBgzf, gzipSplitter } from './gzip/split.ts';
import { hufCoding } from './huf/compress.ts';
import { decodeHuf, hufSplitter } from './huf/split.ts';
import { entryUnpacker, packEntries } from './zip/tasks.ts';

const CODINGS: Record<string, (settings: never) => Coding> = {
  deflate: deflateCoding,
  bgzf: bgzfCoding,
  huf: hufCoding,
  bzip2: bzip2Coding,
};

export const SPLITTERS: Splitter<never>[] = [gzipSplitter, hufSplitter, bzip2Splitter];

/** Which coding, and what comes before and after the content. */
interface Segment extends Pick<Coding, 'name' | 'settings'> {
  offset: number;
  history: Uint8Array;
  boundary: Boundary;
  checksum?: keyof typeof CHECKSUMS;
}

export const encodePieces: TaskKind<Segment> = {
  name: 'encodePieces',
  run(content, { name, settings, offset, history, boundary, checksum }, into) {
    const { addPart } = into;
    const { start, pieceSize } = CODINGS[name](settings as never);
    const code = start(offset, history);
    let at = 0;
    for (; content.length - at > pieceSize; at += pieceSize)
      addPart(pieceSize, code(content.subarray(at, at + pieceSize), 'size'));
    addPart(content.length - at, code(content.subarray(at), boundary));
    into.checksum = checksum && CHECKSUMS[checksum].of(content);
  },
};

export const unpackEntries = /* @__PURE__ */ entryUnpacker(Bunzip2);

/** All that a worker can do. */
export const TASK_KINDS: TaskKind<never>[] = [
  encodePieces,
  decodeBgzf,
  decodeHuf,
  decodeBzip2,
  packEntries,
  unpackEntries,
];
