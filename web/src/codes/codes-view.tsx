import { useState } from 'preact/hooks';
import './codes.css';
import { BuiltCodes } from './built-codes.tsx';
import { GivenCodewords, GivenLengths, Problem } from './given-code.tsx';
import { Lighting } from './lighting.tsx';
import { useArity } from './settings.tsx';
import { SourceEditor } from './source-editor.tsx';
import { type Source, useSource } from './use-source.ts';

const BUILD = [
  'Build a prefix code',
  'Common symbols deserve short codewords. Press play to watch Huffman’s rule find them.',
];
const HEADINGS = {
  text: BUILD,
  weights: BUILD,
  codewords: ['Try a given code', 'See whether it can be decoded, and follow a message through its tree.'],
  lengths: [
    'A code from lengths',
    'Short codewords use up the tree. Kraft’s inequality says whether all of them fit.',
  ],
};

function Lesson({ source }: { source: Source }) {
  const [arity] = useArity();
  const { mode, rows = [], weights } = source;
  if (mode === 'codewords') return <GivenCodewords rows={rows} arity={arity} />;
  if (mode === 'lengths') return <GivenLengths rows={rows} arity={arity} />;
  return typeof weights === 'string' ? (
    <Problem>{weights}</Problem>
  ) : (
    <BuiltCodes source={source} singles={weights} />
  );
}

export function CodesView() {
  const source = useSource();
  const lighting = useState<string>();
  const [title, lede] = HEADINGS[source.mode];
  return (
    <Lighting.Provider value={lighting}>
      <div class="stack codes-view">
        <header>
          <h2>{title}</h2>
          <p class="lede">{lede}</p>
        </header>
        {source.broken && (
          <p class="notice error">The {source.broken} in this link cannot be read, so others are shown.</p>
        )}
        <SourceEditor source={source} />
        <Lesson source={source} />
      </div>
    </Lighting.Provider>
  );
}
