// The Codes view on the exercises that courses set.
import { describe, expect, test } from 'vitest';
import { button, card, litBits, rows, shows, useCodes } from './codes-page.ts';
import { figureFaults } from './figure-faults.ts';

const open = useCodes();
const TEXTBOOK = rows({ a: '.45', b: '13%', c: '0,12', d: '4/25', e: '0.05', f: '9%' });

const codewords = (page) => expect.poll(() => card(page, 'Codewords').locator('.shown').allTextContents());
const fields = (page) =>
  expect.poll(() =>
    page.locator('.weight-row input').evaluateAll((all) => all.map(({ value }) => value).join(' ')),
  );
const stat = (page, name) => card(page, 'Codewords').locator('.stats div', { hasText: name }).locator('dd');
const go = (page, state) =>
  page.evaluate((hash) => location.assign(hash), `#codes?${new URLSearchParams(state)}`);

/** Each leaf's path in the figure, in the order of the table. */
async function drawnPaths(page) {
  const paths = [];
  for (const symbol of await card(page, 'Codewords').getByRole('button').all()) {
    await symbol.focus();
    await shows(card(page, 'Codewords').locator('[data-lit] th'), await symbol.textContent());
    paths.push(await litBits(card(page, 'Tree')));
  }
  return paths;
}

describe('Huffman’s code', () => {
  test('opens at its first step, and ends on the tree of the codewords, by each convention', async () => {
    const page = await open({ weights: TEXTBOOK });
    await shows(card(page, 'Tree'), '0 of 5');
    await fields(page).toBe('a .45 b 13% c 0,12 d 4/25 e 0.05 f 9%');
    await button(card(page, 'Tree'), 'Last').click();
    await page.getByText('Options').click();
    for (const [labels, expected] of [
      ['lighter-0', ['0', '101', '100', '111', '1100', '1101']],
      ['lighter-1', ['1', '010', '011', '000', '0011', '0010']],
      ['canonical', ['0', '100', '101', '110', '1110', '1111']],
    ]) {
      await page.getByLabel('Huffman’s codewords').selectOption(labels);
      await codewords(page).toEqual(expected);
      expect(await drawnPaths(page)).toEqual(expected);
    }
  });

  test('the tie rule changes the variance and not the cost', async () => {
    const page = await open({
      weights: rows({ a: 0.4, b: 0.2, c: 0.2, d: 0.1, e: 0.1 }),
      ties: 'trees-first',
    });
    await shows(stat(page, 'Variance'), '1.360');
    await shows(stat(page, 'Bits a symbol'), '2.200');
    await page.getByLabel('On a tie').selectOption('symbols-first');
    await shows(stat(page, 'Variance'), '0.160');
    await shows(stat(page, 'Bits a symbol'), '2.200');
    await shows(stat(page, 'Efficiency'), '96.5%');
  });

  test('a ternary code takes a dummy, and one’s own is judged against it', async () => {
    const page = await open({
      weights: rows({ a: 4, b: 3, c: 2, d: 1 }),
      arity: 3,
      code: rows({ a: 20, b: 0, c: 1, d: 21 }),
    });
    await shows(card(page, 'Tree'), 'Add 1 dummy symbol');
    expect(await card(page, 'Tree').locator('.node:has(.mark) .label').allTextContents()).toEqual([
      '∅',
      'c',
      'd',
    ]);
    await shows(stat(page, 'Digits a symbol'), '1.300');
    await shows(card(page, 'Your own code'), 'It spends 2 digits more');
    await page.getByLabel('Codeword of a').fill('3');
    await shows(card(page, 'Your own code'), 'must be written in the digits 0 to 2');
  });

  test('blocks bring the cost toward the entropy', async () => {
    const page = await open({ weights: rows({ a: 0.9, b: 0.1 }) });
    const blocks = card(page, 'Blocks');
    await blocks.getByRole('heading').click();
    await button(blocks, 'Blocks of 2').click();
    await shows(stat(page, 'Bits a block'), '1.290');
    const costs = await blocks.locator('tbody td:nth-child(3)').allTextContents();
    expect([...costs.slice(0, 3), costs.at(-1)]).toEqual(['1.000', '0.645', '0.533', '0.469']);
    await go(page, { block: 3 });
    await shows(page.locator('main'), 'too many to draw');
  });
});

test('Shannon–Fano is built cut by cut', async () => {
  const page = await open({ weights: rows({ A: 15, B: 7, C: 6, D: 6, E: 5 }), tree: 'shannon-fano' });
  await shows(card(page, 'Tree'), 'A B of weight 22 takes a 0, and C D E of weight 17 takes a 1');
  await button(card(page, 'Tree'), 'Last').click();
  expect(await drawnPaths(page)).toEqual(['00', '01', '10', '110', '111']);
});

test('lengths give a code, or the reason why there is none', async () => {
  const page = await open({ given: 'lengths', lengths: rows({ a: 1, b: 2, c: 2, d: 3 }) });
  const kraft = card(page, 'Kraft’s inequality');
  await shows(kraft, '1/2 + 2/4 + 1/8 = 1.125');
  await shows(kraft, '1 codeword of 3 bits, but the shorter ones leave room for none');
  await page.getByLabel('Length 2').fill('3');
  await expect.poll(() => kraft.locator('.bit-strip b').allTextContents()).toEqual(['0', '110', '10', '111']);
});

test('a given code encodes, and decodes along its tree', async () => {
  const page = await open({ given: 'codewords', codewords: rows({ a: '1', b: '01', c: '001' }) });
  const decoding = card(page, 'Decoding');
  const bits = page.getByLabel('Bits to decode');
  await page.getByLabel('Symbols to encode').fill('cab');
  await expect.poll(() => bits.inputValue()).toBe('001101');
  for (const [said, path] of [
    ['0 leads to an inner node', '0'],
    ['00 leads to an inner node', '00'],
    ['001 leads to the leaf c', '001'],
    ['1 leads to the leaf a', '1'],
  ]) {
    await button(decoding, 'Forward').press('Enter');
    await shows(decoding, said);
    expect(await litBits(decoding)).toBe(path);
  }
  for (const [typed, said] of [
    ['1 00', '00 is only the start of a codeword'],
    ['100011', 'No codeword starts with 000,'],
  ]) {
    await bits.fill(typed);
    await button(decoding, 'Last').click();
    await shows(decoding, said);
  }
  // The first message was at its fourth digit too.
  await page.waitForURL(({ href }) => href.includes('digit=4') && href.includes('100011'));
  await page.reload();
  await shows(decoding, 'No codeword starts with 000,');
  await page.getByLabel('Codeword 3').fill('101');
  await bits.fill('101');
  await shows(card(page, 'Encode and decode'), 'These bits have 2 readings');
});

describe('a pasted table', () => {
  const paste = async (page, label, text) => {
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await page.getByLabel(label, { exact: true }).selectText();
    await page.keyboard.press('ControlOrMeta+V');
  };
  const openPasting = (state) => open(state, { permissions: ['clipboard-read', 'clipboard-write'] });

  test('fills in whichever columns it has', async () => {
    const page = await open();
    await button(page, 'Paste a table').click();
    const table = page.getByLabel('Table', { exact: true });
    await table.fill('| x | y |\n|---|---|\n| 1/6 | 5/6 |');
    await fields(page).toBe('x 1/6 y 5/6');
    await table.fill('symbol,length\np,1\nq,2');
    await shows(card(page, 'Kraft’s inequality'), '1/2 + 1/4');
    await table.fill('symbol,weight,codeword\na,5,1\nb,2,01\nc,1,00');
    await shows(card(page, 'Your own code'), 'Optimal.');
    await button(page, 'Encode and decode with it').click();
    await page.getByLabel('Bits to decode').fill('10100');
    await button(card(page, 'Decoding'), 'Last').click();
    await expect
      .poll(() => card(page, 'Decoding').locator('.bit-strip span').allTextContents())
      .toEqual([...'abc']);
  });

  test('with two readings offers both', async () => {
    const page = await open();
    await button(page, 'Paste a table').click();
    await page.getByLabel('Table', { exact: true }).fill('a\t1,234\nb\t2,500');
    await button(page, 'Decimal comma').click();
    await fields(page).toBe('a 1.234 b 2.5');
    await codewords(page).toEqual(['0', '1']);
  });

  test('is taken from a field, where a value or a column stays one', async () => {
    const page = await openPasting({ weights: rows({ p: 1, q: 2 }) });
    for (const [label, text, expected] of [
      ['Weight 1', '0,45', 'p 0,45 q 2'],
      ['Symbol 1', 'New York', 'New␣York 0,45 q 2'],
      ['Symbol 1', 'x\r\ny\r\n', 'x 0,45 y 2'],
      ['Weight 2', '45%\n1/6\n', 'x 0,45 y 45% a 1/6'],
      ['Weight 1', 'a: 10, b: 1', 'a 10 b 1'],
      ['Symbol 2', 'u\t7\nv\t8\n', 'u 7 v 8'],
    ]) {
      await paste(page, label, text);
      await fields(page).toBe(expected);
    }
    await paste(page, 'Codeword of u', 'u=1 v=00');
    await shows(card(page, 'Your own code'), 'It spends 8 bits more');
  });
});

test('a large weight is shown whole', async () => {
  const page = await open({ weights: rows({ a: 110000000, b: 3 }) });
  expect(await page.getByLabel('Weight 1').evaluate((field) => field.scrollWidth <= field.clientWidth)).toBe(
    true,
  );
  await shows(card(page, 'Tree').getByRole('img'), '110,000,000');
});

test.each([360, 1280])('at a width of %i, trees are whole and legible', async (width) => {
  const page = await open({}, { viewport: { width, height: 800 } });
  const doubling = Object.fromEntries(Array.from({ length: 20 }, (_, at) => [`s${at}`, 2 ** at]));
  for (const state of [
    { step: 3 },
    { weights: TEXTBOOK, step: -1, arity: 3 },
    { text: 'The quick brown fox jumps over the lazy dog', step: -1 },
    { weights: rows(doubling), step: -1 },
    { tree: 'shannon-fano', step: 2 },
    { weights: rows({ a: 110000000, b: 70000000, c: 60000000, d: 1 }), step: -1 },
  ]) {
    await go(page, state);
    for (const figure of [card(page, 'Tree'), card(page, 'Your own code')])
      await expect.poll(() => figureFaults(figure.getByRole('img'), '.body')).toEqual([]);
  }
});
