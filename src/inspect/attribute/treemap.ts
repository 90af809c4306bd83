// The treemap that the report and the explorer both draw: a tile for each source, among the others of its package.
import { hierarchy, treemap } from 'd3-hierarchy';
import { checkChoice } from '../../core/arguments.ts';
import type { Attribution } from './attribute.ts';
import { type ShareNode, shareTree } from './share-tree.ts';

/** In pixels. A treemap keeps its height, and stretches to the width that it is given. */
const SHAPES = { wide: [960, 440], narrow: [330, 560] } as const;

/** Sources with less room than this are merged. */
const LEAST_AREA = 120;
/** A smaller group has no room for its sources under its heading, and is one tile. */
const LEAST_GROUP = { width: 80, height: 56 };
const LETTER_WIDTH = 7;
const PACKAGE_COLOURS = 5;

/** A rectangle of a treemap. */
export interface Tile extends Omit<ShareNode, 'children'> {
  /** As percentages of the treemap. */
  box: { left: number; top: number; width: number; height: number };
  /** `p0` to `p4` for packages in turn, `own` for other sources, and `rest` for what is no source. */
  colour: string;
  /** It touches the top of its group, where the heading lies over it. */
  isUnderHeading: boolean;
}

/** What `layOutTreemap` returns. */
export interface Treemap {
  /** In pixels. */
  height: number;
  /** They cover the whole area, each in proportion to its bits. */
  tiles: Tile[];
  /** The groups that are made of several tiles. Each is named along its top. */
  groups: Tile[];
}

/** Lays out the shares of a file or a build, for a desktop or for a phone. */
export function layOutTreemap(attribution: Attribution, shape: keyof typeof SHAPES = 'wide'): Treemap {
  const [width, height] = SHAPES[checkChoice('shape', shape, ['wide', 'narrow'] as const)];
  const tree = shareTree(attribution, { minShare: LEAST_AREA / (width * height) });
  const root = hierarchy(tree).sum(({ bits, children }) => (children ? 0 : bits));
  const drawn: Treemap = { height, tiles: [], groups: [] };
  let packages = 0;
  for (const group of treemap<ShareNode>().size([width, height])(root).children ?? []) {
    const { kind, label } = group.data;
    const colour = kind === 'package' ? `p${packages++ % PACKAGE_COLOURS}` : kind === 'own' ? kind : 'rest';
    const tileOf = (node: typeof group): Tile => {
      const {
        x0,
        x1,
        y0,
        y1,
        data: { children: _, ...share },
      } = node;
      const [across, down] = [100 / width, 100 / height];
      const box = { left: across * x0, top: down * y0, width: across * (x1 - x0), height: down * (y1 - y0) };
      return { ...share, box, colour, isUnderHeading: node !== group && y0 === group.y0 };
    };
    const leastWidth = Math.max(
      LEAST_GROUP.width,
      kind === 'package' ? LETTER_WIDTH * (label.length + 1) : 0,
    );
    const hasRoom = group.x1 - group.x0 >= leastWidth && group.y1 - group.y0 >= LEAST_GROUP.height;
    const parts = hasRoom ? group.children : undefined;
    if (parts) drawn.groups.push(tileOf(group));
    drawn.tiles.push(...(parts ?? [group]).map(tileOf));
  }
  return drawn;
}
