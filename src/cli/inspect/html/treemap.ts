// A tile for each source, as large as its bits and beside the others of its package.
import { hierarchy, treemap, treemapSquarify } from 'd3-hierarchy';
import type { Attribution } from '../../../inspect/attribute/attribute.ts';
import { formatSize } from '../../sizes.ts';
import { SHARE_CAVEAT, showAsBytes } from '../shares.ts';
import { showShare } from '../table.ts';
import { html, type Markup } from './markup.ts';
import { NARROW } from './stylesheet.ts';

interface Tile {
  name: string;
  label: string;
  package?: string;
  bits: number;
  colour: string;
}

type Node = Tile | { children: Node[] };

/** Smaller sources share a tile, which bounds the size of the page. */
const MIN_SHARE = 1 / 2000;
const PACKAGE_COLOURS = 5;

/** The tiles of each package, of the code outside packages, and of what has no source. */
function groupTiles({ sources, packages, totalBits, unmappedBits, overheadBits }: Attribution): Tile[][] {
  const lump = (label: string, bits: number, colour = 'rest') => ({ name: label, label, bits, colour });
  const large = packages.filter(({ bits }) => bits >= MIN_SHARE * totalBits).map(({ name }) => name);
  const groups = [undefined, ...large].map((owner, index): Tile[] => {
    const colour = owner === undefined ? 'own' : `p${(index - 1) % PACKAGE_COLOURS}`;
    const tiles: Tile[] = [];
    let smallBits = 0;
    for (const source of sources.filter((source) => source.package === owner)) {
      if (source.bits < MIN_SHARE * totalBits) smallBits += source.bits;
      else tiles.push({ ...source, label: source.name.replace(/^.*[\\/](?=.)/, ''), colour });
    }
    return [...tiles, { ...lump('(small files)', smallBits, colour), package: owner }];
  });
  const smallBits = packages.slice(large.length).reduce((total, { bits }) => total + bits, 0);
  groups.push([
    lump('(small packages)', smallBits),
    lump('(unmapped)', unmappedBits),
    lump('(overhead)', overheadBits),
  ]);
  return groups.map((tiles) => tiles.filter(({ bits }) => bits > 0)).filter((tiles) => tiles.length > 0);
}

/** The policy forbids style attributes, so each tile is placed by a rule. */
function placementRules(groups: Tile[][], width: number, height: number): string {
  const ids = new Map<Node, number>(groups.flat().map((tile, index) => [tile, index]));
  const root = hierarchy<Node>({ children: groups.map((children) => ({ children })) })
    .sum((node) => ('bits' in node ? node.bits : 0))
    .sort((a, b) => Number(b.value) - Number(a.value));
  const percent = (part: number, whole: number) => `${((100 * part) / whole).toFixed(3)}%`;
  const rules = treemap<Node>()
    .tile(treemapSquarify)
    .size([width, height])(root)
    .leaves()
    .map(
      ({ data, x0, y0, x1, y1 }) =>
        `#t${ids.get(data)}{left:${percent(x0, width)};top:${percent(y0, height)};` +
        `width:${percent(x1 - x0, width)};height:${percent(y1 - y0, height)}}`,
    );
  return `.treemap{aspect-ratio:${width}/${height}}${rules.join('')}`;
}

export function treemapSection(attribution: Attribution): { markup: Markup; css: string } {
  const groups = groupTiles(attribution);
  const tiles = groups.flat().map((tile, index) => {
    const size = `${showAsBytes(tile.bits)} B, ${showShare(tile.bits, attribution.totalBits)}`;
    return html`<div id="t${index}" class="${tile.colour}" title="${tile.name}: ${size}"><p><b>${tile.label}</b>${
      tile.package && html`<span>${tile.package}</span>`
    }<span>${formatSize(tile.bits / 8)}</span></p></div>`;
  });
  return {
    markup: html`<section><h2>Compressed size by source</h2><p class="note">${SHARE_CAVEAT}</p>
<div class="treemap" role="img" aria-label="A treemap of the sources in the tables below">${tiles}</div></section>`,
    css: `${placementRules(groups, 2, 1)}@media ${NARROW}{${placementRules(groups, 3, 4)}}`,
  };
}
