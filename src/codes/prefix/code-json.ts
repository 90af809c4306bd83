// The stored form of a code.
import { describeValue } from '../../core/arguments.ts';
import { dataError, type HuffkitError } from '../../core/errors.ts';

const FORMAT = 'huffkit-prefix-code';
const VERSION = 1;

/** What `PrefixCode.toJSON` gives and `PrefixCode.fromJSON` takes. */
export interface PrefixCodeJSON<S = unknown> {
  /** Tells a stored code from other JSON. */
  format: typeof FORMAT;
  /** Of this stored form. */
  version: typeof VERSION;
  /** Pairs rather than an object, which would turn numbers into strings and reorder them. */
  codewords: [symbol: S, codeword: string][];
}

export function writeCodeJSON<S>(codewords: [S, string][]): PrefixCodeJSON<S> {
  for (const [symbol] of codewords) {
    if (!survivesJSON(symbol)) {
      throw new TypeError(
        `a symbol in JSON must be a string, a finite number, a boolean or null, not ${describeValue(symbol)}`,
      );
    }
  }
  return { format: FORMAT, version: VERSION, codewords };
}

/** Takes JSON text or its parsed value, and hands the codewords to `build`, which may refuse them. */
export function readCodeJSON<Code>(json: unknown, build: (codewords: Map<unknown, string>) => Code): Code {
  const { format, version, codewords } = Object(
    typeof json === 'string' ? asBadData('FORMAT', () => JSON.parse(json)) : json,
  );
  if (format !== FORMAT) throw refusal('FORMAT', `its format is not "${FORMAT}"`);
  if (version !== VERSION) {
    const message = `The code is stored in version ${describeValue(version)}, not ${VERSION}. Try a newer huffkit.`;
    throw dataError('VERSION', 'version', 0, message);
  }
  if (!Array.isArray(codewords)) throw refusal('CORRUPT', 'it has no list of codewords');
  const table = new Map<unknown, string>();
  for (const pair of codewords) {
    if (!Array.isArray(pair) || pair.length !== 2 || !survivesJSON(pair[0])) {
      throw refusal('CORRUPT', `entry ${table.size} is not a symbol and a codeword`);
    }
    if (table.has(pair[0])) throw refusal('CORRUPT', `it lists ${describeValue(pair[0])} twice`);
    table.set(pair[0], pair[1]);
  }
  return asBadData('CORRUPT', () => build(table));
}

function survivesJSON(symbol: unknown): boolean {
  return (
    typeof symbol === 'string' || typeof symbol === 'boolean' || symbol === null || Number.isFinite(symbol)
  );
}

/** What would be a wrong argument elsewhere is bad data when it was stored. */
function asBadData<Result>(code: 'FORMAT' | 'CORRUPT', read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw refusal(code, (error as Error).message);
  }
}

function refusal(code: 'FORMAT' | 'CORRUPT', fault: string): HuffkitError {
  const reason = code === 'FORMAT' ? 'format' : 'stored_code';
  return dataError(code, reason, 0, `This is not a stored prefix code: ${fault}. Use what toJSON wrote.`);
}
