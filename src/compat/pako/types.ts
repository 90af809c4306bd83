// The types have the names of @types/pako, so that code written against it compiles.

export type Data = Uint8Array | ArrayBuffer;

/** A string is text to a compressor, and one byte a character to a decompressor. */
export type Input = ArrayBufferView | ArrayBufferLike | ArrayLike<number> | string;

export type Uint8ArrayReturnType = Uint8Array<ArrayBuffer>;
export type FlushValues = 0 | 1 | 2 | 3 | 4 | 5 | 6;
export type StrategyValues = 0 | 1 | 2 | 3 | 4;
export type ReturnCodes = -5 | -4 | -3 | -2 | -1 | 0 | 1 | 2;

/** The fields of a gzip header. `name` and `comment` hold one byte a character. */
export interface Header {
  text?: boolean | undefined;
  /** Seconds since 1970. */
  time?: number | undefined;
  os?: number | undefined;
  extra?: number[] | Uint8Array | undefined;
  name?: string | undefined;
  comment?: string | undefined;
  /** The header has a checksum of its own. */
  hcrc?: boolean | undefined;
}

export interface CommonOptions {
  /** From 8 to 15. Negate it for raw DEFLATE, add 16 for gzip, or add 32 to read either gzip or zlib. */
  windowBits?: number | undefined;
  raw?: boolean | undefined;
  dictionary?: Input | undefined;
  /** The length of each chunk that `onData` gets, but for the last before a flush or the end. */
  chunkSize?: number | undefined;
  /** Gives text when decompressing, and one byte a character when compressing. */
  to?: 'string' | undefined;
}

export interface DeflateOptions extends CommonOptions {
  /** From 0 to 9, or −1 for the default. */
  level?: number | undefined;
  strategy?: number | undefined;
  gzip?: boolean | undefined;
  header?: Header | undefined;
  /** Checked, but without effect. */
  memLevel?: number | undefined;
  /** Checked, but without effect. */
  method?: number | undefined;
  /** Without effect. */
  legacyHash?: boolean | undefined;
}

export interface InflateOptions extends CommonOptions {
  /** The same as `to: 'string'`. */
  toText?: boolean | undefined;
}

export type DeflateFunctionOptions = DeflateOptions;
export type InflateFunctionOptions = InflateOptions;

/** The counters of zlib's stream. */
export interface Progress {
  /** How much of the last chunk was left over, after the end of the compressed data. */
  avail_in: number;
  /** How much of the last chunk was used. */
  next_in: number;
  total_in: number;
  total_out: number;
  msg: string;
}

/** What `Deflate` and `Inflate` have in common. */
export interface Stream<Options, Result> {
  options: Options;
  /** 0, or the status that the stream failed with. */
  err: ReturnCodes;
  msg: string;
  ended: boolean;
  /** What the default `onData` has collected. */
  chunks: Result[];
  /** The output, once the stream has ended well. Read after a `Z_SYNC_FLUSH`, it takes the output of that flush. */
  result: Result;
  strm: Progress;
  /** Adds input; `true` or `Z_FINISH` marks the last. Gives `false` on a fault, or if the stream had ended. */
  push(data: Input, mode?: number | boolean): boolean;
  /** Gets each chunk of output: a `Uint8Array`, or a string if the options ask for one. */
  // biome-ignore lint/suspicious/noExplicitAny: handlers in use declare it as each of several types.
  onData(chunk: any): void;
  /** Called once, at the end or on a fault. By default it sets `result`, `err` and `msg`. */
  onEnd(status: number): void;
}
