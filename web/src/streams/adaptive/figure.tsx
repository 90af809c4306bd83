import { hierarchy, tree as tidyTree } from 'd3-hierarchy';
import { useMemo } from 'preact/hooks';
import { showSymbol } from '../../shared/show-symbol.ts';
import { type Point, useGlide } from '../motion.ts';
import { Glyph, Stage, useViewport } from '../stage.tsx';
import type { Frame, TreeNode } from './frames.ts';

const LEVEL_HEIGHT = 60;
const MARGIN = 30;
const NODE_REACH = 20;
const SPACING = { least: 44, most: 110 };
const LEAST_DEPTH = 4;

function layOut(tree: TreeNode[], room: number) {
  const nodes = tidyTree<TreeNode>()
    .nodeSize([1, LEVEL_HEIGHT])
    .separation(() => 1)(hierarchy(tree[0], ({ children }) => children?.map((place) => tree[place])))
    .descendants();
  const left = Math.min(...nodes.map(({ x }) => x));
  const span = Math.max(...nodes.map(({ x }) => x)) - left;
  const spacing = Math.max(SPACING.least, Math.min((room - 2 * MARGIN) / (span || 1), SPACING.most));
  const width = Math.max(room, Math.floor(span * spacing + 2 * MARGIN));
  const origin = (width - span * spacing) / 2;
  const points = nodes.map(({ data, x, y }): [number, Point] => [
    data.id,
    { x: origin + (x - left) * spacing, y: MARGIN + y },
  ]);
  return {
    // Until the room is measured there is nowhere to glide from.
    points: new Map(room > 0 ? points : []),
    width,
    height: Math.max(nodes[0].height, LEAST_DEPTH) * LEVEL_HEIGHT + 2 * MARGIN,
  };
}

function describe(tree: TreeNode[], place = 0, path = ''): string {
  const { children, symbol, weight } = tree[place];
  if (children) return children.map((child, bit) => describe(tree, child, path + bit)).join('; ');
  return `${symbol === undefined ? 'new' : showSymbol(symbol)}, weight ${weight}, path ${path || 'empty'}`;
}

function Edge({ from, to, bit, marked }: { from: Point; to: Point; bit: number; marked: boolean }) {
  return (
    <g class={marked ? 'edge marked' : 'edge'}>
      <line x1={from.x} y1={from.y} x2={to.x} y2={to.y} />
      <text x={(from.x + to.x) / 2 + (bit ? 8 : -8)} y={(from.y + to.y) / 2 - 7}>
        {bit}
      </text>
    </g>
  );
}

function NodeShape({ node: { children, symbol, weight } }: { node: TreeNode }) {
  if (children) {
    return (
      <>
        <circle r={15} />
        <text>{weight}</text>
      </>
    );
  }
  return (
    <>
      <rect class={symbol === undefined ? 'zero' : 'leaf'} x={-17} y={-18} width={34} height={40} rx={6} />
      {symbol === undefined ? <text y={-6}>new</text> : <Glyph symbol={symbol} x={0} y={-6} room={32} />}
      <text y={12}>{weight}</text>
    </>
  );
}

function SwapArrow({ from, to }: { from: Point; to: Point }) {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const angle = (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;
  // Drawn along the x axis and turned into place. Close neighbours leave room for a small one only.
  const head = Math.min(9, (length - 2 * NODE_REACH) / 2);
  const [start, end] = [NODE_REACH, length - NODE_REACH];
  return (
    <g class="swap-arrow" transform={`translate(${from.x} ${from.y}) rotate(${angle})`}>
      <path d={`M${start + head} 0H${end - head}`} />
      <polygon points={`${start},0 ${start + head},-5 ${start + head},5`} />
      <polygon points={`${end},0 ${end - head},-5 ${end - head},5`} />
    </g>
  );
}

export function AdaptiveFigure({ frame: { kind, tree, marked, gaining } }: { frame: Frame }) {
  const viewport = useViewport();
  const { points, width, height } = useMemo(() => layOut(tree, viewport.room), [tree, viewport.room]);
  const gliding = useGlide(points);
  const locate = (place: number, among = gliding): Point => among.get(tree[place].id) ?? { x: 0, y: 0 };
  const isSwap = kind === 'swap';
  const sights = (isSwap ? marked : [marked[0] ?? 0]).map((place) => locate(place, points));
  const [left, right] = sights.toSorted((one, other) => one.x - other.x);
  return (
    <Stage
      viewport={viewport}
      width={width}
      height={height}
      focus={(left.x + (right ?? left).x) / 2}
      label={`The tree’s leaves: ${describe(tree)}`}
    >
      {tree.flatMap(({ children = [] }, place) =>
        children.map((child, bit) => (
          <Edge
            key={tree[child].id}
            from={locate(place)}
            to={locate(child)}
            bit={bit}
            marked={!isSwap && marked.includes(place) && marked.includes(child)}
          />
        )),
      )}
      {isSwap && <SwapArrow from={left} to={right} />}
      {tree.map((node, place) => (
        <g
          key={node.id}
          class={marked.includes(place) ? 'node marked' : 'node'}
          transform={`translate(${locate(place).x} ${locate(place).y})`}
        >
          <NodeShape node={node} />
          {gaining?.includes(node.id) && (
            <text class="gain" x={-27} y={-10}>
              +1
            </text>
          )}
        </g>
      ))}
    </Stage>
  );
}
