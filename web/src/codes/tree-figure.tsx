import { cluster, type HierarchyPointNode, hierarchy } from 'd3-hierarchy';
import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { download } from '../shared/download.ts';
import { showSymbol } from '../shared/show-symbol.ts';
import { exportSvg } from './export-svg.ts';
import type { Branch } from './forest.ts';
import { formatShort } from './format.ts';
import { useLighting } from './lighting.tsx';
import './tree-figure.css';

type Placed = HierarchyPointNode<Branch>;

const LEVEL_HEIGHT = 56;
const NODE_GAP = 14;
const MARGIN = { top: 24, bottom: 42, side: 10 };
const LETTER_WIDTH = 9;
const MAX_LABEL_LETTERS = 12;

/** The figure shrinks to fit until its text would be too small, and then scrolls. */
const SCALE = { least: 0.62, most: 1.15 };

function labelOf({ symbol, weight }: Branch): string {
  if (symbol === undefined) return formatShort(weight);
  const letters = [...showSymbol(symbol)];
  return letters.length > MAX_LABEL_LETTERS
    ? `${letters.slice(0, MAX_LABEL_LETTERS - 1).join('')}…`
    : letters.join('');
}

const widthOf = (branch: Branch): number => Math.max(32, labelOf(branch).length * LETTER_WIDTH + 12);

/** Hangs the trees side by side from a root that is not drawn, and centres them on x = 0. */
function layOut(forest: Branch[]): { nodes: Placed[]; width: number } {
  const top = cluster<Branch>()
    .nodeSize([1, 1])
    .separation((a, b) => (widthOf(a.data) + widthOf(b.data)) / 2 + NODE_GAP)(
    hierarchy<Branch>({ id: 'top', weight: 0, children: forest }),
  );
  const nodes = top.descendants().slice(1);
  const left = Math.min(...nodes.map(({ x, data }) => x - widthOf(data) / 2));
  const right = Math.max(...nodes.map(({ x, data }) => x + widthOf(data) / 2));
  for (const node of nodes) {
    node.x -= (left + right) / 2;
    // `cluster` gives each leaf a column of its own, but would put them all on one level.
    node.y = (node.depth - 1) * LEVEL_HEIGHT;
  }
  // In a fixed order, because an element that is moved within the document skips its transition.
  nodes.sort((a, b) => (a.data.id < b.data.id ? -1 : 1));
  return { nodes, width: right - left + 2 * MARGIN.side };
}

/** The attribute is for an exported file; the style is what browsers animate. */
function placeAt(x: number, y: number) {
  return { transform: `translate(${x} ${y})`, style: { transform: `translate(${x}px, ${y}px)` } };
}

function Edge({ node, isLit }: { node: Placed; isLit: boolean }) {
  const parent = node.parent as Placed;
  return (
    <g class={node.data.weight > 0 ? 'edge' : 'edge unused'} data-lit={isLit ? '' : undefined}>
      <path d={`M${parent.x} ${parent.y}L${node.x} ${node.y}`} />
      <g {...placeAt((parent.x + node.x) / 2, (parent.y + node.y) / 2)}>
        <circle r="7.5" />
        <text y="4">{parent.children?.indexOf(node)}</text>
      </g>
    </g>
  );
}

function Node({ node: { x, y, data }, isLit }: { node: Placed; isLit: boolean }) {
  const { lights } = useLighting();
  if (data.weight === 0) return <circle class="stub" r="5" {...placeAt(x, y)} />;
  const { symbol } = data;
  const width = widthOf(data);
  const radius = symbol === undefined ? 16 : 6;
  return (
    <g
      class={symbol === undefined ? 'node' : 'node leaf'}
      {...placeAt(x, y)}
      {...(symbol === undefined ? { 'data-lit': isLit ? '' : undefined } : lights(symbol))}
    >
      {data.marked && (
        <rect class="mark" x={-width / 2 - 5} y="-21" width={width + 10} height="42" rx={radius + 5} />
      )}
      <rect class="body" x={-width / 2} y="-16" width={width} height="32" rx={radius} />
      <text class="label" y="5">
        {labelOf(data)}
      </text>
      {symbol !== undefined && (
        <text class="weight" y="35">
          {formatShort(data.weight)}
        </text>
      )}
    </g>
  );
}

interface TreeFigureProps {
  forest: Branch[];
  /** Other steps that the figure keeps room for, so that it holds still while it is stepped through. */
  roomFor: Branch[][];
  label: string;
  fileName: string;
  /** What stands above the figure, beside the button that exports it. */
  children: ComponentChildren;
}

export function TreeFigure({ forest, roomFor, label, fileName, children }: TreeFigureProps) {
  const { lit } = useLighting();
  const layout = useMemo(() => layOut(forest), [forest]);
  const layouts = [layout, ...useMemo(() => roomFor.map(layOut), [roomFor])];
  const width = Math.max(...layouts.map((each) => each.width));
  const depth = Math.max(...layouts.flatMap((each) => each.nodes.map(({ y }) => y)));
  const height = MARGIN.top + depth + MARGIN.bottom;
  const litPath =
    layout.nodes.find(({ data }) => lit !== undefined && data.symbol === lit)?.ancestors() ?? [];

  // In a figure that scrolls, keep in sight what the step is about.
  const frame = useRef<HTMLDivElement>(null);
  const focusX =
    (layout.nodes.find(({ data }) => data.marked) ?? layout.nodes.find(({ y }) => y === 0))?.x ?? 0;
  useLayoutEffect(() => {
    const box = frame.current as HTMLDivElement;
    box.scrollLeft = (focusX / width + 0.5) * box.scrollWidth - box.clientWidth / 2;
  }, [focusX, width]);
  const litX = litPath.at(0)?.x;
  useLayoutEffect(() => {
    if (litX === undefined) return;
    const box = frame.current as HTMLDivElement;
    const left = (litX / width + 0.5) * box.scrollWidth;
    // Only if it is out of sight: a leaf must not slide from under the pointer.
    if (Math.abs(left - box.scrollLeft - box.clientWidth / 2) > box.clientWidth / 2 + NODE_GAP) {
      box.scrollLeft = left - box.clientWidth / 2;
    }
  }, [litX]);

  const figure = useRef<SVGSVGElement>(null);
  const save = (): void => download(fileName, exportSvg(figure.current as SVGSVGElement), 'image/svg+xml');
  return (
    <>
      <div class="row spread">
        {children}
        <button type="button" onClick={save}>
          Export SVG
        </button>
      </div>
      <div class="scroll tree-frame" ref={frame}>
        <svg
          ref={figure}
          class="code-tree"
          role="img"
          aria-label={label}
          viewBox={`${-width / 2} ${-MARGIN.top} ${width} ${height}`}
          style={{ minWidth: `${width * SCALE.least}px`, maxWidth: `${width * SCALE.most}px` }}
        >
          <g>
            {layout.nodes
              .filter(({ y }) => y > 0)
              .map((node) => (
                <Edge key={node.data.id} node={node} isLit={litPath.includes(node)} />
              ))}
          </g>
          <g>
            {layout.nodes.map((node) => (
              <Node key={node.data.id} node={node} isLit={litPath.includes(node)} />
            ))}
          </g>
        </svg>
      </div>
    </>
  );
}
