// Encoding and decoding with any codewords.
import { checkCode, listReadings } from 'huffkit/codes';
import { useMemo } from 'preact/hooks';
import { formatCount } from '../shared/format.ts';
import { showSymbol } from '../shared/show-symbol.ts';
import { resetUrlState, useUrlState } from '../shared/url-state.ts';
import { Decoding } from './decoding.tsx';
import { digitName, digitsTitle, formatBits } from './format.ts';
import { BitStrip } from './lighting.tsx';
import { areDigits, type Code, describeDigits } from './source.ts';

const MAX_MESSAGE = 200;
const MAX_DIGITS = 8192;
const MAX_READINGS = 6;
const SAMPLE_SYMBOLS = 4;

/** Takes the longest symbol at each place, and passes over spaces and commas that are none. */
function splitMessage(message: string, code: Code): string[] | string {
  const known = [...code.keys()].sort((a, b) => b.length - a.length);
  const symbols: string[] = [];
  for (let at = 0; at < message.length; ) {
    const symbol = known.find((each) => message.startsWith(each, at));
    const [character] = message.slice(at, at + 2);
    if (symbol !== undefined) symbols.push(symbol);
    else if (!/[\s,]/.test(character)) return `No symbol of this code starts at “${showSymbol(character)}”.`;
    at += symbol?.length ?? 1;
  }
  return symbols.length > MAX_MESSAGE ? `At most ${MAX_MESSAGE} symbols can be shown.` : symbols;
}

function sampleOf(code: Code): string {
  const symbols = [...code.keys()]
    .filter((symbol) => !/[\r\n]/.test(symbol))
    .slice(0, SAMPLE_SYMBOLS)
    .reverse();
  return symbols.join(symbols.every((symbol) => [...symbol].length === 1) ? '' : ' ');
}

interface CoderProps {
  code: Code;
  arity: number;
}

function Readings({ code, arity, digits }: CoderProps & { digits: string }) {
  const { readings, total } = useMemo(
    () => listReadings(code, digits, { arity, limit: MAX_READINGS }),
    [code, digits, arity],
  );
  const count = total > 1e15 ? 'over 10¹⁵ readings' : formatCount(Number(total), 'reading');
  return (
    <div class="stack">
      <p class="caption" role="status">
        Only a prefix code can be read along a tree. These {digitName(arity)}s have {count}
        {total > readings.length && `, of which these are the first ${readings.length}`}.
      </p>
      {readings.map((reading, place) => (
        <BitStrip key={place} symbols={reading} code={code} />
      ))}
    </div>
  );
}

export function Coder({ code, arity }: CoderProps) {
  const { prefixFree } = useMemo(() => checkCode(code, { arity }), [code, arity]);
  const [message, setMessage] = useUrlState('message', sampleOf(code));
  const symbols = useMemo(() => splitMessage(message, code), [message, code]);
  const encoded = typeof symbols === 'string' ? '' : symbols.map((symbol) => code.get(symbol)).join('');
  const [typed, setTyped] = useUrlState('bits', encoded);
  const digits = typed.replace(/[\s,|]/g, '');
  const fault =
    digits.length > MAX_DIGITS
      ? `At most ${formatBits(MAX_DIGITS, arity)} can be decoded here.`
      : digits !== '' &&
        !areDigits(digits, arity) &&
        `Write the ${digitName(arity)}s in ${describeDigits(arity)}.`;

  const field = (label: string, value: string, problem: string | false, onInput: (value: string) => void) => (
    <>
      <label class="field">
        {label}
        <input
          class="mono"
          spellcheck={false}
          autocapitalize="off"
          value={value}
          aria-invalid={problem !== false}
          onInput={(event) => onInput(event.currentTarget.value)}
        />
      </label>
      {problem && (
        <p class="notice error" role="alert">
          {problem}
        </p>
      )}
    </>
  );

  return (
    <div class="coder">
      <div class="stack">
        {field('Symbols to encode', message, typeof symbols === 'string' && symbols, (value) => {
          setMessage(value);
          resetUrlState('bits', 'digit');
        })}
        {typeof symbols !== 'string' && (
          <section class="stack" aria-label="Encoded">
            <BitStrip symbols={symbols} code={code} />
            <p class="caption">
              {formatCount(symbols.length, 'symbol')} in {formatBits(encoded.length, arity)}.
            </p>
          </section>
        )}
        {field(`${digitsTitle(arity)} to decode`, typed, fault, (value) => {
          setTyped(value);
          resetUrlState('digit');
        })}
      </div>
      {prefixFree ? (
        <Decoding code={code} arity={arity} digits={fault ? '' : digits} />
      ) : (
        !fault && digits !== '' && <Readings code={code} arity={arity} digits={digits} />
      )}
    </div>
  );
}
