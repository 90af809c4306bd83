import { adaptiveSteps } from 'huffkit/codes';
import { useMemo } from 'preact/hooks';
import { showSymbol } from '../../shared/show-symbol.ts';
import { Inputs, type Lesson, useLesson } from '../inputs.tsx';
import { Output } from '../output.tsx';
import { MessageStrip, Player } from '../player.tsx';
import { AdaptiveFigure } from './figure.tsx';
import { adaptiveFrames } from './frames.ts';
import { AdaptiveSentence } from './sentence.tsx';

const EXAMPLES = { Abracadabra: 'abracadabra', 'A late favourite': 'aabcdddddd', 'A river': 'mississippi' };

function Trace({ lesson }: { lesson: Lesson }) {
  const steps = useMemo(() => adaptiveSteps(lesson.text), [lesson.text]);
  const frames = useMemo(() => adaptiveFrames(steps), [steps]);
  const last = frames.length - 1;
  const step = lesson.stepWithin(last);
  const frame = frames[step];
  const sent = steps.slice(0, frame.index + 1);
  return (
    <div class="streams-trace">
      <Player
        step={step}
        last={last}
        onStep={lesson.setStep}
        sentence={<AdaptiveSentence frame={frame} steps={steps} />}
      >
        <MessageStrip symbols={[...lesson.text]} current={frame.index} />
        <AdaptiveFigure frame={frame} />
        <p class="note">
          A node’s number is its weight: how often the characters under it have been seen. “+1” marks a weight
          that is about to grow. Swaps keep heavy nodes near the root, where paths are short.
        </p>
      </Player>
      <Output
        groups={sent.map(({ symbol, codeword, bits }) => ({
          label: showSymbol(symbol),
          fields: [codeword],
          spelled: bits.slice(codeword.length),
        }))}
        isFresh={frame.kind === 'send'}
        coded={sent.map(({ symbol }) => symbol).join('')}
      >
        Bold bits are a path in the tree. Underlined bits spell a new character in UTF-8.
      </Output>
    </div>
  );
}

export function AdaptivePanel() {
  const lesson = useLesson('adaptive', EXAMPLES.Abracadabra);
  return (
    <>
      <Inputs lesson={lesson} examples={EXAMPLES} />
      {!lesson.problem && <Trace lesson={lesson} />}
    </>
  );
}
