import type { Attribution } from '../../../inspect/attribute/attribute.ts';
import { layOutTreemap, type Tile } from '../../../inspect/attribute/treemap.ts';
import { formatSize } from '../../display/sizes.ts';
import { SHARE_CAVEAT, showAsBytes } from '../shares.ts';
import { showShare } from '../table.ts';
import { html, type Markup } from './markup.ts';

export interface Section {
  markup: Markup;
  css: string;
}

/** The policy forbids style attributes, so each tile is placed by a rule. */
function figure(attribution: Attribution, shape: 'wide' | 'narrow'): Section {
  const { height, tiles, groups } = layOutTreemap(attribution, shape);
  const rules = [`.treemap.${shape}{height:${height}px}`];
  function draw({ kind, name, label, bits, box, colour, isUnderHeading }: Tile, role: string): Markup {
    const id = `${shape}${rules.length}`;
    rules.push(
      `#${id}{${Object.entries(box)
        .map(([side, percent]) => `${side}:${percent.toFixed(3)}%`)
        .join(';')}}`,
    );
    const size = `${showAsBytes(bits)} B, ${showShare(bits, attribution.totalBits)}`;
    return html`<div id="${id}" class="${role} ${colour} is-${kind}${isUnderHeading && ' under'}" title="${name}: ${size}"><p><b>${label}</b> <span>${formatSize(bits / 8)}</span></p></div>`;
  }
  const parts = [tiles.map((tile) => draw(tile, 'tile')), groups.map((group) => draw(group, 'group'))];
  return {
    markup: html`<div class="treemap ${shape}" role="img" aria-label="A treemap of the sources in the tables below">${parts}</div>`,
    css: rules.join(''),
  };
}

export function treemapSection(attribution: Attribution): Section {
  const figures = [figure(attribution, 'wide'), figure(attribution, 'narrow')];
  return {
    markup: html`<section><h2>Compressed size by source</h2><p class="note">${SHARE_CAVEAT}</p>
${figures.map(({ markup }) => markup)}</section>`,
    css: figures.map(({ css }) => css).join(''),
  };
}
