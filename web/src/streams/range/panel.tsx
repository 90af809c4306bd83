import { rangeSteps } from 'huffkit/codes';
import { useMemo } from 'preact/hooks';
import { Choice } from '../../shared/parts.tsx';
import { showSymbol } from '../../shared/show-symbol.ts';
import { useUrlChoice } from '../../shared/url-state.ts';
import { Inputs, type Lesson, useLesson } from '../inputs.tsx';
import { bytesToBits, Output } from '../output.tsx';
import { MessageStrip, Player } from '../player.tsx';
import { RangeFigure } from './figure.tsx';
import { type Counts, MODELS, type ModelName, weightsByStep } from './models.ts';
import { OwnWeightFields, useOwnWeights } from './own-weights.tsx';
import { RangeSentence } from './sentence.tsx';

const EXAMPLES = { Bananas: 'bananas', 'One surprise': 'aaaaaaaaaaabaaaa', Abracadabra: 'abracadabra' };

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
        <p class="note">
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

export function RangePanel() {
  const lesson = useLesson('range', EXAMPLES.Bananas);
  const [model, setModel] = useUrlChoice('model', MODELS);
  const own = useOwnWeights(lesson.problem ? '' : lesson.text);
  const problem = model === 'own' ? own.problem : undefined;
  return (
    <>
      <Inputs lesson={lesson} examples={EXAMPLES} problem={problem}>
        <Choice of={MODELS} value={model} onPick={setModel}>
          Model
        </Choice>
        {model === 'own' && <OwnWeightFields {...own} />}
      </Inputs>
      {!lesson.problem && !problem && <Trace lesson={lesson} model={model} own={own.counts} />}
    </>
  );
}
