import { checkType, refuseOption } from '../../core/arguments.ts';
import type { Bytes, Data } from '../../core/bytes.ts';
import { Encoder, type Framing } from '../../core/codec/encoder.ts';
import { encoderToWebStream, type FlushRequest, type StreamPair } from '../../core/codec/web-stream.ts';
import { checkCall } from '../common/calls.ts';
import { BGZF_END, bgzfCoding } from './bgzf.ts';
import { IndexWriter } from './bgzf-index.ts';
import { type DeflateTuning, readSettings } from './deflate-settings.ts';
import { keepFraming } from './framing-options.ts';
import { refuseDictionary } from './window.ts';

/** The options of `bgzip`, in every form. */
export interface BgzipOptions extends DeflateTuning {
  /** Called with the bytes of the `.gzi` index, once the last block is made. */
  onIndex?(index: Bytes): void;
}

function bgzfFraming(onIndex: BgzipOptions['onIndex']): Framing {
  const index = onIndex && new IndexWriter();
  return {
    write(output, block, length, boundary) {
      const { position } = output;
      for (const part of block) output.write(part);
      index?.add(output.position - position, length);
      if (boundary !== 'end') return;
      output.write(BGZF_END);
      if (index) onIndex(index.toBytes());
    },
  };
}

/** Compresses to BGZF a chunk at a time. A flush ends a block. */
export class Bgzip extends Encoder {
  constructor(options?: BgzipOptions);
  constructor(options: BgzipOptions = {}, callback?: unknown) {
    checkCall(options, callback);
    const settings = readSettings(options);
    keepFraming(options, 'gzip');
    refuseDictionary(options);
    for (const name of ['header', 'filename', 'mtime'])
      refuseOption(options, name, 'BGZF has a fixed header. Use gzip');
    super(options, bgzfCoding(settings), bgzfFraming(checkType('onIndex', options.onIndex, 'function')));
  }
}

/**
 * Compresses `data` to BGZF: gzip that can be read in ranges.
 * @throws {TypeError | RangeError} for a wrong argument.
 */
export function bgzip(data: Data, options?: BgzipOptions): Bytes;
export function bgzip(data: Data, options?: BgzipOptions, callback?: unknown): Bytes {
  checkCall(options, callback, 'bgzip');
  return new Bgzip(options).whole(data);
}

/** A web stream that compresses to BGZF. */
export function bgzipStream(options?: BgzipOptions): StreamPair<Data | FlushRequest> {
  return encoderToWebStream(new Bgzip(options));
}
