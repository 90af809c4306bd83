// Drives the built explorer, or any HTML file, in Chromium.
import { existsSync } from 'node:fs';
import type { Server } from 'node:http';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Browser } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { LOOPBACK, serveSite } from '../../src/cli/explore/site-server.ts';
import { CHROMIUM_NAMES, launchChromium, watch } from './chromium-driver.ts';
import { findOnPath } from './missing.ts';

/** Where `npm run build:web` puts the site. */
export const SITE = process.env.HUFFKIT_WEB_DIR ?? fileURLToPath(new URL('../../dist/web', import.meta.url));

/**
 * Call once at the top of a test file. One Chromium serves the file, and each `open` is a fresh profile.
 *
 *     const browser = useBrowser();
 *     const page = await browser.open('#codes?text=abc', { colorScheme: 'dark' });
 *
 * `open` takes an address relative to the built site, or a whole `file:` or loopback URL, and the options of
 * Playwright's `newContext`. The test fails if the page logs an error, throws, or asks another origin for
 * anything.
 */
export function useBrowser() {
  let browser: Browser | undefined;
  let server: Server | undefined;
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  async function siteUrl() {
    if (!existsSync(join(SITE, 'index.html'))) throw new Error(`no site in ${SITE}: run 'npm run build'`);
    server ??= await serveSite(SITE, 0);
    return `http://${LOOPBACK}:${server.address().port}/`;
  }

  async function open(address = '', options = {}) {
    browser ??= await launchChromium(findOnPath(...CHROMIUM_NAMES));
    const url = URL.canParse(address) ? new URL(address) : new URL(address, await siteUrl());
    const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, ...options });
    context.setDefaultTimeout(20_000);
    const problems = await watch(context, url);
    onTestFinished(async () => {
      await context.close();
      expect(problems).toEqual([]);
    });
    const page = await context.newPage();
    await page.goto(url.href);
    return page;
  }

  return { open };
}
