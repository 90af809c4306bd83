import { afterAll, expect, onTestFinished } from 'vitest';
import { FIREFOX_NAMES, type Firefox, launchFirefox } from './firefox-driver.ts';
import { findOnPath } from './missing.ts';

/**
 * Like `useBrowser`, with less: `open` takes a loopback URL, and its page has only `evaluate`, whose argument
 * and result travel as JSON. The test fails if the page logs an error or throws.
 */
export function useFirefox() {
  let firefox: Firefox | undefined;
  afterAll(() => firefox?.stop());

  async function open(url) {
    firefox ??= launchFirefox(findOnPath(...FIREFOX_NAMES));
    const tab = await firefox.newTab();
    onTestFinished(async () => {
      await tab.close();
      expect(firefox.problems.splice(0)).toEqual([]);
    });
    await tab.goto(url);
    return { evaluate: tab.evaluate };
  }

  return { open };
}
