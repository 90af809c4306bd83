import { type Lz77Options, lz77Steps } from 'huffkit/codes';
import { useMemo } from 'preact/hooks';
import { formatCount } from '../../shared/format.ts';
import { showSymbol } from '../../shared/show-symbol.ts';
import { useUrlState } from '../../shared/url-state.ts';
import { CountField, Inputs, isCount, type Lesson, useLesson } from '../inputs.tsx';
import { Output, toBits, utf8Bits } from '../output.tsx';
import { Player } from '../player.tsx';
import { Lz77Figure } from './figure.tsx';
import { SearchSentence, SendSentence } from './sentence.tsx';

const EXAMPLES = {
  Abracadabra: 'abracadabra, ha ha ha!',
  'A long run': 'goooooooooooooooal',
  'Needs a window of 13': 'to be or not to be',
};
const MAX_SIZE = 255;

function Trace({ lesson, options }: { lesson: Lesson; options: Lz77Options }) {
  const { window, lookAhead } = options;
  const { symbols, steps } = useMemo(() => lz77Steps(lesson.text, options), [lesson.text, window, lookAhead]);
  // After the start, each triple takes two steps: the search, and the sending.
  const last = 2 * steps.length;
  const step = lesson.stepWithin(last);
  const phase = step === 0 ? 'start' : step % 2 === 1 ? 'search' : 'send';
  const current = steps[Math.max(0, Math.ceil(step / 2) - 1)];
  const sent = steps.slice(0, Math.floor(step / 2));
  const [distanceBits, lengthBits] = [window, lookAhead].map((most) => most.toString(2).length);
  const sentence = {
    start: 'The window will hold what was sent last, and is empty. The look-ahead holds what comes next.',
    search: <SearchSentence symbols={symbols} step={current} />,
    send: <SendSentence symbols={symbols} step={current} />,
  }[phase];
  return (
    <div class="streams-trace">
      <Player step={step} last={last} onStep={lesson.setStep} sentence={sentence}>
        <Lz77Figure symbols={symbols} step={current} options={options} phase={phase} />
        <p class="note">
          A match must start in the window (the solid box) and fit in the look-ahead (the dashed box). A
          larger window finds more repeats, but every distance then takes more bits.
        </p>
      </Player>
      <Output
        groups={sent.map(({ triple: { distance, length, next } }) => ({
          // The left-to-right mark keeps the bracket in place after a right-to-left character.
          label: `(${distance}, ${length}, ${showSymbol(next)}\u200E)`,
          fields: [toBits(distance, distanceBits), toBits(length, lengthBits)],
          spelled: utf8Bits(next),
        }))}
        isFresh={phase === 'send'}
        coded={symbols.slice(0, steps[sent.length]?.position).join('')}
        stats={{ Triples: String(sent.length) }}
      >
        The plainest way to write a triple: {formatCount(distanceBits, 'bit')} for the distance, {lengthBits}{' '}
        for the length, and the next character in UTF-8, underlined. gzip does better with Huffman codes.
      </Output>
    </div>
  );
}

export function Lz77Panel() {
  const lesson = useLesson('lz77', EXAMPLES.Abracadabra);
  const [window, setWindow] = useUrlState('window', '7');
  const [lookAhead, setLookAhead] = useUrlState('lookAhead', '7');
  const wrong = (!isCount(window, MAX_SIZE) && 'window') || (!isCount(lookAhead, MAX_SIZE) && 'look-ahead');
  const problem = wrong ? `The ${wrong} must be a whole number from 1 to ${MAX_SIZE}.` : undefined;
  return (
    <>
      <Inputs lesson={lesson} examples={EXAMPLES} problem={problem}>
        <CountField value={window} most={MAX_SIZE} onInput={setWindow}>
          Window
        </CountField>
        <CountField value={lookAhead} most={MAX_SIZE} onInput={setLookAhead}>
          Look-ahead
        </CountField>
      </Inputs>
      {!lesson.problem && !problem && (
        <Trace lesson={lesson} options={{ window: Number(window), lookAhead: Number(lookAhead) }} />
      )}
    </>
  );
}
