import { type Attribution, layOutTreemap, type Tile } from 'huffkit/inspect';
import { useMemo, useRef, useState } from 'preact/hooks';
import { formatPercent } from '../shared/format.ts';
import { useWidth } from '../shared/use-width.ts';
import { formatSize } from './format.tsx';

const NARROW_WIDTH = 600;

export function Treemap({ attribution }: { attribution: Attribution }) {
  const frame = useRef<HTMLDivElement>(null);
  const shape = useWidth(frame) < NARROW_WIDTH ? 'narrow' : 'wide';
  const [pointed, setPointed] = useState<Tile>();
  const { height, parts } = useMemo(() => {
    const { height, tiles, groups } = layOutTreemap(attribution, shape);
    const draw = (tile: Tile, role: string) => (
      <div
        class={`${role} ${tile.colour} is-${tile.kind}${tile.isUnderHeading ? ' under' : ''}`}
        style={Object.fromEntries(Object.entries(tile.box).map(([side, percent]) => [side, `${percent}%`]))}
        onPointerEnter={() => setPointed(tile)}
      >
        <p>
          <b>{tile.label}</b> <span>{formatSize(tile.bits / 8)}</span>
        </p>
      </div>
    );
    return {
      height,
      parts: [tiles.map((tile) => draw(tile, 'tile')), groups.map((group) => draw(group, 'group'))],
    };
  }, [attribution, shape]);
  return (
    <div class="treemap-figure stack">
      <div
        ref={frame}
        class="treemap"
        style={{ height: `${height}px` }}
        role="img"
        aria-label="Treemap. The table has the same figures."
      >
        {parts}
      </div>
      <p class="note">
        {pointed ? (
          <>
            <bdi>{pointed.name}</bdi>: {formatSize(pointed.bits / 8)},{' '}
            {formatPercent(pointed.bits / attribution.totalBits)}
          </>
        ) : (
          'Files of one package share a colour. Point at an area to see its full name.'
        )}
      </p>
    </div>
  );
}
