import { scaleLinear } from 'd3-scale';
import type { RangeStep } from 'huffkit/codes';
import { useViewport } from '../../shared/viewport.ts';
import { Glyph, Stage } from '../stage.tsx';
import { type Interval, showEnds, showWidth, WHOLE } from './interval.ts';
import type { Counts } from './models.ts';

const MOST_ROWS = 4;
const ROW_HEIGHT = 88;
const BAR_HEIGHT = 32;
const TOP = 24;
const MARGIN = 2;
const LEAST_LABELLED_WIDTH = 11;

interface RowProps {
  interval: Interval;
  weights: Counts;
  /** The step that takes a part of this interval, once it has happened. */
  taken?: RangeStep<string>;
  showsNumber: boolean;
  width: number;
}

function Row({ interval, weights, taken, showsNumber, width }: RowProps) {
  const [left, right] = [MARGIN, width - MARGIN];
  const total = [...weights.values()].reduce((sum, weight) => sum + weight);
  const x = scaleLinear([0, total], [left, right]);
  const ends = showEnds(interval);
  let end = 0;
  const parts = Array.from(weights, ([symbol, weight]) => {
    end += weight;
    return { symbol, from: x(end - weight), to: x(end) };
  });
  const chosen = parts.find(({ symbol }) => symbol === taken?.symbol);
  return (
    <>
      {chosen && (
        <polygon
          class="funnel"
          points={`${chosen.from},${BAR_HEIGHT} ${chosen.to},${BAR_HEIGHT} ${right},${ROW_HEIGHT - 20} ${right},${ROW_HEIGHT} ${left},${ROW_HEIGHT} ${left},${ROW_HEIGHT - 20}`}
        />
      )}
      {parts.map(({ symbol, from, to }) => (
        <g key={symbol}>
          <rect
            class={symbol === chosen?.symbol ? 'part marked' : 'part'}
            x={from}
            width={to - from}
            height={BAR_HEIGHT}
          />
          {to - from >= LEAST_LABELLED_WIDTH && (
            <Glyph symbol={symbol} x={(from + to) / 2} y={BAR_HEIGHT / 2} room={to - from} />
          )}
        </g>
      ))}
      {chosen && <rect class="chosen" x={chosen.from} width={chosen.to - chosen.from} height={BAR_HEIGHT} />}
      <text class="start" x={left + 4} y={-10}>
        {ends?.[0] ?? `about ${showWidth(interval)} wide`}
      </text>
      <text class="end" x={right - 4} y={-10}>
        {ends?.[1]}
      </text>
      {taken && showsNumber && (
        <path class="number-mark" d={`M${x(taken.position * total)} ${BAR_HEIGHT - 6}l6 12h-12z`} />
      )}
    </>
  );
}

interface FigureProps {
  steps: RangeStep<string>[];
  weights: Counts[];
  /** How many symbols have been coded. */
  coded: number;
  /** Whether to mark where the finished number lies. */
  isFinished: boolean;
}

export function RangeFigure({ steps, weights, coded, isFinished }: FigureProps) {
  const viewport = useViewport();
  const first = Math.max(0, coded + 1 - MOST_ROWS);
  const rows = Array.from({ length: coded + 1 - first }, (_, row) => first + row);
  const ends = showEnds(steps[coded - 1] ?? WHOLE);
  return (
    <Stage
      viewport={viewport}
      width={viewport.room}
      height={TOP + Math.min(steps.length, MOST_ROWS - 1) * ROW_HEIGHT + BAR_HEIGHT + MARGIN}
      label={`Each interval enlarged from a part of the one before.${ends ? ` The last is from ${ends.join(' to ')}.` : ''}`}
    >
      {rows.map((index) => (
        <g
          key={index}
          class="interval"
          style={{ transform: `translateY(${TOP + (index - first) * ROW_HEIGHT}px)` }}
        >
          <Row
            interval={steps[index - 1] ?? WHOLE}
            weights={weights[index]}
            taken={index < coded ? steps[index] : undefined}
            showsNumber={isFinished}
            width={viewport.room}
          />
        </g>
      ))}
    </Stage>
  );
}
