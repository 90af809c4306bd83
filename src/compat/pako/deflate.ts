import * as huffkit from '../../formats/gzip/index.ts';
import { fromCodes, join, toBytesOrText } from './bytes.ts';
import { Chunker } from './chunker.ts';
import { Z_DEFLATED, Z_FINISH, Z_NO_FLUSH, Z_STREAM_ERROR, Z_TREES } from './constants.ts';
import { FIXED_HEADER_SIZE, writeHeader } from './header.ts';
import { planDeflate, readChunkSize, withDefaults } from './options.ts';
import { type Engine, streamClass } from './stream.ts';
import type { DeflateOptions, Header, Input, Stream, Uint8ArrayReturnType } from './types.ts';

const DEFAULTS = {
  level: -1,
  method: Z_DEFLATED,
  chunkSize: 0x4000,
  windowBits: 15,
  memLevel: 8,
  strategy: 0,
};

/** Without a `header`, pako says that the system is Unix. */
const USUAL_HEADER = { os: 3 };

/** An encoder copies its input, so it is given a large chunk in slices. */
const SLICE_LENGTH = 0x4_0000;

/** Replaces the header at the start of huffkit's output, if the options give one. */
function withHeader(output: huffkit.Bytes, header: Header | undefined): huffkit.Bytes {
  return header ? join([writeHeader(output, header), output.subarray(FIXED_HEADER_SIZE)]) : output;
}

function startDeflate(stream: Deflate, given?: DeflateOptions): Engine {
  const options = withDefaults<DeflateOptions>(given, DEFAULTS);
  stream.options = options;
  const { framing, settings } = planDeflate(options);
  const encoder =
    framing === 'gzip'
      ? new huffkit.Gzip({ ...settings, header: USUAL_HEADER })
      : new (framing === 'raw' ? huffkit.DeflateRaw : huffkit.Deflate)(settings);
  const isText = options.to === 'string';
  const { strm } = stream;
  const chunker = new Chunker(readChunkSize(options), (chunk) =>
    stream.onData(isText ? fromCodes(chunk) : chunk),
  );
  let header = framing === 'gzip' ? options.header : undefined;

  function drain(): void {
    for (let piece = encoder.pull(); piece; piece = encoder.pull()) {
      const output = withHeader(piece, header);
      header = undefined;
      strm.total_out += output.length;
      chunker.write(output);
    }
  }

  return {
    isText,
    push(data, mode) {
      if (!Number.isInteger(mode) || mode < Z_NO_FLUSH || mode > Z_TREES)
        return { status: Z_STREAM_ERROR, message: 'stream error' };
      const input = toBytesOrText(data);
      for (let at = 0; at < input.length; at += SLICE_LENGTH) {
        const end = at + SLICE_LENGTH;
        encoder.push(typeof input === 'string' ? input.slice(at, end) : input.subarray(at, end));
        drain();
      }
      if (mode !== Z_NO_FLUSH) {
        if (mode === Z_FINISH) encoder.end();
        else encoder.flush(mode);
        drain();
        chunker.flush();
      }
      strm.next_in = input.length;
      // The length of text as UTF-8 is known only once it is coded.
      strm.total_in = Math.max(strm.total_in + input.length, encoder.bytesRead);
      return mode === Z_FINISH ? 'end' : 'more';
    },
  };
}

/** Compresses a chunk at a time. */
export interface Deflate extends Stream<DeflateOptions, Uint8ArrayReturnType> {}
export const Deflate: { new (options?: DeflateOptions): Deflate; prototype: Deflate } =
  /* @__PURE__ */ streamClass('Deflate', startDeflate);

function deflateWhole(data: Input, given?: DeflateOptions, forced?: DeflateOptions): huffkit.Bytes | string {
  const options = Object.assign(withDefaults<DeflateOptions>(given, DEFAULTS), forced);
  const { framing, settings } = planDeflate(options);
  const input = toBytesOrText(data);
  const output =
    framing === 'gzip'
      ? withHeader(huffkit.gzip(input, { ...settings, header: USUAL_HEADER }), options.header)
      : (framing === 'raw' ? huffkit.deflateRaw : huffkit.deflate)(input, settings);
  return options.to === 'string' ? fromCodes(output) : output;
}

/** Compresses to zlib, unless the options choose another framing. */
export function deflate(data: Input, options: DeflateOptions & { to: 'string' }): string;
export function deflate(data: Input, options?: DeflateOptions): Uint8ArrayReturnType;
export function deflate(data: Input, options?: DeflateOptions): Uint8ArrayReturnType | string {
  return deflateWhole(data, options);
}

/** Compresses to raw DEFLATE. */
export function deflateRaw(data: Input, options: DeflateOptions & { to: 'string' }): string;
export function deflateRaw(data: Input, options?: DeflateOptions): Uint8ArrayReturnType;
export function deflateRaw(data: Input, options?: DeflateOptions): Uint8ArrayReturnType | string {
  return deflateWhole(data, options, { raw: true });
}

/** Compresses to gzip. */
export function gzip(data: Input, options: DeflateOptions & { to: 'string' }): string;
export function gzip(data: Input, options?: DeflateOptions): Uint8ArrayReturnType;
export function gzip(data: Input, options?: DeflateOptions): Uint8ArrayReturnType | string {
  return deflateWhole(data, options, { gzip: true });
}
