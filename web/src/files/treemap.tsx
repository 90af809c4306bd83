import { type HierarchyRectangularNode, hierarchy, treemap } from 'd3-hierarchy';
import { useMemo, useRef } from 'preact/hooks';
import { costClass } from './costs.ts';
import { formatSize } from './format.ts';
import type { Part } from './parts.ts';
import { useWidth } from './use-width.ts';

const HEIGHT = 380;
const HEADING_HEIGHT = 20;
const MIN_LABEL = { width: 44, height: 20 };

type Tile = HierarchyRectangularNode<Part>;

const hasHeading = (tile: Tile) => tile.depth > 0 && tile.y1 - tile.y0 > 3 * HEADING_HEIGHT;

function layOut(whole: Part, width: number): Tile[] {
  const root = hierarchy(whole).sum(({ bits, children }) => (children ? 0 : bits));
  const layout = treemap<Part>()
    .size([width, HEIGHT])
    .round(true)
    .paddingTop((tile) => (hasHeading(tile) ? HEADING_HEIGHT : 0));
  return layout(root)
    .descendants()
    .filter(({ depth, x0, x1, y0, y1 }) => depth > 0 && x1 > x0 && y1 > y0);
}

export function Treemap({ whole, onPoint }: { whole: Part; onPoint(part: Part): void }) {
  const frame = useRef<HTMLDivElement>(null);
  const width = useWidth(frame);
  const tiles = useMemo(
    () =>
      layOut(whole, width).map(({ data, x0, x1, y0, y1 }) => {
        const { name, bits, bytes, children } = data;
        const colour = children ? 'package' : bytes ? costClass(bits / bytes) : '';
        const style = { left: `${x0}px`, top: `${y0}px`, width: `${x1 - x0}px`, height: `${y1 - y0}px` };
        return (
          <div class={`tile ${colour}`} style={style} onPointerEnter={() => onPoint(data)}>
            {x1 - x0 >= MIN_LABEL.width && y1 - y0 >= MIN_LABEL.height && (
              <>
                <b>{children ? name : name.split('/').at(-1)}</b>
                {!children && y1 - y0 >= 2 * MIN_LABEL.height && <span>{formatSize(bits / 8)}</span>}
              </>
            )}
          </div>
        );
      }),
    [whole, width, onPoint],
  );
  return (
    <div
      ref={frame}
      class="treemap"
      style={{ height: `${HEIGHT}px` }}
      role="img"
      aria-label="Treemap. The table has the same figures."
    >
      {tiles}
    </div>
  );
}
