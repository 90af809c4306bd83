import { useMemo } from 'preact/hooks';
import { Segmented } from '../shared/parts.tsx';
import { clampStep, Stepper } from '../shared/stepper.tsx';
import { useUrlState } from '../shared/url-state.ts';
import { constructionOf } from './constructions.tsx';
import type { Rival } from './rivals.ts';
import type { Settings } from './settings.tsx';
import type { WeightMap } from './source.ts';
import { TreeFigure } from './tree-figure.tsx';

/** The step that stands for the finished tree, however many steps that takes. */
export const FINISHED = -1;

interface TreeCardProps {
  weights: WeightMap;
  settings: Settings;
  rivals: Rival[];
  shown: Rival;
  onShow(id: string): void;
}

export function TreeCard({ weights, settings, rivals, shown, onShow }: TreeCardProps) {
  const [wanted, setStep] = useUrlState('step', 0);
  const construction = useMemo(() => constructionOf(shown, weights, settings), [shown]);
  const { label, last } = construction;
  const step = wanted === FINISHED ? last : clampStep(wanted, last);
  const { forest, caption } = useMemo(() => construction.at(step), [construction, step]);
  const roomFor = useMemo(() => [0, last].map((each) => construction.at(each).forest), [construction]);

  function show(id: string): void {
    onShow(id);
    // Finished trees are being compared. Otherwise another lesson opens.
    if (wanted !== FINISHED) setStep(0);
  }

  return (
    <section class="card stack" aria-label="Tree">
      <TreeFigure
        forest={forest}
        roomFor={roomFor}
        label={`${shown.name} tree`}
        fileName={`${shown.id}-tree.svg`}
      >
        <Segmented
          label="Construction"
          of={rivals.map(({ id, name }) => [id, name])}
          value={shown.id}
          onPick={show}
        />

        {last > 0 && (
          <Stepper
            label={label}
            step={step}
            last={last}
            interval={1300}
            onStep={(next) => setStep(next === last ? FINISHED : next)}
          />
        )}
        <p class="caption" role="status">
          {caption}
        </p>
      </TreeFigure>
    </section>
  );
}
