// The content, coloured by cost: a chart of all of it, and then its text.
import { isUtf8 } from 'node:buffer';
import type { Inspection } from '../../../inspect/file/inspection.ts';
import { showCount } from '../../display/show.ts';
import { costClass, LEGEND, meanCost } from './cost-scale.ts';
import { html, type Markup } from './markup.ts';

/** Longer content than these hold together is shown in part, so the page stays small and quick to open. */
const EXCERPTS = 16;
const EXCERPT_LENGTH = 4096;
const BARS = 120;

const isContinuation = (byte: number) => (byte & 0xc0) === 0x80;

/** The text of the character at `at`, and its length. A byte that is not UTF-8 stands alone, as \xE9. */
function characterAt(content: Uint8Array, at: number): [text: string, length: number] {
  const lead = content[at];
  // The line feed that follows shows the break.
  if (lead === 0x0d && content[at + 1] === 0x0a) return ['', 1];
  if (lead < 0x80) return [String.fromCharCode(lead), 1];
  const bytes = Buffer.from(content.subarray(at, at + (lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4)));
  return isUtf8(bytes) ? [bytes.toString(), bytes.length] : [`\\x${lead.toString(16)}`, 1];
}

function colouredText({ content, bitsPerByte }: Inspection, start: number, end: number): Markup {
  const runs: { colour: string; text: string; start: number; end: number }[] = [];
  let at = start;
  while (start > 0 && at < start + 3 && isContinuation(content[at])) at++;
  while (at < end) {
    const [text, length] = characterAt(content, at);
    const colour = costClass(meanCost(bitsPerByte, at, at + length));
    if (runs.at(-1)?.colour !== colour) runs.push({ colour, text: '', start: at, end: at });
    const run = runs[runs.length - 1];
    at += length;
    run.text += text;
    run.end = at;
  }
  const spans = runs.map(
    (run) =>
      html`<span class="${run.colour}" title="${meanCost(bitsPerByte, run.start, run.end).toFixed(1)}">${run.text}</span>`,
  );
  return html`<pre tabindex="0">${spans}</pre>`;
}

function excerpts(inspection: Inspection): Markup {
  const { length } = inspection.content;
  const parts = Array.from({ length: EXCERPTS }, (_, index) => {
    const start = Math.round((index * (length - EXCERPT_LENGTH)) / (EXCERPTS - 1));
    const end = start + EXCERPT_LENGTH;
    const cost = meanCost(inspection.bitsPerByte, start, end).toFixed(2);
    return html`<details${index === 0 && ' open'}><summary>From byte ${showCount(start)}: ${cost} bits a byte</summary>${colouredText(inspection, start, end)}</details>`;
  });
  return html`<p class="note">The content is too long to show whole. Here are ${EXCERPTS} evenly spaced excerpts of ${showCount(EXCERPT_LENGTH)} bytes.</p>${parts}`;
}

function chart(costs: Float32Array): Markup {
  const count = Math.min(BARS, costs.length);
  const edge = (bar: number) => Math.floor((bar * costs.length) / count);
  const means = Array.from({ length: count }, (_, bar) => meanCost(costs, edge(bar), edge(bar + 1)));
  const top = Math.max(1, Math.ceil(Math.max(...means)));
  const bars = means.map((mean, bar) => {
    const height = (100 * mean) / top;
    return html`<rect x="${bar + 0.1}" y="${(100 - height).toFixed(2)}" width="0.8" height="${height.toFixed(2)}"><title>From byte ${showCount(edge(bar))}: ${mean.toFixed(2)} bits a byte</title></rect>`;
  });
  return html`<figure><figcaption>Cost along the content, from 0 to ${top} bits a byte</figcaption>
<svg role="img" aria-label="Cost along the content" viewBox="0 0 ${count} 100" preserveAspectRatio="none">${bars}</svg>
<div class="axis"><span>0</span><span>${showCount(costs.length)} bytes</span></div></figure>`;
}

export function contentSection(inspection: Inspection): Markup {
  const { length } = inspection.content;
  if (length === 0)
    return html`<section><h2>Content by cost</h2><p class="note">There is no content.</p></section>`;
  const text =
    length <= EXCERPTS * EXCERPT_LENGTH ? colouredText(inspection, 0, length) : excerpts(inspection);
  return html`<section><h2>Content by cost</h2>${chart(inspection.bitsPerByte)}${LEGEND}${text}</section>`;
}
