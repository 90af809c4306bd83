// Starts Chromium, for the tests and the benchmarks.
import { type Browser, type BrowserContext, chromium } from 'playwright-core';

export const CHROMIUM_NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export function launchChromium(executablePath: string): Promise<Browser> {
  return chromium.launch({ executablePath, args: FLAGS });
}

/** Lists what a page must never do. A request elsewhere is stopped before it leaves. */
export async function watch(context: BrowserContext, url: URL): Promise<string[]> {
  const problems: string[] = [];
  const home = url.protocol === 'file:' ? url.href.split('#')[0] : `${url.origin}/`;
  const isForeign = (address: string): boolean => !address.startsWith(home) && !/^(blob|data):/.test(address);
  context.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  context.on('weberror', (error) => problems.push(String(error.error())));
  await context.route(
    ({ href }) => isForeign(href),
    (route) => {
      problems.push(`request to ${route.request().url()}`);
      return route.abort();
    },
  );
  return problems;
}
