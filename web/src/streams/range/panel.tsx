import { rangeSteps } from 'huffkit/codes';
import { useMemo } from 'preact/hooks';
import { showSymbol } from '../../shared/show-symbol.ts';
import { useUrlState } from '../../shared/url-state.ts';
import { CountField, Inputs, isCount, type Lesson, useLesson } from '../inputs.tsx';
import { bytesToBits, Output } from '../output.tsx';
import { MessageStrip, Player, Quote } from '../player.tsx';
import { RangeFigure } from './figure.tsx';
import { type Counts, MODELS, type ModelName, tally, weightsByStep } from './models.ts';
import { RangeSentence } from './sentence.tsx';

const EXAMPLES = { Bananas: 'bananas', 'One surprise': 'aaaaaaaaaaabaaaa', Abracadabra: 'abracadabra' };
const MAX_WEIGHT = 9999;

function Trace({ lesson, model, own }: { lesson: Lesson; model: ModelName; own: Counts }) {
  const symbols = [...lesson.text];
  const { weights, steps, bytes } = useMemo(() => {
    const weights = weightsByStep(model, symbols, own);
    return { weights, ...rangeSteps(symbols, (index) => weights[index]) };
  }, [lesson.text, model, own]);
  const last = steps.length + 1;
  const step = lesson.stepWithin(last);
  const sent = steps.slice(0, step);
  const bits = bytesToBits(bytes);
  const groups = sent.map(({ symbol, settledBits }, index) => ({
    label: showSymbol(symbol),
    fields: [bits.slice(steps[index - 1]?.settledBits ?? 0, settledBits)],
  }));
  if (step === last) groups.push({ label: 'finish', fields: [bits.slice(sent.at(-1)?.settledBits)] });
  return (
    <div class="streams-trace">
      <Player
        step={step}
        last={last}
        onStep={lesson.setStep}
        sentence={<RangeSentence steps={steps} step={step} byteCount={bytes.length} />}
      >
        <MessageStrip symbols={symbols} current={step - 1} />
        <RangeFigure steps={steps} weights={weights} coded={sent.length} isFinished={step === last} />
        <p class="streams-note">
          Each bar is the outlined part of the bar above it, enlarged and divided again. Its ends are rounded.
        </p>
      </Player>
      <Output
        groups={groups}
        isFresh
        coded={symbols.slice(0, step).join('')}
        stats={{ 'Ideal bits': (sent.at(-1)?.information ?? 0).toFixed(2) }}
      >
        The bits are the number’s binary digits after the point. Each is sent once the whole interval agrees
        on it. The receiver must also know the model and the text’s length, which are not counted here.
      </Output>
    </div>
  );
}

/** The user's weight for each symbol of the text, as typed. It is the symbol's count until it is changed. */
function useOwnWeights(text: string) {
  const [saved, save] = useUrlState('weights', '');
  return useMemo(() => {
    const changed = new URLSearchParams(saved);
    const typed = Array.from(tally([...text], 0, [...text]), ([symbol, count]) => ({
      symbol,
      value: changed.get(symbol) ?? String(count),
      set(value: string): void {
        changed.set(symbol, value);
        save(String(changed));
      },
    }));
    return { typed, own: new Map(typed.map(({ symbol, value }) => [symbol, Number(value)])) };
  }, [text, saved]);
}

export function RangePanel() {
  const lesson = useLesson('range', { text: EXAMPLES.Bananas, step: 3 });
  const [wanted, setModel] = useUrlState('model', 'counts');
  const model = Object.hasOwn(MODELS, wanted) ? (wanted as ModelName) : 'counts';
  const { typed, own } = useOwnWeights(lesson.problem ? '' : lesson.text);
  const fields = model === 'own' ? typed : [];
  const wrong = fields.find(({ value }) => !isCount(value, MAX_WEIGHT));
  const problem =
    wrong && `The weight of “${showSymbol(wrong.symbol)}” must be a whole number from 1 to ${MAX_WEIGHT}.`;
  return (
    <>
      <Inputs lesson={lesson} examples={EXAMPLES} problem={problem}>
        <label class="field">
          Model
          <select value={model} onChange={(event) => setModel(event.currentTarget.value)}>
            {Object.entries(MODELS).map(([name, label]) => (
              <option key={name} value={name}>
                {label}
              </option>
            ))}
          </select>
        </label>
        {fields.length > 0 && (
          <div class="streams-fields streams-weights">
            {fields.map(({ symbol, value, set }) => (
              <CountField key={symbol} value={value} most={MAX_WEIGHT} onInput={set}>
                Weight of <Quote text={symbol} />
              </CountField>
            ))}
          </div>
        )}
      </Inputs>
      {!lesson.problem && !problem && <Trace lesson={lesson} model={model} own={own} />}
    </>
  );
}
