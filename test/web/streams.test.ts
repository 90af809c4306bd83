import { describe, expect, test } from 'vitest';
import { adaptiveSteps, RangeEncoder } from '../../src/codes/index.ts';
import { adaptiveFrames } from '../../web/src/streams/adaptive/frames.ts';
import { useBrowser } from '../support/browser.ts';
import { figureFaults } from './figure-faults.ts';

const browser = useBrowser();
const CODERS = ['Adaptive tree', 'LZ77', 'Arithmetic'];

const open = (values, options = {}) =>
  browser.open(`#streams?${new URLSearchParams(values)}`, { reducedMotion: 'reduce', ...options });
const button = (page, name) => page.getByRole('button', { name, exact: true });
const sentence = (page) => expect.poll(() => page.getByRole('status').textContent());
const alert = (page) => expect.poll(() => page.getByRole('alert').textContent());
const bits = (page) =>
  expect.poll(async () => (await page.locator('.streams-groups :is(b, u)').allTextContents()).join(''));

describe('adaptive tree', () => {
  test('each swap exchanges equal weights, and the swaps alone lead to the library’s tree', () => {
    const steps = adaptiveSteps(
      'she sells sea shells by the sea shore; the shells she sells are surely seashells',
    );
    const frames = adaptiveFrames(steps);
    const ids = (frame) => frame.tree.map(({ id }) => id);
    const swaps = frames.filter(({ kind }) => kind === 'swap');
    expect(swaps.map(({ marked }) => marked.toReversed())).toEqual(steps.flatMap((step) => step.swaps));
    for (const { tree, marked } of swaps) {
      expect(tree.findIndex(({ weight }) => weight === tree[marked[1]].weight)).toBe(marked[0]);
    }
    frames.forEach((frame, index) => {
      if (frame.kind === 'count') expect(ids(frames[index - 1])).toEqual(ids(frame));
    });
  });

  test('a node is promised a gain only if it ends above the leaf', () => {
    const frames = adaptiveFrames(adaptiveSteps('the quick brown fox jumps over it'));
    for (const { index, gaining } of frames.filter(({ kind }) => kind === 'grow')) {
      const { tree, marked } = frames.findLast((frame) => frame.index === index);
      expect(new Set(gaining)).toEqual(new Set(marked.map((place) => tree[place].id)));
    }
  });

  test('steps by keyboard, and comes back from its URL', async () => {
    const page = await open({ 'adaptive.text': 'abb', 'adaptive.step': 0 });
    await button(page, 'Forward').press('Enter');
    await sentence(page).toBe('a is the first character, so it is spelled out in 8 bits.');
    await page.keyboard.press('End');
    await bits(page).toBe('01100001' + '101100010' + '10');
    await page.keyboard.press('ArrowLeft');
    await sentence(page).toMatch(/^Swap: b is about to outweigh a,/);
    await page.waitForURL(/adaptive.step=8/);
    await page.reload();
    await sentence(page).toMatch(/^Swap: b/);
  });

  test.each([
    ['no-preference', true],
    ['reduce', false],
  ])('with the motion preference %s, a swapped node glides: %s', async (reducedMotion, glides) => {
    const page = await open({ 'adaptive.text': 'abb', 'adaptive.step': 7 }, { reducedMotion });
    const leaf = (name) => page.locator('.node', { hasText: name });
    const goal = await leaf('a').getAttribute('transform');
    const moves = await leaf('b').evaluateHandle((node) => {
      const seen = new Set();
      new MutationObserver(() => seen.add(node.getAttribute('transform'))).observe(node, {
        attributes: true,
      });
      return seen;
    });
    await button(page, 'Forward').click();
    const height = (transform) => transform.split(' ')[1];
    await expect
      .poll(async () => height(await leaf('b').getAttribute('transform')), { timeout: 5000 })
      .toBe(height(goal));
    expect(await moves.evaluate((seen) => seen.size > 1)).toBe(glides);
  });
});

test('LZ77 gives the textbook’s triples, and refuses a wrong window', async () => {
  const page = await open({ coder: 'lz77', window: 6, lookAhead: 4 });
  await page.getByRole('textbox').fill('aacaacabcabaaac');
  await button(page, 'Last').click();
  const triples = [
    '000 000 01100001',
    '001 001 01100011',
    '011 100 01100010',
    '011 011 01100001',
    '001 010 01100011',
  ];
  await bits(page).toBe(triples.join('').replaceAll(' ', ''));
  await page.getByRole('slider').fill('6');
  await sentence(page).toMatch(
    /go back 3, copy 4 characters, then add b\. The copy is longer than its distance/,
  );
  await page.getByRole('spinbutton', { name: 'Window' }).fill('0');
  await alert(page).toBe('The window must be a whole number from 1 to 255.');
});

test('the arithmetic coder narrows by the user’s weights, and ends on the encoder’s bytes', async () => {
  const page = await open({ coder: 'range', 'range.text': 'bac', 'range.step': 2 });
  await page.getByRole('combobox').selectOption('own');
  await page.getByLabel('Weight of a').fill('');
  await alert(page).toBe('The weight of “a” must be a number from 0 to 1e15, such as 45, 0.45, 45% or 1/6.');
  await page.getByLabel('Weight of a').fill('2');
  await sentence(page).toMatch('a has 2/4 of the interval, which costs 1.00 bits and leaves 0.5 to 0.625.');
  await bits(page).toBe('100');

  const text = 'banana'.repeat(30);
  const encoder = new RangeEncoder();
  const counts = { a: 1, b: 1, n: 1 };
  for (const symbol of text) {
    encoder.encode(symbol, counts);
    counts[symbol]++;
  }
  await page.getByRole('combobox').selectOption('learning');
  await page.getByRole('textbox').fill(text);
  await bits(page).toBe(Array.from(encoder.finish(), (byte) => byte.toString(2).padStart(8, '0')).join(''));
  expect(await page.locator('.streams-stage').textContent()).toMatch(/about \d+\.\d × 10⁻/);
});

test('on a phone, each coder opens on an example, explains bad text, and shows markup as text', async () => {
  const nonsense = { coder: 'none', model: 'constructor', 'lz77.step': '1e9', 'range.step': 'x' };
  const page = await open(nonsense, { viewport: { width: 360, height: 740 }, colorScheme: 'dark' });
  const text = page.getByRole('textbox');
  for (const name of CODERS) {
    await button(page, name).press('Space');
    await sentence(page).toMatch(/\.$/);
    await page.getByRole('slider').fill('1');
    await text.fill('');
    await alert(page).toBe('Type some text to see it coded.');
    await text.fill('😀'.repeat(201));
    await alert(page).toMatch('has 201 characters, and the figure can show 200');
    await text.fill('x');
    await sentence(page).toMatch(/last character|completes the text|no bits are needed/);
    await text.fill('<img src=x>\n😀\u202Eא'.repeat(13));
    await expect.poll(() => page.locator('.streams-groups').textContent()).toMatch('<');
    expect(await page.locator('.streams img').count()).toBe(0);
    expect(await page.locator('.streams').innerHTML()).not.toMatch(/NaN|undefined/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  }
});

test('every coder opens at its first step, and stays there while a text is typed', async () => {
  const page = await open({});
  for (const name of CODERS) {
    await button(page, name).click();
    expect(await page.getByRole('slider').inputValue()).toBe('0');
    await page.getByRole('textbox').fill('hello');
    expect(await page.getByRole('slider').inputValue()).toBe('0');
  }
});

test('the arithmetic coder takes probabilities, and keeps the share of a symbol that the text lacks', async () => {
  const page = await open({ coder: 'range', model: 'own', 'range.text': 'abc', 'range.step': 3 });
  for (const [symbol, typed] of Object.entries({ a: '0,7', b: '10%', c: '1/5' }))
    await page.getByLabel(`Weight of ${symbol}`).fill(typed);
  await sentence(page).toMatch('c has 2/10 of the interval, which costs 2.32 bits and leaves 0.546 to 0.56.');
  await page.getByLabel('Text, up to').fill('ab');
  await page.getByRole('slider').fill('2');
  await sentence(page).toMatch('leaves 0.49 to 0.56.');
  await page.getByLabel('Weight of c').fill('');
  await sentence(page).toMatch('b has 1/8');
});

test('on a phone, a wide adaptive tree is whole', async () => {
  const state = { 'adaptive.text': 'the quick brown fox jumps over the lazy dog', 'adaptive.step': 'end' };
  const page = await open(state, { viewport: { width: 360, height: 740 } });
  await expect.poll(() => page.locator('.leaf').count()).toBe(27);
  expect(await figureFaults(page.locator('.streams-stage svg'), '.node > :is(rect, circle)')).toEqual([]);
});
