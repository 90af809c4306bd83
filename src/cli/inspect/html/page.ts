// The report of --html: one file, with no script and nothing to fetch.

import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { sumShares } from '../../../inspect/attribute/attribute.ts';
import { showCount } from '../../display/show.ts';
import { type BuildSubject, buildTables } from '../build-report.ts';
import { growthTables } from '../growth.ts';
import { describeFault, describeGzipping, legendOf, overviewTables } from '../overview.ts';
import { shareTables } from '../shares.ts';
import type { Subject } from '../subject.ts';
import { showCost, showShare, type Table } from '../table.ts';
import { contentSection } from './content.ts';
import { html, Markup, type Piece } from './markup.ts';
import { STYLESHEET } from './stylesheet.ts';
import { treemapSection } from './treemap.ts';

const ROW_LIMIT = 500;

function tableSection({ title, columns, rows, omitted = 0, note }: Table): Markup {
  const sides = Object.values(columns);
  const head = Object.entries(columns).map(([name, side]) => html`<th class="${side}">${name}</th>`);
  const body = rows.map(
    (row) => html`<tr>${row.map((cell, column) => html`<td class="${sides[column]}">${cell}</td>`)}</tr>`,
  );
  const notes = [omitted > 0 && `… and ${showCount(omitted)} more.`, note].filter(Boolean);
  return html`<section><h2>${title}</h2>
<div class="scroll" tabindex="0"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>
${notes.map((text) => html`<p class="note">${text}</p>`)}</section>`;
}

/** A terminal has long names last, to keep its columns straight. A page can wrap them. */
function withNamesFirst(table: Table): Table {
  const rotate = <Cell>(cells: Cell[]) => [...cells.slice(-1), ...cells.slice(0, -1)];
  return {
    ...table,
    columns: Object.fromEntries(rotate(Object.entries(table.columns))),
    rows: table.rows.map(rotate),
  };
}

function header(
  name: string,
  figures: Record<string, string>,
  note?: string,
  alerts: (string | undefined)[] = [],
): Markup {
  return html`<header><p class="note">huffkit inspect</p><h1>${basename(name)}</h1>
${note && html`<p class="note">${note}</p>`}
${alerts.map((text) => text && html`<p class="alert">${text}</p>`)}
<dl>${Object.entries(figures).map(([label, value]) => html`<div><dt>${label}</dt><dd>${value || '–'}</dd></div>`)}</dl></header>`;
}

function summary({ name, inspection, gzippedAtLevel, attribution }: Subject): Markup {
  const { size, content, fault } = inspection;
  // Rates mean nothing when only a part of the content is known.
  const whole = fault ? 0 : content.length;
  const figures = {
    [`Bytes of ${legendOf(inspection).title}`]: showCount(size),
    [fault ? 'Bytes before the fault' : 'Bytes of content']: showCount(content.length),
    'Compressed to': showShare(size, whole),
    'Bits a byte': showCost(8 * size, whole),
  };
  const note = gzippedAtLevel === undefined ? undefined : describeGzipping(gzippedAtLevel);
  return header(name, figures, note, [fault && describeFault(fault), attribution?.warning]);
}

const shareSections = (tables: Table[]): Markup[] => tables.map(withNamesFirst).map(tableSection);

export function htmlReport(subject: Subject): string {
  const { name, inspection, attribution, growth } = subject;
  const [budget, ...structure] = overviewTables(inspection, ROW_LIMIT).map(tableSection);
  const treemap = attribution && treemapSection(attribution);
  const shares = shareSections([
    ...growthTables(growth, ROW_LIMIT),
    ...(attribution ? shareTables(attribution, inspection.content.length, ROW_LIMIT) : []),
  ]);
  return page(
    name,
    [summary(subject), treemap?.markup, shares, budget, contentSection(inspection), structure],
    treemap?.css,
  );
}

export function htmlBuildReport(subject: BuildSubject): string {
  const { name, build, level } = subject;
  const figures = {
    'Bytes to send': showCount(build.totalBits / 8),
    'Bytes of content': showCount(sumShares('', build.chunks).bytes),
    Files: showCount(build.chunks.length),
    Packages: showCount(build.packages.length),
  };
  const alerts = build.chunks.map((chunk) => chunk.warning && `${chunk.name}: ${chunk.warning}`);
  const top = header(name, figures, `Each file is gzipped by itself, at level ${level}.`, alerts);
  const treemap = treemapSection(build);
  return page(name, [top, treemap.markup, shareSections(buildTables(subject, ROW_LIMIT))], treemap.css);
}

export function htmlTablesReport(
  name: string,
  counts: Record<string, number>,
  table: (limit: number) => Table,
): string {
  const figures = Object.fromEntries(
    Object.entries(counts).map(([label, count]) => [label, showCount(count)]),
  );
  return page(name, [header(name, figures), shareSections([table(ROW_LIMIT)])]);
}

function page(name: string, sections: Piece, moreCss = ''): string {
  const css = STYLESHEET + moreCss;
  const digest = createHash('sha256').update(css).digest('base64');
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'sha256-${digest}'; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${basename(name)}: where the bits go</title>
<style>${new Markup(css)}</style>
</head>
<body><main>${sections}</main></body>
</html>
`.source;
}
