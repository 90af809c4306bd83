import { type HierarchyNode, hierarchy, tree as tidyTree } from 'd3-hierarchy';
import { useMemo } from 'preact/hooks';
import { showSymbol } from '../../shared/show-symbol.ts';
import { elbow, layOutSideways } from '../../shared/sideways-tree.ts';
import { useViewport } from '../../shared/viewport.ts';
import { type Point, useGlide } from '../motion.ts';
import { Glyph, Stage } from '../stage.tsx';
import type { Frame, TreeNode } from './frames.ts';

const LEVEL_HEIGHT = 60;
const MARGIN = 30;
const NODE_REACH = 20;
const SPACING = { least: 40, most: 110 };
const LEAST_DEPTH = 4;
/** Half the size of a node of a tree that lies on its side. */
const FLAT = { x: 15, y: 10 };
/** There a leaf's weight stands beside its symbol, and a gain beside that. */
const FLAT_LEAF_WIDTH = 56;
const GAIN_WIDTH = 24;

type Root = HierarchyNode<TreeNode>;

function layOutUpright(root: Root, room: number) {
  const nodes = tidyTree<TreeNode>()
    .nodeSize([1, LEVEL_HEIGHT])
    .separation(() => 1)(root)
    .descendants();
  const left = Math.min(...nodes.map(({ x }) => x));
  const span = Math.max(...nodes.map(({ x }) => x)) - left;
  const spacing = Math.min((room - 2 * (MARGIN + 6)) / (span || 1), SPACING.most);
  if (spacing < SPACING.least) return undefined;
  const origin = (room - span * spacing) / 2;
  return {
    points: new Map(
      nodes.map(({ data, x, y }) => [data.id, { x: origin + (x - left) * spacing, y: MARGIN + y }]),
    ),
    width: room,
    height: Math.max(root.height, LEAST_DEPTH) * LEVEL_HEIGHT + 2 * MARGIN,
    isSideways: false,
  };
}

function layOut(tree: TreeNode[], room: number) {
  // Until the room is measured there is nowhere to glide from.
  if (room === 0) return { points: new Map<number, Point>(), width: 0, height: 0, isSideways: false };
  const root = hierarchy(tree[0], ({ children }) => children?.map((place) => tree[place]));
  const upright = layOutUpright(root, room);
  if (upright) return upright;
  const { places, width, height } = layOutSideways([root], room, () => FLAT_LEAF_WIDTH + GAIN_WIDTH);
  const points = new Map(Array.from(places, ([{ data }, { x, y }]) => [data.id, { x: x + FLAT.x, y }]));
  return { points, width, height, isSideways: true };
}

function describe(tree: TreeNode[], place = 0, path = ''): string {
  const { children, symbol, weight } = tree[place];
  if (children) return children.map((child, bit) => describe(tree, child, path + bit)).join('; ');
  return `${symbol === undefined ? 'new' : showSymbol(symbol)}, weight ${weight}, path ${path || 'empty'}`;
}

interface EdgeProps {
  from: Point;
  to: Point;
  bit: number;
  marked: boolean;
  isSideways: boolean;
}

function Edge({ from, to, bit, marked, isSideways }: EdgeProps) {
  const { path, label } = isSideways
    ? elbow({ ...from, x: from.x - FLAT.x }, { ...to, x: to.x - FLAT.x })
    : {
        path: `M${from.x} ${from.y}L${to.x} ${to.y}`,
        label: { x: (from.x + to.x) / 2 + (bit ? 8 : -8), y: (from.y + to.y) / 2 - 7 },
      };
  return (
    <g class={marked ? 'edge marked' : 'edge'}>
      <path d={path} />
      {isSideways && <circle cx={label.x} cy={label.y} r={6} />}
      <text {...label}>{bit}</text>
    </g>
  );
}

function FlatNodeShape({ node: { children, symbol, weight } }: { node: TreeNode }) {
  const box = { x: -FLAT.x, y: -FLAT.y, height: 2 * FLAT.y };
  if (children) {
    return (
      <>
        <rect {...box} width={2 * FLAT.x} rx={FLAT.y} />
        <text>{weight}</text>
      </>
    );
  }
  return (
    <>
      <rect class={symbol === undefined ? 'zero' : 'leaf'} {...box} width={FLAT_LEAF_WIDTH} rx={6} />
      {symbol === undefined ? <text x={2}>new</text> : <Glyph symbol={symbol} x={0} y={0} room={28} />}
      <text x={27}>{weight}</text>
    </>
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
  const { points, width, height, isSideways } = useMemo(
    () => layOut(tree, viewport.room),
    [tree, viewport.room],
  );
  const gliding = useGlide(points);
  const locate = (place: number, among = gliding): Point => among.get(tree[place].id) ?? { x: 0, y: 0 };
  const placeGain = ({ children }: TreeNode): Point =>
    isSideways
      ? { x: (children ? FLAT.x : FLAT_LEAF_WIDTH - FLAT.x) + GAIN_WIDTH / 2, y: 0 }
      : { x: -27, y: -10 };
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
            isSideways={isSideways}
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
          {isSideways ? <FlatNodeShape node={node} /> : <NodeShape node={node} />}
          {gaining?.includes(node.id) && (
            <text class="gain" {...placeGain(node)}>
              +1
            </text>
          )}
        </g>
      ))}
    </Stage>
  );
}
