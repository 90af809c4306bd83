// Compiles against @types/pako, and so must compile against huffkit/pako.
import * as all from 'pako';
import pako, { constants, type Data, type DeflateOptions, Inflate, ungzip } from 'pako';

const header: pako.Header = { name: 'a', time: 1, extra: [1], hcrc: true };
const strategy: all.StrategyValues = constants.Z_RLE;
const options: DeflateOptions = { level: 9, strategy, gzip: true, header, chunkSize: undefined };
const mode: pako.FlushValues = pako.constants.Z_SYNC_FLUSH;
export let nextMode = constants.Z_NO_FLUSH;
nextMode = constants.Z_FINISH;
const oneShot: pako.DeflateFunctionOptions = { raw: true, dictionary: 'a' };

const deflator: pako.Deflate = new pako.Deflate(options);
const chunks: Data[] = [];
deflator.onData = (chunk) => chunks.push(chunk);
export const accepted: boolean = deflator.push('text', mode) && deflator.push(new ArrayBuffer(1), true);
export const status: pako.ReturnCodes = deflator.err;
export const packed: Uint8Array = all.deflate('text', oneShot);
export const text: string = ungzip(deflator.result, { to: 'string' });
export const blob = new Blob([pako.inflateRaw(packed)]);

export class Counter extends Inflate {
  length = 0;
  override onData(chunk: pako.Data): void {
    this.length += chunk.byteLength;
    super.onData(chunk);
  }
}
const inflator: all.Inflate = new Counter({ windowBits: 47 } satisfies pako.InflateOptions);
export const read: [pako.Header | undefined, string | Uint8Array, string] = [
  inflator.header,
  inflator.result,
  inflator.msg,
];

// @ts-expect-error: without `to`, the result is bytes.
export const wrong: string = pako.inflate(packed);
// @ts-expect-error: the types of a default import are not `any`.
export const alsoWrong: pako.Header = { name: 1 };
