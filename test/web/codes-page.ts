// Drives the explorer's Codes view.
import { expect } from 'vitest';
import { useBrowser } from '../support/browser.ts';

export function useCodes() {
  const browser = useBrowser();
  return (state = {}, options = {}) =>
    browser.open(`#codes?${new URLSearchParams(state)}`, { reducedMotion: 'reduce', ...options });
}

export const rows = (table) =>
  JSON.stringify(Object.entries(table).map(([symbol, value]) => [symbol, `${value}`]));
export const card = (page, name) => page.getByRole('region', { name, exact: true });
export const button = (within, name) => within.getByRole('button', { name, exact: true });
export const shows = (locator, text) =>
  expect.poll(() => locator.textContent(), { timeout: 10_000 }).toContain(text);

/** The bits along the lit edges, from the root down. */
export const litBits = (figure) =>
  figure.locator('.edge[data-lit] text').evaluateAll((labels) =>
    labels
      .sort((a, b) => a.getBoundingClientRect().y - b.getBoundingClientRect().y)
      .map((label) => label.textContent)
      .join(''),
  );
