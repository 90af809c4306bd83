import { type HierarchyPointNode, tree as tidyTree } from 'd3-hierarchy';
import stringWidth from 'string-width';
import { labels, lastBit, type Tree } from './tree.ts';

type Placed = HierarchyPointNode<Tree['data']>;

// Sizes in pixels. A monospace font makes the width of a label known without measuring it.
const FONT_SIZE = 14;
const COLUMN_WIDTH = 0.62 * FONT_SIZE;
const LINE_HEIGHT = 18;
const PADDING = 7;
const GAP = 14;
const LEAF_HEIGHT = 3 * LINE_HEIGHT + 2 * PADDING;
const LEVEL_HEIGHT = LEAF_HEIGHT + 40;
const MARGIN = 16;
const INK = '#1f2933';
const EDGE = '#7b8794';

/** A picture that stands alone: no script, style sheet or font to fetch. */
export function* treeAsSvg(tree: Tree): Iterable<string> {
  const layout = tidyTree<Tree['data']>()
    .nodeSize([1, LEVEL_HEIGHT])
    .separation((a, b) => (boxWidth(a) + boxWidth(b)) / 2 + GAP);
  const root = layout(tree);
  const nodes = root.descendants();
  const left = nodes.reduce((least, node) => Math.min(least, node.x - boxWidth(node) / 2), 0) - MARGIN;
  const right = nodes.reduce((most, node) => Math.max(most, node.x + boxWidth(node) / 2), 0) + MARGIN;
  const bottom = nodes.reduce((most, node) => Math.max(most, node.y + boxHeight(node)), 0) + MARGIN;
  const size = { width: Math.ceil(right - left), height: bottom + MARGIN };
  const corner = { x: Math.floor(left), y: -MARGIN };
  const viewBox = `${corner.x} ${corner.y} ${size.width} ${size.height}`;
  const font = { 'font-family': 'monospace', 'font-size': FONT_SIZE, 'text-anchor': 'middle', fill: INK };
  yield `<svg ${attributes({ xmlns: 'http://www.w3.org/2000/svg', ...size, viewBox, role: 'img', ...font })}>`;
  yield '<title>The tree of a prefix code</title>';
  yield `<rect ${attributes({ ...corner, ...size, fill: 'white' })}/>`;
  for (const { source, target } of root.links()) yield* drawEdge(source, target);
  for (const node of nodes) yield* drawNode(node);
  yield '</svg>';
}

function* drawEdge(parent: Placed, child: Placed): Iterable<string> {
  // An edge turns only below the leaves of its parent's level, so it never runs behind one.
  const fork = parent.y + LEAF_HEIGHT;
  const points = [parent.x, parent.y, parent.x, fork, child.x, child.y].map((at) => at.toFixed(1)).join(' ');
  const [x, y] = [(parent.x + child.x) / 2, (fork + child.y) / 2];
  yield `<polyline ${attributes({ points, fill: 'none', stroke: EDGE })}/>`;
  yield `<circle ${attributes({ cx: x, cy: y, r: LINE_HEIGHT / 2, fill: 'white' })}/>`;
  yield drawText(lastBit(child), { x, y: y + FONT_SIZE / 3 });
}

function* drawNode(node: Placed): Iterable<string> {
  const isLeaf = node.data.symbol !== undefined;
  const [width, height] = [boxWidth(node), boxHeight(node)];
  const look = isLeaf ? { rx: 4, fill: '#dcecfb' } : { rx: height / 2, fill: '#f5f7fa' };
  yield `<rect ${attributes({ x: node.x - width / 2, y: node.y, width, height, stroke: EDGE, ...look })}/>`;
  for (const [line, label] of labels(node).entries()) {
    const place = { x: node.x, y: node.y + PADDING + line * LINE_HEIGHT + FONT_SIZE };
    yield drawText(label, isLeaf && line === 0 ? { ...place, 'font-weight': 'bold' } : place);
  }
}

function drawText(text: string, values: Record<string, string | number>): string {
  const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  return `<text ${attributes(values)} xml:space="preserve">${escaped}</text>`;
}

function boxWidth(node: Tree): number {
  return COLUMN_WIDTH * Math.max(2, ...labels(node).map((label) => stringWidth(label))) + 2 * PADDING;
}

function boxHeight(node: Tree): number {
  return LINE_HEIGHT * labels(node).length + 2 * PADDING;
}

/** For this file's own values only: nothing is escaped. */
function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => `${name}="${typeof value === 'number' ? Number(value.toFixed(1)) : value}"`)
    .join(' ');
}
