// The view for a code that is given, by its codewords or by their lengths.
import { type CodeFromLengths, codeFromLengths, judgeCode } from 'huffkit/codes';
import { useMemo } from 'preact/hooks';
import { formatCount } from '../shared/format.ts';
import { Coder } from './coder.tsx';
import { formatBits, formatKraftSum } from './format.ts';
import { BitStrip } from './lighting.tsx';
import { type Code, type Row, readNumbers, readRows } from './source.ts';
import { Verdict } from './verdict.tsx';

interface GivenProps {
  rows: Row[];
  arity: number;
}

export function Problem({ children }: { children: string }) {
  return (
    <p class="notice" role="alert">
      {children}
    </p>
  );
}

function CoderCard({ code, arity }: { code: Code; arity: number }) {
  return (
    <section class="card stack" aria-label="Encode and decode">
      <h3>Encode and decode</h3>
      <Coder code={code} arity={arity} />
    </section>
  );
}

export function GivenCodewords({ rows, arity }: GivenProps) {
  const given = useMemo(() => {
    const code = readRows(rows, 'codewords', arity);
    return typeof code === 'string' ? code : { code, judgement: judgeCode(code, undefined, { arity }) };
  }, [rows, arity]);
  if (typeof given === 'string') return <Problem>{given}</Problem>;
  return (
    <>
      <section class="card stack" aria-label="Verdict" aria-live="polite">
        <Verdict codewords={given.code} judgement={given.judgement} arity={arity} />
      </section>
      <CoderCard code={given.code} arity={arity} />
    </>
  );
}

/** One term for each length: 1/2 + 2/8. */
function kraftTerms(lengths: number[], arity: number): string {
  return [...new Set(lengths)]
    .sort((a, b) => a - b)
    .map((length) => `${lengths.filter((each) => each === length).length}/${BigInt(arity) ** BigInt(length)}`)
    .join(' + ');
}

function KraftFinding({ kraft, shortage, arity }: CodeFromLengths<string> & { arity: number }) {
  if (shortage) {
    const { length, needed, available } = shortage;
    return (
      <p class="notice error">
        <b>No such code.</b> The sum is above 1, which Kraft’s inequality forbids. The table asks for{' '}
        {formatCount(needed, 'codeword')} of {formatBits(length, arity)}, but{' '}
        {length > 1 ? 'the shorter ones leave' : 'there is'} room for {available || 'none'}. No uniquely
        decodable code has these lengths either.
      </p>
    );
  }
  return (
    <p class="notice good">
      <b>A prefix code exists.</b>{' '}
      {kraft === 'exact'
        ? 'The sum is exactly 1, so every branch is used.'
        : 'The sum is below 1, so some branches are unused.'}{' '}
      This one is canonical: its codewords count up, shortest first.
    </p>
  );
}

export function GivenLengths({ rows, arity }: GivenProps) {
  const given = useMemo(() => {
    const lengths = readNumbers(rows, 'lengths');
    return typeof lengths === 'string'
      ? lengths
      : { terms: kraftTerms([...lengths.values()], arity), ...codeFromLengths(lengths, { arity }) };
  }, [rows, arity]);
  if (typeof given === 'string') return <Problem>{given}</Problem>;
  const { terms, codewords } = given;
  return (
    <>
      <section class="card stack" aria-label="Kraft’s inequality" aria-live="polite">
        <h3>Kraft’s inequality</h3>
        <p>
          A codeword of length n takes 1/{arity}
          <sup>n</sup> of the tree: {terms} = <b>{formatKraftSum(given)}</b>
        </p>
        <KraftFinding {...given} arity={arity} />
        {codewords && <BitStrip symbols={[...codewords.keys()]} code={codewords} />}
      </section>
      {codewords && <CoderCard code={codewords} arity={arity} />}
    </>
  );
}
