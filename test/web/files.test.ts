import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { constants, deflateSync, gunzipSync, gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { bunzip2, bzip2 } from '../../src/formats/bzip2/index.ts';
import { compress, decompress } from '../../src/index.ts';
import { CANDIDATES } from '../../src/inspect/index.ts';
import { MAX_BYTES } from '../../web/src/files/jobs.ts';
import { TextLayout } from '../../web/src/files/text-layout.ts';
import { useBrowser } from '../support/browser.ts';
import { BUNDLERS, writeProject } from '../support/builds.ts';
import { workspace } from '../support/cli.ts';
import { noise, prose, seededRandom } from '../support/random.ts';

const browser = useBrowser();

const upload = (name, data) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(data) });
const choose = (page, name, data) => page.locator('input[name=file]').setInputFiles(upload(name, data));
const button = (page, name) => page.getByRole('button', { name, exact: true });
const rows = (page) => page.locator('.text-scroller .text-row');
const shownText = async (page) => (await rows(page).allTextContents()).join('');
const readout = (page) => page.locator('.readout [role=status]');
const eventually = (read) => expect.poll(read, { timeout: 15_000 });
const toNumber = (text) => Number(text.replaceAll(',', ''));

async function openWith(name, data, options) {
  const page = await browser.open('#files', options);
  await choose(page, name, data);
  await page.locator('.file-name', { hasText: name }).waitFor();
  return page;
}

describe('TextLayout', () => {
  test('cuts any text into whole characters, in rows that fit, and finds each again', () => {
    const random = seededRandom(1);
    const alphabet = [...'abc é€語😀'];
    const text = Array.from({ length: 3000 }, () => alphabet[random(alphabet.length)]).join('');
    const layout = new TextLayout(Buffer.from(text), 11);
    const cells = Array.from({ length: layout.rowCount }, (_, row) => layout.cellsOf(row));
    expect(cells.flat().map((cell) => cell.text)).toEqual([...text]);
    for (const [row, line] of cells.entries()) {
      expect(line.at(-1).column + line.at(-1).columns).toBeLessThanOrEqual(11);
      for (const { offset, length } of line) expect(layout.rowOf(offset + length - 1)).toBe(row);
    }
  });

  test('shows ill-formed UTF-8 byte by byte', () => {
    const broken = Buffer.from('c080eda080f4908080e282', 'hex');
    const layout = new TextLayout(Buffer.concat([Buffer.alloc(200, '\n'), broken]), 80);
    const shown = layout.cellsOf(200).map((cell) => cell.text);
    expect(shown.join('')).toBe(broken.toString('hex').toUpperCase());
  });
});

describe('the Files view', () => {
  test('opens on an example with every panel filled, and fits a phone', async () => {
    const page = await browser.open('#files', { viewport: { width: 360, height: 740 } });
    await page.locator('.tile').first().waitFor();
    await button(page, 'Run again').waitFor();
    expect((await page.locator('.point text').allTextContents()).sort()).toEqual([...CANDIDATES].sort());
    expect(await shownText(page)).toContain('import');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  test('opens a bzip2 file', async () => {
    const page = await openWith('notes.bz2', bzip2('banana bandana'));
    await eventually(() => shownText(page)).toContain('banana');
    expect(await page.locator('.stats').first().textContent()).toMatch(/^Formatbzip2/);
  });

  test('compares a file, cancels, resumes, and downloads results of the stated size', async () => {
    const content = Buffer.from(prose(1_500_000));
    const page = await openWith('story.txt', content);
    await button(page, 'Download huffman').waitFor();
    await button(page, 'Cancel').click();
    await eventually(() => page.workers().length).toBe(0);
    expect(await page.locator('.results tr').last().textContent()).toBe('predictnot run');
    await button(page, 'Resume').click();
    for (const [candidate, name, decode] of [
      ['gzip-9', 'story.txt.gz', gunzipSync],
      ['bzip2', 'story.txt.bz2', bunzip2],
      ['arithmetic', 'story.txt.huf', decompress],
    ]) {
      const [saved] = await Promise.all([
        page.waitForEvent('download'),
        button(page, `Download ${candidate}`).click(),
      ]);
      const bytes = readFileSync(await saved.path());
      const stated = await page
        .locator('.results tr', { hasText: candidate })
        .locator('td')
        .first()
        .textContent();
      expect([saved.suggestedFilename(), bytes.length]).toEqual([name, toNumber(stated)]);
      expect(content.equals(decode(bytes))).toBe(true);
    }
  });

  test('shows the source of a match that is out of view, by keyboard and by pointer', async () => {
    const phrase = 'QUICK-BROWN-FOX';
    const text = `<${phrase}>${'\n'.repeat(300)}${phrase}!`;
    const page = await openWith('far.gz', gzipSync(text));
    const description = 'Match at byte 317: 15 bytes for';
    await page.getByRole('application').press('Control+End');
    await page.keyboard.press('ArrowLeft');
    await eventually(() => readout(page).textContent()).toContain(description);
    expect(await readout(page).textContent()).toContain('from 316 bytes back');
    expect(await shownText(page)).not.toContain('<');
    expect(await page.locator('.source-rows').textContent()).toContain(`<${phrase}>`);

    await page.keyboard.press('ArrowRight');
    await eventually(() => readout(page).textContent()).toContain('Literal at byte 332: “!”');
    await rows(page).getByText(phrase).hover();
    await eventually(() => readout(page).textContent()).toContain(description);

    await page.keyboard.press('ArrowLeft');
    await page.keyboard.press('Enter');
    await eventually(() => readout(page).textContent()).toContain('Literal at byte 1: “Q” (0x51) for 8 bits');
    expect(await shownText(page)).toContain(`<${phrase}>`);
  });

  test('reads each format as UTF-8, and keeps content and names as text', async () => {
    const text = 'x^ <b>naïve</b> 日本語 😀 <img src=x>';
    const page = await browser.open('#files');
    for (const [name, data] of [
      ['<b>a.gz', gzipSync(text)],
      ['<b>b.zz', deflateSync(text)],
      ['<b>c.huf', compress(text)],
      ['<b>d.txt', text],
    ]) {
      await choose(page, name, data);
      await eventually(() => page.locator('.file-name bdi').textContent()).toBe(name);
      if (data === text) await button(page, 'Show its gzip').click();
      await eventually(() => shownText(page)).toBe(text);
      expect(await page.locator('.files :is(b, img)').count()).toBe(0);
    }
  });

  test('takes a dropped file, and shows a damaged one up to its fault', async () => {
    const cut = gzipSync(prose(20_000)).subarray(0, 3000);
    const readable = gunzipSync(cut, { finishFlush: constants.Z_SYNC_FLUSH }).toString();
    const page = await browser.open('#files');
    const dataTransfer = await page.evaluateHandle(
      (bytes) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], 'cut.gz'));
        return transfer;
      },
      [...cut],
    );
    await page.dispatchEvent('.drop-zone', 'drop', { dataTransfer });
    expect(await page.getByRole('alert').textContent()).toContain('Fault at bit');
    await button(page, 'Go to the fault').click();
    await eventually(async () => (await shownText(page)).slice(-40)).toBe(
      readable.slice(-40).replaceAll('\n', '↵'),
    );
  });

  test('draws only what is in view of a long line, very many lines or a binary file', async () => {
    const page = await browser.open('#files');
    for (const [name, body] of [
      ['line.gz', Buffer.alloc(10_000_000, 'var a=1;')],
      ['lines.gz', Buffer.alloc(3_000_000, '\n')],
      ['binary.gz', noise(1_000_000)],
    ]) {
      await choose(page, name, gzipSync(Buffer.concat([body, Buffer.from('THE-END')]), { level: 1 }));
      await page.locator('.file-name', { hasText: name }).waitFor();
      await page.getByRole('application').evaluate((element) => element.scrollTo(0, element.scrollHeight));
      await eventually(() => shownText(page)).toMatch(/THE-END$/);
      expect(await rows(page).count()).toBeLessThan(20);
    }
  });

  test('shares a real bundle out among its packages, and refuses a map that is not one', async () => {
    const [map, bundle] = buildSync({
      stdin: { contents: "export * from 'd3-hierarchy'; export * from 'preact';", resolveDir: '.' },
      bundle: true,
      minify: true,
      format: 'esm',
      sourcemap: 'external',
      outfile: 'bundle.js',
      write: false,
    }).outputFiles;
    const compressed = gzipSync(bundle.contents);
    const page = await openWith('bundle.js.gz', compressed);
    const mapInput = page.locator('input[name=source-map]');
    await mapInput.setInputFiles(upload('wrong.map', 'not a map'));
    expect(await page.getByRole('alert').textContent()).toContain('not JSON');
    await mapInput.setInputFiles(upload('bundle.js.map', map.contents));
    await page.getByText('not the saving from removing').waitFor();
    await eventually(async () => (await page.locator('.treemap .group b').allTextContents()).sort()).toEqual([
      'd3-hierarchy',
      'preact',
    ]);
    const bits = await page.locator('.shares tbody td:nth-of-type(2)').allTextContents();
    // Each is rounded to a byte.
    expect(Math.abs(bits.map(toNumber).reduce((sum, each) => sum + each) - compressed.length)).toBeLessThan(
      3,
    );
  });

  test.each([1280, 360])('at %i pixels, draws a folder as the report does, with no hole', async (width) => {
    const { path, run } = workspace();
    writeProject(path);
    await BUNDLERS.vite(path, 'linked');
    const { size, packages } = JSON.parse(
      (await run(['inspect', 'dist', '--json', '--html', 'report.html'])).stdout,
    );
    const view = { viewport: { width, height: 900 } };
    const report = await browser.open(pathToFileURL(path('report.html')).href, view);
    const page = await browser.open('#files', view);
    await page.locator('input[name=folder]').setInputFiles(path('dist'));
    await page.getByText(`${size.toLocaleString('en')} bytes to send`).waitFor();

    const read = (frame) => {
      const whole = frame.getBoundingClientRect();
      return [...frame.children].map((tile) => {
        const { width, height } = tile.getBoundingClientRect();
        const label = tile.querySelector('b');
        const share = tile.matches('.tile') ? (width * height) / (whole.width * whole.height) : 0;
        return { name: label.textContent, isNamed: label.checkVisibility(), share };
      });
    };
    const [drawn, printed] = await Promise.all(
      [page, report].map((each) => each.locator('.treemap:visible').evaluate(read)),
    );
    expect(drawn).toMatchObject(
      printed.map(({ name, share }) => ({ name, share: expect.closeTo(share, 3) })),
    );
    expect(drawn.reduce((sum, { share }) => sum + share, 0)).toBeCloseTo(1, 2);
    for (const { name } of packages.filter(({ bits }) => bits > 0.02 * 8 * size))
      for (const tiles of [drawn, printed])
        expect(tiles).toContainEqual(expect.objectContaining({ name, isNamed: true }));
    expect(await page.getByLabel('Duplicates').textContent()).toContain('twice');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    await page.getByRole('button', { name: /chart-.*js/ }).click();
    await page.getByLabel('Sources', { exact: true }).getByText('d3-hierarchy').first().waitFor();
  });

  test('refuses an empty file, and a file or content past the limit', async () => {
    const page = await browser.open('#files');
    await page.locator('.file-name').waitFor();
    const alert = () => page.getByRole('alert').textContent();
    await choose(page, 'nothing', '');
    await eventually(alert).toBe('nothing is empty.');
    await page.evaluate((size) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(size)], 'huge'));
      dispatchEvent(new DragEvent('drop', { dataTransfer }));
    }, MAX_BYTES + 1);
    await eventually(alert).toContain('takes up to 64 MiB');
    await choose(page, 'zeros.gz', gzipSync(Buffer.alloc(MAX_BYTES + 1), { level: 1 }));
    await eventually(alert).toContain('64 MiB of content');
  });
});
