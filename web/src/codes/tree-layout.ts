// Where the nodes of a forest go: upright if its text stays legible so, and otherwise on its side.
import { cluster, type HierarchyNode, hierarchy } from 'd3-hierarchy';
import { showSymbol } from '../shared/show-symbol.ts';
import { elbow, layOutSideways } from '../shared/sideways-tree.ts';
import type { Branch } from './forest.ts';
import { formatShort } from './format.ts';

const LEVEL_HEIGHT = 56;
const NODE_GAP = { tight: 10, loose: 24 };
const NODE_HEIGHT = { upright: 32, sideways: 20, blank: 14 };
const MARGIN = { top: 24, bottom: 42, side: 6 };
const LETTER_WIDTH = 9;
const DIGIT_WIDTH = 7.5;
const MAX_LABEL_LETTERS = 12;
/** At the least, the smallest text is over 10 pixels high. */
const SCALE = { least: 0.85, most: 1.15 };

export interface Placed {
  data: Branch;
  /** The node and all above it. */
  lineage: Branch[];
  /** The centre. */
  x: number;
  y: number;
  width: number;
  height: number;
  label: string;
  /** A leaf's weight, placed from the centre. */
  note?: { text: string; x: number; y: number };
  edge?: ReturnType<typeof elbow>;
}

interface Layout {
  nodes: Placed[];
  width: number;
  height: number;
}

function labelOf({ symbol, group = symbol === undefined ? [] : [symbol], weight, vacant }: Branch): string {
  if (vacant) return vacant === 'dummy' ? '∅' : '';
  if (group.length === 0) return weight === undefined ? '' : formatShort(weight);
  const letters = [...group.map(showSymbol).join(' ')];
  return letters.length > MAX_LABEL_LETTERS
    ? `${letters.slice(0, MAX_LABEL_LETTERS - 1).join('')}…`
    : letters.join('');
}

function shapeOf(branch: Branch, height: number) {
  const { children, weight } = branch;
  const label = labelOf(branch);
  const text = children || weight === undefined ? '' : formatShort(weight);
  const width = Math.max(height, 26, label.length * (children ? DIGIT_WIDTH : LETTER_WIDTH) + 12);
  const size = label ? { width, height } : { width: NODE_HEIGHT.blank, height: NODE_HEIGHT.blank };
  return { label, ...size, text, textWidth: text.length * DIGIT_WIDTH };
}

const lineageOf = (node: HierarchyNode<Branch>): Branch[] => node.ancestors().map(({ data }) => data);

/** Hangs the trees side by side from a root that is not drawn, and centres them on x = 0. */
function standUpright(forest: Branch[], gap: number): Layout {
  const columnOf = ({ data }: HierarchyNode<Branch>): number => {
    const { width, textWidth } = shapeOf(data, NODE_HEIGHT.upright);
    return Math.max(width, textWidth, 24);
  };
  // A leaf leaves room for its parent, which may stand right above it and beside another leaf.
  const spanOf = (node: HierarchyNode<Branch>): number =>
    Math.max(columnOf(node), node.depth > 1 ? columnOf(node.parent ?? node) / 2 : 0);
  const top = cluster<Branch>()
    .nodeSize([1, 1])
    .separation((a, b) => (spanOf(a) + spanOf(b)) / 2 + gap)(
    hierarchy<Branch>({ id: 'top', children: forest }),
  );
  const nodes = top.descendants().slice(1);
  const left = Math.min(...nodes.map((node) => node.x - columnOf(node) / 2));
  const right = Math.max(...nodes.map((node) => node.x + columnOf(node) / 2));
  for (const node of nodes) {
    node.x -= (left + right) / 2;
    // `cluster` gives each leaf a column of its own, but would put them all on one level.
    node.y = MARGIN.top + (node.depth - 1) * LEVEL_HEIGHT;
  }
  return {
    nodes: nodes.map((node) => {
      const { data, x, y, parent } = node;
      const { text, textWidth, ...shape } = shapeOf(data, NODE_HEIGHT.upright);
      const edge =
        parent && parent !== top
          ? {
              path: `M${parent.x} ${parent.y}L${x} ${y}`,
              label: { x: (parent.x + x) / 2, y: (parent.y + y) / 2 },
            }
          : undefined;
      return {
        data,
        lineage: lineageOf(node),
        x,
        y,
        ...shape,
        edge,
        note: text ? { text, x: 0, y: 35 } : undefined,
      };
    }),
    width: right - left + 2 * MARGIN.side,
    height: Math.max(...nodes.map(({ y }) => y)) + MARGIN.bottom,
  };
}

function laySideways(forest: Branch[], room: number): Layout {
  const roots = forest.map((tree) => hierarchy(tree));
  const { places, ...size } = layOutSideways(roots, room, (data) => {
    const { width, textWidth } = shapeOf(data, NODE_HEIGHT.sideways);
    return width + textWidth + MARGIN.side;
  });
  const nodes = Array.from(places, ([node, place]) => {
    const { text, textWidth, ...shape } = shapeOf(node.data, NODE_HEIGHT.sideways);
    const from = node.parent && places.get(node.parent);
    return {
      data: node.data,
      lineage: lineageOf(node),
      x: place.x + shape.width / 2,
      y: place.y,
      ...shape,
      edge: from ? elbow(from, place) : undefined,
      note: text ? { text, x: (shape.width + textWidth) / 2 + MARGIN.side, y: 4 } : undefined,
    };
  });
  return { nodes, ...size };
}

/** Lays out `forest` in the way and at the scale that also suit `others`, to be `room` pixels wide at most. */
export function layOutForest(
  forest: Branch[],
  others: Branch[][],
  room: number,
): Layout & { left: number; scale: number } {
  const forests = [forest, ...others];
  const widest = (layouts: Layout[]): number => Math.max(...layouts.map(({ width }) => width));
  const loose = forests.map((each) => standUpright(each, NODE_GAP.loose));
  const upright = widest(loose) <= room ? loose : forests.map((each) => standUpright(each, NODE_GAP.tight));
  const stands = widest(upright) * SCALE.least <= room;
  const layouts = stands ? upright : forests.map((each) => laySideways(each, room));
  const width = widest(layouts);
  return {
    // In a fixed order, because an element that is moved within the document skips its transition.
    nodes: layouts[0].nodes.sort((a, b) => (a.data.id < b.data.id ? -1 : 1)),
    left: stands ? -width / 2 : 0,
    width,
    height: layouts[0].height,
    scale: stands ? Math.min(room / width, SCALE.most) : 1,
  };
}
