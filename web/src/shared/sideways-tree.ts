// A tree that is too wide to stand is laid on its side, root at the left. Each node has a row of its own, between
// those of its children, so that levels can be set as close as the room asks and no two nodes meet.
import type { HierarchyNode } from 'd3-hierarchy';

const ROW_HEIGHT = 24;
const INDENT = { least: 8, most: 64 };
const MARGIN = 6;
/** How far into its node a branch starts, and how far before its node its digit stands. */
const INSET = 8;

/** The middle of a node's left side. */
interface Place {
  x: number;
  y: number;
}

/** `reachOf` gives the width of a node with its labels. Only a very deep tree comes out wider than `room`. */
export function layOutSideways<T>(roots: HierarchyNode<T>[], room: number, reachOf: (data: T) => number) {
  const inRows = (node: HierarchyNode<T>): HierarchyNode<T>[] => {
    const below = (node.children ?? []).map(inRows);
    return below.toSpliced(below.length >> 1, 0, [node]).flat();
  };
  const rows = roots.flatMap(inRows);
  const fitting = rows.map(({ data, depth }) =>
    depth ? (room - 2 * MARGIN - reachOf(data)) / depth : Infinity,
  );
  const indent = Math.max(INDENT.least, Math.floor(Math.min(INDENT.most, ...fitting)));
  const places = new Map(
    rows.map((node, row) => [
      node,
      { x: MARGIN + node.depth * indent, y: MARGIN + (row + 0.5) * ROW_HEIGHT },
    ]),
  );
  return {
    places,
    width: Math.max(...Array.from(places, ([{ data }, { x }]) => x + reachOf(data))) + MARGIN,
    height: rows.length * ROW_HEIGHT + 2 * MARGIN,
  };
}

/** The branch from a node to its child, and the place for its digit. */
export function elbow(from: Place, to: Place): { path: string; label: Place } {
  const stem = from.x + Math.min(INSET, Math.abs(to.x - from.x) / 2);
  return { path: `M${stem} ${from.y}L${stem} ${to.y}L${to.x} ${to.y}`, label: { x: to.x - INSET, y: to.y } };
}
