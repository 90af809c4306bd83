import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { button, card, litBits, rows, shows, useCodes } from './codes-page.ts';

const open = useCodes();

const costs = (page) => card(page, 'Costs').locator('tbody td:last-child').allTextContents();

test('it opens on an example whose bits decode, by the table shown, to the text', async () => {
  const page = await open();
  const text = await page.getByLabel('Text to code').inputValue();
  const table = await card(page, 'Codewords')
    .locator('tbody tr')
    .evaluateAll((lines) => lines.map(({ cells }) => [cells[3].textContent, cells[0].textContent]));
  const bits = (await card(page, 'Coded text').locator('b').allTextContents()).join('');
  const symbols = new Map(table);
  const decoded = bits.replace(new RegExp([...symbols.keys()].join('|'), 'gy'), (word) => symbols.get(word));
  expect(decoded.replaceAll('␣', ' ')).toBe(text);
  expect((await costs(page))[1]).toBe(String(bits.length));
});

test('edited weights give the costs of each code, and survive a reload', async () => {
  const page = await open({ text: 'AABCD' });
  await button(page, 'Weights').click();
  await button(page, 'Add a symbol').click();
  await page.getByLabel('Symbol 5', { exact: true }).fill('E');
  for (const [at, weight] of [15, 7, 6, 6, 5].entries())
    await page.getByLabel(`Weight ${at + 1}`).fill(`${weight}`);
  await button(card(page, 'Tree'), 'Shannon–Fano').click();
  await page.waitForURL(/tree=shannon-fano/);
  await page.reload();
  await page.getByRole('img', { name: 'Shannon–Fano tree' }).waitFor();
  expect(await costs(page)).toEqual(['85.247', '87', '89', '117']);
});

test('the merges step by keyboard, and play to the end', async () => {
  const page = await open({ weights: rows({ a: 5, b: 1, c: 2 }) });
  const tree = card(page, 'Tree');
  await button(tree, 'Forward').focus();
  await shows(tree, 'b of weight 1 and c of weight 2. Their sum, 3,');
  expect(await tree.locator('.node:has(.mark) .label').allTextContents()).toEqual(['b', 'c']);
  await page.keyboard.press('ArrowRight');
  await shows(tree, 'b c of weight 3 and a of weight 5. Their sum, 8,');
  await page.waitForURL(/step=1/);
  await button(tree, 'Play').press('Enter');
  await shows(tree, 'One tree is left');
  await button(tree, 'Play').waitFor();
});

test('a symbol lights its path and its bits, by pointer or by keyboard', async () => {
  const page = await open({ text: 'abracadabra', step: -1 });
  const tree = card(page, 'Tree');
  for (const [symbol, count, light] of [
    ['b', 2, () => tree.locator('.leaf', { hasText: 'b' }).hover()],
    ['a', 5, () => button(card(page, 'Codewords'), 'a').focus()],
  ]) {
    await light();
    await shows(card(page, 'Codewords').locator('[data-lit] th'), symbol);
    const codeword = await card(page, 'Codewords').locator('[data-lit] .shown').textContent();
    expect(await litBits(tree)).toBe(codeword);
    expect(await card(page, 'Coded text').locator('[data-lit] b').allTextContents()).toEqual(
      Array(count).fill(codeword),
    );
  }
});

test('a code of your own is judged as it is typed', async () => {
  const page = await open({ text: 'eeeetta', code: rows({ e: '.', t: '-', a: '.-' }) });
  const own = card(page, 'Your own code');
  await shows(own, 'Ambiguous. .- can be read in two ways');
  expect((await own.locator('.bit-strip').allTextContents()).sort()).toEqual(['.-a', '.e-t']);
  for (const [symbol, codeword, verdict] of [
    ['t', '--', 'Decodable, but not prefix-free'],
    ['a', '-.', 'Optimal.'],
    ['a', '-..', 'It spends 1 bit more'],
    ['a', '2', 'The codeword of a must be written in 0 and 1'],
    ['a', '', 'The codeword of a is missing'],
    ['a', '1'.repeat(33), 'longer than 32 bits'],
  ]) {
    await own.getByLabel(`Codeword of ${symbol}`).fill(codeword);
    await shows(own, verdict);
  }
});

test('each exchange draws a tree of the cost it states, down to the optimum', async () => {
  const weights = { a: 45, b: 13, c: 12, d: 16, e: 9, f: 5 };
  const page = await open({ weights: rows(weights) });
  const own = card(page, 'Your own code');
  // The inner nodes of a tree weigh as much as its code costs.
  const drawnCost = async () =>
    (await own.locator('.inner .label').allTextContents()).reduce((sum, weight) => sum + +weight, 0);
  const last = Number(await own.getByRole('slider').getAttribute('max'));
  expect(await drawnCost()).toBe(300);
  for (let step = 1; step <= last; step++) {
    const [, promised] = (await own.getByRole('status').textContent()).match(/(\d+) bits/);
    await button(own, 'Forward').click();
    await shows(own, `${step} of ${last}`);
    expect(await drawnCost()).toBe(Number(promised));
  }
  expect(await drawnCost()).toBe(224);
});

test('markup stays text, in the page and in an exported SVG that stands alone', async () => {
  const page = await open({ weights: rows({ '<img>': 3, '&amp;': 2, '\0': 1 }) });
  const saved = page.waitForEvent('download');
  await button(card(page, 'Tree'), 'Export SVG').click();
  expect(await page.locator('main img').count()).toBe(0);
  const svg = readFileSync(await (await saved).path(), 'utf8');
  expect(svg).not.toMatch(/var\(|style=/);
  const leaves = await page.evaluate((source) => {
    const file = new DOMParser().parseFromString(source, 'image/svg+xml');
    if (file.querySelector('parsererror')) throw new Error('not well-formed');
    return Array.from(file.querySelectorAll('.leaf .label[fill^=rgb]'), (label) => label.textContent);
  }, svg);
  expect(leaves.sort()).toEqual(['&amp;', '<img>', 'U+0000']);
});

test('odd input and edited links get a plain answer', async () => {
  const page = await open();
  const alphabet = (size) => String.fromCodePoint(...Array.from({ length: size }, (_, at) => 0x4e00 + at));
  for (const [state, answer] of [
    [{ text: '' }, 'Type some text'],
    [{ text: 'aaa' }, 'Huffman: 3 bits'],
    [{ text: alphabet(256) }, 'Huffman: 2,048 bits'],
    [{ text: alphabet(257) }, 'At most 256'],
    [{ text: 'abc', step: 99, exchange: -4.5, tree: 'oak', code: '{' }, '2 of 2'],
    [{ weights: '[[1]]' }, 'cannot be read'],
    [{ given: 'lengths', lengths: '7' }, 'The lengths in this link cannot be read'],
    [{ given: 'codewords', text: '' }, 'Give at least one symbol a codeword'],
    [{ text: 'aaa', block: 99, arity: 99, digit: 99, labels: 'constructor' }, 'for blocks of 8 symbols'],
    [{ weights: rows({ a: 1, 'a a': 1 }), block: 2 }, 'Two blocks would both be named'],
    [{ text: 'ab', message: 'abc' }, 'No symbol of this code starts at “c”'],
    [{ text: 'ab', bits: '012' }, 'Write the bits in 0 and 1'],
    [{ weights: rows({ a: '1,234' }) }, 'can be read as 1234 or as 1.234'],
    [{ weights: rows({ a: -1 }) }, 'The weight of a must be a number'],
    [{ weights: rows({ a: 0 }) }, 'a weight above 0'],
    [{ weights: '[["a","1"],["a","2"]]' }, 'listed twice'],
  ]) {
    await page.evaluate((hash) => location.assign(hash), `#codes?${new URLSearchParams(state)}`);
    await shows(page.locator('main'), answer);
  }
});
