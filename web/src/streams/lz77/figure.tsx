import type { Lz77Match, Lz77Options, Lz77Step } from 'huffkit/codes';
import { useViewport } from '../../shared/viewport.ts';
import { Glyph, Stage } from '../stage.tsx';

const CELL = { least: 21, most: 38, height: 36 };
const TAPE_TOP = 40;
const TAPE_BOTTOM = TAPE_TOP + CELL.height;
const ROW_HEIGHT = 24;
const CAPTION_WIDTH = 115;
const MOST_ROWS = 4;
/** Room for a caption under the first or the last cell. */
const MARGIN = 6;

interface FigureProps {
  symbols: string[];
  step: Lz77Step<string>;
  options: Lz77Options;
  phase: 'start' | 'search' | 'send';
}

interface Tape {
  cell: number;
  position: number;
  /** The x at which the figure ends. */
  limit: number;
}

/** A box that slides over the cells from `start` to `end`. */
function Pane({ kind, start, end, cell }: { kind: string; start: number; end: number; cell: number }) {
  const box = { transform: `translateX(${start * cell}px)`, width: `${(end - start) * cell}px` };
  return (
    <rect
      class={`pane ${kind}`}
      y={TAPE_TOP - 6}
      width={(end - start) * cell}
      height={CELL.height + 12}
      rx={5}
      style={box}
    />
  );
}

/** The longest matches, each as a bar under the characters that it would copy. */
function Candidates({ matches, cell, position, limit }: Tape & { matches: Lz77Match[] }) {
  const ranked = matches.toSorted((one, other) => other.length - one.length);
  const rowY = (row: number): number => TAPE_BOTTOM + 24 + row * ROW_HEIGHT;
  return (
    <>
      {ranked.slice(0, MOST_ROWS).map(({ distance, length }, row) => {
        const x = (position - distance) * cell;
        const end = x + length * cell;
        const caption =
          end + CAPTION_WIDTH > limit ? { class: 'end', x: x - 4 } : { class: 'start', x: end + 4 };
        return (
          <g key={distance} class={row === 0 ? 'candidate marked' : 'candidate'}>
            <rect x={x + 2} y={rowY(row) - 4} width={length * cell - 4} height={8} rx={4} />
            <text {...caption} y={rowY(row)}>
              {distance} back, {length} long{row === 0 && ' ✓'}
            </text>
          </g>
        );
      })}
      {ranked.length > MOST_ROWS && (
        <text x={position * cell} y={rowY(MOST_ROWS)}>
          and {ranked.length - MOST_ROWS} more
        </text>
      )}
    </>
  );
}

/** An arrow from a match's source to its copy. They have a row each, as they may overlap. */
function Copy({ distance, length, cell, position, limit }: Tape & Lz77Match) {
  const [source, copy] = [(position - distance) * cell, position * cell];
  const [sourceY, copyY] = [TAPE_BOTTOM + 24, TAPE_BOTTOM + 24 + 2 * ROW_HEIGHT];
  return (
    <g class="candidate marked">
      <rect x={source + 2} y={sourceY - 4} width={length * cell - 4} height={8} rx={4} />
      <path d={`M${source + 6} ${sourceY}V${copyY}H${copy - 6}`} />
      <polygon points={`${copy},${copyY} ${copy - 9},${copyY - 5} ${copy - 9},${copyY + 5}`} />
      <rect x={copy + 2} y={copyY - 4} width={length * cell - 4} height={8} rx={4} />
      <text
        x={Math.min(Math.max((source + copy) / 2, CAPTION_WIDTH / 2), limit - CAPTION_WIDTH / 2)}
        y={copyY + 20}
      >
        go back {distance}, copy {length}
      </text>
    </g>
  );
}

export function Lz77Figure({ symbols, step, options, phase }: FigureProps) {
  const viewport = useViewport();
  const { windowStart, position, lookAheadEnd, matches, triple } = step;
  const fitting = (viewport.room - 2 * MARGIN) / symbols.length;
  const cell = Math.floor(Math.max(CELL.least, Math.min(fitting, CELL.most)));
  const width = Math.max(viewport.room, symbols.length * cell + 2 * MARGIN);
  const origin = (width - symbols.length * cell) / 2;
  const tape = { cell, position, limit: width - origin };
  const next = position + triple.length;
  const classOf = (index: number): string => {
    if (phase === 'send' && index === next) return 'cell next';
    if (phase !== 'start' && index >= position && index < next) return 'cell marked';
    return index < windowStart || index >= lookAheadEnd ? 'cell outside' : 'cell';
  };
  const slice = (start: number, end: number): string => symbols.slice(start, end).join('') || 'nothing';
  // The whole of both panes if they fit, and otherwise the cursor.
  const isNarrow = (options.window + options.lookAhead) * cell <= viewport.room;
  const middle = isNarrow ? (windowStart + lookAheadEnd + 1) / 2 : position;
  return (
    <Stage
      viewport={viewport}
      width={width}
      height={TAPE_BOTTOM + 40 + MOST_ROWS * ROW_HEIGHT}
      focus={origin + middle * cell}
      label={`The window holds ${slice(windowStart, position)}. The look-ahead holds ${slice(position, lookAheadEnd)}.`}
    >
      <g transform={`translate(${origin} 0)`}>
        <Pane kind="window" start={windowStart} end={position} cell={cell} />
        <Pane kind="look-ahead" start={position} end={lookAheadEnd} cell={cell} />
        {symbols.map((symbol, index) => (
          <g key={index} class={classOf(index)}>
            <rect x={index * cell + 2} y={TAPE_TOP} width={cell - 4} height={CELL.height} rx={3} />
            <Glyph symbol={symbol} x={(index + 0.5) * cell} y={TAPE_TOP + CELL.height / 2} room={cell - 4} />
          </g>
        ))}
        <g class="cursor" style={{ transform: `translateX(${position * cell}px)` }}>
          <line class="cursor-line" y1={8} y2={TAPE_BOTTOM + 10} />
          {origin + position * cell > 60 && (
            <text class="end" x={-8} y={18}>
              window
            </text>
          )}
          {width - origin - position * cell > 80 && (
            <text class="start" x={8} y={18}>
              look-ahead
            </text>
          )}
        </g>
        {phase === 'search' && <Candidates matches={matches} {...tape} />}
        {phase === 'send' && triple.length > 0 && <Copy {...triple} {...tape} />}
        {phase === 'send' && (
          <text class="strong" x={(next + 0.5) * cell} y={TAPE_BOTTOM + 22}>
            next
          </text>
        )}
      </g>
    </Stage>
  );
}
