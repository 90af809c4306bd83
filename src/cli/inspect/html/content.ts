// The content, coloured by cost: a chart of all of it, and then its text.

import type { Inspection } from '../../../formats/inspectors.ts';
import { COST_BANDS, costOf } from '../../../inspect/file/cost.ts';
import { characterLength } from '../../../inspect/utf8.ts';
import { showCount } from '../../display/show.ts';
import { html, type Markup } from './markup.ts';

/** Longer content than these hold together is shown in part, so the page stays small and quick to open. */
const EXCERPTS = 16;
const EXCERPT_LENGTH = 4096;
const BARS = 120;

const LEGEND = html`<p class="legend">Bits a byte ${COST_BANDS.map((least, band) => {
  const next = COST_BANDS.at(band + 1);
  return html`<span class="c${band}">${least}${next ? `–${next}` : '+'}</span>`;
})}</p>`;

const isContinuation = (byte: number) => (byte & 0xc0) === 0x80;

/** A byte that is not UTF-8 is shown as \xe9. */
function showCharacter(content: Uint8Array, at: number, length: number): string {
  // The line feed that follows shows the break.
  if (content[at] === 0x0d && content[at + 1] === 0x0a) return '';
  if (length === 1 && content[at] >= 0x80) return `\\x${content[at].toString(16)}`;
  return Buffer.from(content.subarray(at, at + length)).toString();
}

function colouredText(inspection: Inspection, start: number, end: number): Markup {
  const { content } = inspection;
  const runs: { band: number; text: string; offset: number; length: number }[] = [];
  let at = start;
  while (start > 0 && at < start + 3 && isContinuation(content[at])) at++;
  while (at < end) {
    const length = characterLength(content, at);
    const { band } = costOf(inspection, at, length);
    if (runs.at(-1)?.band !== band) runs.push({ band, text: '', offset: at, length: 0 });
    const run = runs[runs.length - 1];
    run.text += showCharacter(content, at, length);
    run.length += length;
    at += length;
  }
  const spans = runs.map(({ band, text, offset, length }) => {
    const cost = costOf(inspection, offset, length).bitsPerByte.toFixed(1);
    return html`<span class="c${band}" title="${cost}">${text}</span>`;
  });
  return html`<pre tabindex="0">${spans}</pre>`;
}

function excerpts(inspection: Inspection): Markup {
  const { length } = inspection.content;
  const parts = Array.from({ length: EXCERPTS }, (_, index) => {
    const start = Math.round((index * (length - EXCERPT_LENGTH)) / (EXCERPTS - 1));
    const end = start + EXCERPT_LENGTH;
    const cost = costOf(inspection, start, EXCERPT_LENGTH).bitsPerByte.toFixed(2);
    return html`<details${index === 0 && ' open'}><summary>From byte ${showCount(start)}: ${cost} bits a byte</summary>${colouredText(inspection, start, end)}</details>`;
  });
  return html`<p class="note">The content is too long to show whole. Here are ${EXCERPTS} evenly spaced excerpts of ${showCount(EXCERPT_LENGTH)} bytes.</p>${parts}`;
}

function chart(inspection: Inspection): Markup {
  const { length } = inspection.content;
  const count = Math.min(BARS, length);
  const edge = (bar: number) => Math.floor((bar * length) / count);
  const meanOf = (bar: number) => costOf(inspection, edge(bar), edge(bar + 1) - edge(bar)).bitsPerByte;
  const means = Array.from({ length: count }, (_, bar) => meanOf(bar));
  const top = Math.max(1, Math.ceil(Math.max(...means)));
  const bars = means.map((mean, bar) => {
    const height = (100 * mean) / top;
    return html`<rect x="${bar + 0.1}" y="${(100 - height).toFixed(2)}" width="0.8" height="${height.toFixed(2)}"><title>From byte ${showCount(edge(bar))}: ${mean.toFixed(2)} bits a byte</title></rect>`;
  });
  return html`<figure><figcaption>Cost along the content, from 0 to ${top} bits a byte</figcaption>
<svg role="img" aria-label="Cost along the content" viewBox="0 0 ${count} 100" preserveAspectRatio="none">${bars}</svg>
<div class="axis"><span>0</span><span>${showCount(length)} bytes</span></div></figure>`;
}

export function contentSection(inspection: Inspection): Markup {
  const { length } = inspection.content;
  if (length === 0)
    return html`<section><h2>Content by cost</h2><p class="note">There is no content.</p></section>`;
  const text =
    length <= EXCERPTS * EXCERPT_LENGTH ? colouredText(inspection, 0, length) : excerpts(inspection);
  return html`<section><h2>Content by cost</h2>${chart(inspection)}${LEGEND}${text}</section>`;
}
