// A tile for each source, as large as its bits and beside the others of its package.
import { type HierarchyNode, hierarchy, treemap } from 'd3-hierarchy';
import type { Attribution } from '../../../inspect/attribute/attribute.ts';
import { type ShareNode, shareTree } from '../../../inspect/attribute/share-tree.ts';
import { formatSize } from '../../sizes.ts';
import { SHARE_CAVEAT, showAsBytes } from '../shares.ts';
import { showShare } from '../table.ts';
import { html, type Markup } from './markup.ts';
import { NARROW } from './stylesheet.ts';

const PACKAGE_COLOURS = 5;

/** The policy forbids style attributes, so each tile is placed by a rule. */
function placementRules(root: HierarchyNode<ShareNode>, width: number, height: number): string {
  const percent = (part: number, whole: number) => `${((100 * part) / whole).toFixed(3)}%`;
  const tiles = treemap<ShareNode>().size([width, height])(root).leaves();
  const rules = tiles.map(
    ({ x0, y0, x1, y1 }, index) =>
      `#t${index}{left:${percent(x0, width)};top:${percent(y0, height)};` +
      `width:${percent(x1 - x0, width)};height:${percent(y1 - y0, height)}}`,
  );
  return `.treemap{aspect-ratio:${width}/${height}}${rules.join('')}`;
}

export function treemapSection(attribution: Attribution): { markup: Markup; css: string } {
  const root = hierarchy(shareTree(attribution)).sum(({ bits, children }) => (children ? 0 : bits));
  const tiles = root.leaves().map(({ data: { name, label, bits }, parent }, index) => {
    const owner = parent?.data.kind === 'package' && parent.data.name;
    const rank = attribution.packages.findIndex((share) => share.name === owner);
    const colour = owner ? `p${rank % PACKAGE_COLOURS}` : parent?.data.kind === 'own' ? 'own' : 'rest';
    const size = `${showAsBytes(bits)} B, ${showShare(bits, attribution.totalBits)}`;
    return html`<div id="t${index}" class="${colour}" title="${name}: ${size}"><p><b>${label}</b>${
      owner && html`<span>${owner}</span>`
    }<span>${formatSize(bits / 8)}</span></p></div>`;
  });
  return {
    markup: html`<section><h2>Compressed size by source</h2><p class="note">${SHARE_CAVEAT}</p>
<div class="treemap" role="img" aria-label="A treemap of the sources in the tables below">${tiles}</div></section>`,
    css: `${placementRules(root, 2, 1)}@media ${NARROW}{${placementRules(root, 3, 4)}}`,
  };
}
