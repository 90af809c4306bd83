// A prefix code's tree, walked one digit at a time.
import { decodeSteps } from 'huffkit/codes';
import { useMemo } from 'preact/hooks';
import { clampStep, Stepper } from '../shared/stepper.tsx';
import { useUrlState } from '../shared/url-state.ts';
import { treeOfCode } from './forest.ts';
import { digitName } from './format.ts';
import { BitStrip, Symbols } from './lighting.tsx';
import type { Code } from './source.ts';
import { TreeFigure } from './tree-figure.tsx';

/** As the tree's edges spell them. */
const asPath = (digits: string): string => digits.replaceAll('.', '0').replaceAll('-', '1').toLowerCase();

export function Decoding({ code, arity, digits }: { code: Code; arity: number; digits: string }) {
  const [wanted, setStep] = useUrlState('digit', 0);
  const { steps, fault } = useMemo(() => decodeSteps(code, digits, { arity }), [code, digits, arity]);
  const last = useMemo(() => {
    if (fault?.kind !== 'unused') return digits.length;
    // The walk ends on the digit that leaves the tree.
    let end = fault.start + 1;
    while (decodeSteps(code, digits.slice(fault.start, end), { arity }).fault?.kind !== 'unused') end++;
    return end;
  }, [steps]);
  const step = clampStep(wanted, last);
  const done = steps.filter(({ end }) => end <= step);
  const latest = done.at(-1);
  const settled = latest?.end ?? 0;
  const found = settled === step ? latest : undefined;
  const walked = digits.slice(found?.start ?? settled, step);
  const path = asPath(walked);
  const forest = useMemo(() => [treeOfCode(code, { arity, reached: path })], [code, arity, path]);

  function caption() {
    const unit = digitName(arity);
    const read = <code>{walked}</code>;
    if (last === 0) return `Type some ${unit}s to follow them down the tree.`;
    if (step === 0) return `Start at the root. Each ${unit} picks a branch, and each leaf gives a symbol.`;
    if (found) {
      return (
        <>
          {read} leads to the leaf <Symbols of={[found.symbol]} />.{' '}
          {step < last ? 'Write it down, and go back to the root.' : `All the ${unit}s are read.`}
        </>
      );
    }
    if (step < last) return <>{read} leads to an inner node, so read on.</>;
    return fault?.kind === 'unused' ? (
      <>No codeword starts with {read}, so the rest cannot be decoded.</>
    ) : (
      <>
        The {unit}s end inside the tree: {read} is only the start of a codeword.
      </>
    );
  }

  return (
    <section class="stack" aria-label="Decoding">
      <TreeFigure forest={forest} label="The code’s tree" fileName="code-tree.svg">
        <h3>Along the tree</h3>
        {last > 0 && <Stepper label="Digits" step={step} last={last} onStep={setStep} />}
        <div class="scroll message">
          <BitStrip symbols={done.map(({ symbol }) => symbol)} code={code}>
            {step > settled && (
              <li class="pending">
                <b>{walked}</b>
                <span>?</span>
              </li>
            )}
            {step < digits.length && (
              <li class="waiting">
                <b>{digits.slice(step)}</b>
                <span>&nbsp;</span>
              </li>
            )}
          </BitStrip>
        </div>
        <p class="caption" role="status">
          {caption()}
        </p>
      </TreeFigure>
    </section>
  );
}
