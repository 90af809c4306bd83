// To pako and zlib, options choose the framing: `raw`, `gzip`, and the sign or the offset of `windowBits`.

/** Other libraries' ways to choose between gzip, zlib and raw DEFLATE. */
export interface FramingOptions {
  /** For `deflate` and `inflate`, as in pako: no framing. */
  raw?: boolean;
  /** For `deflate` and `inflate`, as in pako: gzip's framing. */
  gzip?: boolean;
  /**
   * Matches reach back at most 2^windowBits bytes: from 8 to 15, the default. As in zlib, a minus sign
   * means no framing, 16 more means gzip's, and 32 more lets `inflate` take gzip or zlib.
   */
  windowBits?: number;
}

/** The framing that the options ask for, if any. `either` is gzip or zlib. */
export function askedFraming({
  raw,
  gzip,
  windowBits = 15,
}: FramingOptions): 'gzip' | 'raw' | 'either' | undefined {
  const isRaw = raw || windowBits < 0;
  const isGzip = gzip || (windowBits >= 16 && windowBits < 32);
  if (isRaw && isGzip) throw new TypeError('The options raw, gzip and windowBits ask for two framings');
  return isRaw ? 'raw' : isGzip ? 'gzip' : windowBits >= 32 ? 'either' : undefined;
}

/** For a call that has one framing: throws if the options ask for another, and names its calls. */
export function keepFraming(options: FramingOptions, own: 'gzip' | 'raw'): void {
  const asked = askedFraming(options) ?? own;
  if ((asked === 'raw') === (own === 'raw')) return;
  const calls = asked === 'raw' ? 'deflateRaw and inflateRaw' : 'gzip and gunzip';
  throw new TypeError(`The option raw, gzip or windowBits asks for another framing. Use ${calls}`);
}
