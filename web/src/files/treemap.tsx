import { type HierarchyRectangularNode, hierarchy, treemap } from 'd3-hierarchy';
import type { ShareNode } from 'huffkit/inspect';
import { useMemo, useRef } from 'preact/hooks';
import { formatSize } from './format.tsx';
import { useWidth } from './use-width.ts';

const HEIGHT = 380;
const HEADING_HEIGHT = 20;
const MIN_LABEL = { width: 44, height: 20 };

type Tile = HierarchyRectangularNode<ShareNode>;

const hasHeading = (tile: Tile) => tile.depth > 0 && tile.y1 - tile.y0 > 3 * HEADING_HEIGHT;

/** The theme's first series is for files outside any package, and its last, a grey, for what is no source. */
const PACKAGE_SERIES = [2, 3, 4, 6, 5, 7];

function hueOf(tile: Tile): string {
  const [root, top] = tile.ancestors().reverse();
  if (top.data.kind !== 'package') return `var(--series-${top.data.kind === 'own' ? 1 : 8})`;
  const rank = root.children?.indexOf(top) ?? 0;
  return `var(--series-${PACKAGE_SERIES[rank % PACKAGE_SERIES.length]})`;
}

function layOut(whole: ShareNode, width: number): Tile[] {
  const root = hierarchy(whole).sum(({ bits, children }) => (children ? 0 : bits));
  const layout = treemap<ShareNode>()
    .size([width, HEIGHT])
    .round(true)
    .paddingTop((tile) => (hasHeading(tile) ? HEADING_HEIGHT : 0));
  return layout(root)
    .descendants()
    .filter(({ depth, x0, x1, y0, y1 }) => depth > 0 && x1 > x0 && y1 > y0);
}

export function Treemap({ whole, onPoint }: { whole: ShareNode; onPoint(part: ShareNode): void }) {
  const frame = useRef<HTMLDivElement>(null);
  const width = useWidth(frame);
  const tiles = useMemo(
    () =>
      layOut(whole, width).map((tile) => {
        const { data, x0, x1, y0, y1 } = tile;
        const { label, bits, children } = data;
        const style = {
          '--hue': hueOf(tile),
          left: `${x0}px`,
          top: `${y0}px`,
          width: `${x1 - x0}px`,
          height: `${y1 - y0}px`,
        };
        return (
          <div class={children ? 'tile group' : 'tile'} style={style} onPointerEnter={() => onPoint(data)}>
            {x1 - x0 >= MIN_LABEL.width && y1 - y0 >= MIN_LABEL.height && (
              <>
                <b>{label}</b>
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
