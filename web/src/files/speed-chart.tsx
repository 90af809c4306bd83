// Size against speed. Shape as well as colour tells the standard formats from .huf.

import { scaleLinear, scaleLog } from 'd3-scale';
import { symbol, symbolCircle, symbolDiamond } from 'd3-shape';
import { useRef, useState } from 'preact/hooks';
import { Segmented } from '../shared/parts.tsx';
import { useWidth } from '../shared/use-width.ts';
import { formatSpeed, formatWhole } from './format.tsx';
import { type Result, suffixOf } from './jobs.ts';
import { placeLabels } from './place-labels.ts';

const HEIGHT = 310;
const AREA = { top: 24, bottom: HEIGHT - 42, left: 46 };
const RIGHT_MARGIN = 16;
const STANDARD_MARK = symbol(symbolCircle, 80)() ?? '';
const HUF_MARK = symbol(symbolDiamond, 70)() ?? '';
const DIRECTIONS = ['Encode', 'Decode'] as const;

type Direction = (typeof DIRECTIONS)[number];

interface Props {
  results: Result[];
  contentSize: number;
}

function Plot({
  results: all,
  contentSize,
  direction,
  width,
}: Props & { direction: Direction; width: number }) {
  const results = all.filter((result) => !Number.isNaN(result.speeds[direction]));
  const area = { ...AREA, right: width - RIGHT_MARGIN };
  const speeds = results.map((result) => result.speeds[direction]);
  const percents = results.map(({ size }) => (100 * size) / contentSize);
  const isEmpty = results.length === 0;
  const x = scaleLog(isEmpty ? [1, 1000] : [Math.min(...speeds) / 1.2, Math.max(...speeds) * 1.2], [
    area.left,
    area.right,
  ]).nice();
  const y = scaleLinear([0, isEmpty ? 100 : Math.max(...percents) * 1.1], [area.bottom, area.top]).nice(5);
  const [slowest, fastest] = x.domain().map((speed) => Math.round(Math.log10(speed)));
  const decades = Array.from({ length: fastest - slowest + 1 }, (_, index) => 10 ** (slowest + index));
  const points = results.map(({ candidate }, index) => ({
    x: x(speeds[index]),
    y: y(percents[index]),
    label: candidate,
  }));
  const boxes = placeLabels(points, { ...area, right: width });
  return (
    <svg
      width={width}
      height={HEIGHT}
      role="img"
      aria-label="Size against speed. The table has the same figures."
    >
      {y.ticks(5).map((percent) => (
        <g key={percent} class="axis" transform={`translate(0 ${y(percent)})`}>
          <line x1={area.left} x2={area.right} />
          <text x={area.left - 6} dy="0.32em" text-anchor="end">
            {percent < 1000 ? percent : formatWhole(percent)}%
          </text>
        </g>
      ))}
      {decades.map((speed) => (
        <g key={speed} class="axis" transform={`translate(${x(speed)} 0)`}>
          <line y1={area.top} y2={area.bottom} />
          <text y={area.bottom + 16} text-anchor="middle">
            {formatSpeed(speed)}
          </text>
        </g>
      ))}
      <g class="axis">
        <text y={12}>Share of the original size (lower is better)</text>
        <text x={area.right} y={HEIGHT - 6} text-anchor="end">
          {direction} speed in this browser, MB/s →
        </text>
      </g>
      {points.map(({ x, y, label }, index) => {
        const { left, right, top, bottom } = boxes[index];
        return (
          <g key={label} class={suffixOf(label) === 'huf' ? 'point huf' : 'point standard'}>
            <line
              x1={x}
              y1={y}
              x2={Math.max(left, Math.min(x, right))}
              y2={Math.max(top, Math.min(y, bottom))}
            />
            <path
              d={suffixOf(label) === 'huf' ? HUF_MARK : STANDARD_MARK}
              transform={`translate(${x} ${y})`}
            />
            <text x={(left + right) / 2} y={(top + bottom) / 2} dy="0.32em" text-anchor="middle">
              {label}
            </text>
          </g>
        );
      })}
    </svg>
  );
}

export function SpeedChart(props: Props) {
  const frame = useRef<HTMLDivElement>(null);
  const width = useWidth(frame);
  const [direction, setDirection] = useState<Direction>('Encode');
  return (
    <div ref={frame} class="speed-chart">
      <div class="files-toolbar">
        <Segmented
          label="Speed to chart"
          of={DIRECTIONS.map((each) => [each, each])}
          value={direction}
          onPick={setDirection}
        />
        <span class="note">
          <span class="standard">●</span> gzip, bzip2 <span class="huf">◆</span> .huf
        </span>
      </div>
      {width > 0 && <Plot {...props} direction={direction} width={width} />}
    </div>
  );
}
