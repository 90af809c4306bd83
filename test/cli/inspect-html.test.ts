import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.ts';
import { workspace } from '../support/cli.ts';

const browser = useBrowser();

async function report(files, flags = [], options = {}) {
  const { run, path, read } = workspace(files);
  const { stdout } = await run(['inspect', Object.keys(files)[0], '--html', 'report.html', ...flags]);
  const page = await browser.open(pathToFileURL(path('report.html')).href, options);
  return { page, stdout, size: read('report.html').length };
}

test('content and names stay text', async () => {
  const markup = '"><img src=x>&amp;';
  const content = `\n</pre></style><script>document.title = 1</script>${markup} é😀`;
  const map = JSON.stringify({
    version: 3,
    sources: [`node_modules/${markup}/${markup}`],
    mappings: ';AAAA',
  });
  const { page } = await report({ [markup]: content, map }, ['--source-map', 'map']);
  expect(await page.textContent('pre')).toBe(content);
  expect(await page.textContent('h1')).toBe(markup);
  expect(await page.textContent('.treemap .group b')).toBe(markup);
  expect(await page.locator('img, script').count()).toBe(0);
  expect(await page.getAttribute('meta[http-equiv]', 'content')).toMatch(
    /^default-src 'none'; style-src 'sha256-/,
  );
});

test('a match is coloured as cheap, and its source as costly', async () => {
  const { page } = await report({ file: `qwertyuiop${'qwertyuiop'.repeat(20)}` });
  expect(await page.textContent('pre .c5')).toMatch(/^qwertyuiop/);
  expect((await page.textContent('pre .c0')).length).toBeGreaterThan(190);
});

test.each([
  ['light', 1280, 'rgb(245, 246, 248)'],
  ['dark', 360, 'rgb(15, 18, 22)'],
])(
  'in %s at %i pixels, the page fits and tiles are as large as their bits',
  async (colorScheme, width, colour) => {
    const options = { bundle: true, minify: true, sourcemap: true, write: false, outfile: 'out.js' };
    const [map, code] = buildSync({
      ...options,
      entryPoints: ['src/codes/index.ts'],
      format: 'esm',
    }).outputFiles;
    const view = { colorScheme, viewport: { width, height: 800 } };
    const { page, stdout } = await report(
      { js: code.text, map: map.text },
      ['--source-map', 'map', '--json'],
      view,
    );
    expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe(colour);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    const area = async (selector) => {
      const box = await page.locator(selector).boundingBox();
      return box.width * box.height;
    };
    const { sources, totalBits } = JSON.parse(stdout).attribution;
    for (const { name, bits } of sources.slice(0, 5))
      expect((await area(`[title^="${name}:"]:visible`)) / (await area('.treemap:visible'))).toBeCloseTo(
        bits / totalBits,
        3,
      );
  },
);

test('10 MB gives a small page of excerpts', async () => {
  const { page, size } = await report({
    gz: gzipSync(Buffer.alloc(10e6, readFileSync('package-lock.json')), { level: 1 }),
  });
  expect(size).toBeLessThan(2e6);
  expect(await page.locator('details').count()).toBe(16);
});

test('a fault is stated', async () => {
  const { page } = await report({ gz: gzipSync(readFileSync('README.md')).subarray(0, 300) });
  expect(await page.textContent('.alert')).toContain('Fault at bit 2400');
});
