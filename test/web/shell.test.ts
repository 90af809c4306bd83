import { cpSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { serveSite } from '../../src/cli/explore/site-server.ts';
import { showSymbol } from '../../web/src/shared/show-symbol.ts';
import { SITE, useBrowser } from '../support/browser.ts';
import { workspace } from '../support/cli.ts';

const browser = useBrowser();

test('tabs work by keyboard, and a view is found as it was left', async () => {
  const page = await browser.open('#no-such-view');
  await page.getByLabel('Text to code').fill('what? & #why');
  await page.getByRole('link', { name: 'Streams' }).press('Enter');
  await expect.poll(() => page.title()).toBe('Streams · huffkit explorer');
  expect(await page.locator('nav [aria-current=page]').textContent()).toBe('Streams');
  await page.getByRole('link', { name: 'Codes' }).press('Enter');
  expect(await page.getByLabel('Text to code').inputValue()).toBe('what? & #why');
  await page.goBack();
  await expect.poll(() => page.title()).toBe('Streams · huffkit explorer');
});

test('the site runs from a subfolder of any host', async () => {
  const { path } = workspace();
  cpSync(SITE, path('course/week-3'), { recursive: true });
  const server = await serveSite(path(''), 0);
  onTestFinished(() => void server.close());
  const page = await browser.open(`http://127.0.0.1:${server.address().port}/course/week-3/`);
  await page.getByRole('img', { name: 'Huffman tree' }).waitFor();
  expect(await page.locator('h1 img').evaluate((icon) => icon.decode().then(() => 'loaded'))).toBe('loaded');
});

test('the page carries a policy that names no other origin', async () => {
  const page = await browser.open();
  const policy = await page.locator('meta[http-equiv=Content-Security-Policy]').getAttribute('content');
  expect(policy).toContain("default-src 'none'");
  const sources = policy.split('; ').flatMap((directive) => directive.split(' ').slice(1));
  expect(new Set(sources)).toEqual(new Set(["'none'", "'self'", "'wasm-unsafe-eval'", 'blob:', 'data:']));
});

test.each(['light', 'dark'])('text has a contrast of 4.5 in the %s theme', async (colorScheme) => {
  const page = await browser.open('', { colorScheme });
  async function luminance(token) {
    const colour = await page.locator('footer').evaluate((probe, name) => {
      probe.style.color = `var(--${name})`;
      return getComputedStyle(probe).color;
    }, token);
    const [red, green, blue] = colour.match(/\d+/g).map((value) => ((value / 255 + 0.055) / 1.055) ** 2.4);
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  }
  const papers = await Promise.all(['background', 'surface', 'sunken'].map(luminance));
  expect(papers[0] > 0.5).toBe(colorScheme === 'light');
  for (const token of ['text', 'muted', 'accent', 'highlight', 'good', 'error']) {
    const ink = await luminance(token);
    for (const paper of papers) {
      expect((Math.max(ink, paper) + 0.05) / (Math.min(ink, paper) + 0.05), token).toBeGreaterThan(4.5);
    }
  }
});

test.each([
  ['é', 'é'],
  ['a b\n', 'a␣b\\n'],
  ['\u202e', 'U+202E'],
  ['\u0301', 'U+0301'],
  ['\ud800', 'U+D800'],
])('the symbol %j is shown as %s', (symbol, shown) => {
  expect(showSymbol(symbol)).toBe(shown);
});
