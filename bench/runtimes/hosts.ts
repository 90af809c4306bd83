// Starts each runtime, and has it hold the contest.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { CHROMIUM_NAMES, launchChromium, watch } from '../../test/support/chromium-driver.ts';
import { FIREFOX_NAMES, launchFirefox } from '../../test/support/firefox-driver.ts';
import { onPath } from '../../test/support/on-path.ts';
import { inScratchFolder } from '../command.ts';
import type { Job, Results } from './contest.ts';

export type Inputs = Map<string, Uint8Array>;

export interface Outcome {
  version: string;
  results: Results;
}

export interface Host {
  name: string;
  /** Undefined if it is not installed. */
  executable: string | undefined;
  run(executable: string, job: Job, inputs: Inputs): Outcome | Promise<Outcome>;
}

/** A page that is not isolated has a clock too coarse for the small files. */
const ISOLATED = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};
const OFFLINE = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };

function bundle(entry: string, platform: 'browser' | 'node'): Uint8Array {
  const entryPoints = [resolve('bench/runtimes', entry)];
  return buildSync({ entryPoints, platform, bundle: true, format: 'esm', write: false }).outputFiles[0]
    .contents;
}

async function withSite(inputs: Inputs, visit: (url: string) => Promise<Outcome>): Promise<Outcome> {
  const script = bundle('in-browser.ts', 'browser');
  const server = createServer(({ url = '/' }, response) => {
    const send = (type: string, body: Uint8Array | string): void => {
      response.writeHead(200, { ...ISOLATED, 'Content-Type': type }).end(body);
    };
    const input = inputs.get(url.slice(1));
    if (input) send('application/octet-stream', input);
    else if (url === '/worker.js') send('text/javascript', script);
    else send('text/html', '<!doctype html><meta charset="utf-8"><title>huffkit</title>');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    return await visit(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  } finally {
    server.close();
  }
}

/** Runs in the page. */
function askWorker(job: Job): Promise<Results> {
  return new Promise((answer, reject) => {
    const worker = new Worker('worker.js', { type: 'module' });
    worker.addEventListener('message', ({ data }) => answer(data));
    worker.addEventListener('error', ({ message }) => reject(new Error(message)));
    worker.postMessage(job);
  });
}

async function inChromium(executable: string, job: Job, url: string): Promise<Outcome> {
  const browser = await launchChromium(executable);
  try {
    const context = await browser.newContext();
    const problems = await watch(context, new URL(url));
    const page = await context.newPage();
    await page.goto(url);
    const results = await page.evaluate(askWorker, job);
    if (problems.length > 0) throw new Error(problems.join('\n'));
    return { version: browser.version(), results };
  } finally {
    await browser.close();
  }
}

async function inFirefox(executable: string, job: Job, url: string): Promise<Outcome> {
  const firefox = launchFirefox(executable);
  try {
    const tab = await firefox.newTab();
    await tab.goto(url);
    const results = await tab.evaluate(askWorker, job);
    if (firefox.problems.length > 0) throw new Error(firefox.problems.join('\n'));
    return { version: await firefox.version(), results };
  } finally {
    await firefox.stop();
  }
}

function browserHost(name: string, programs: string[], visit: typeof inChromium): Host {
  return {
    name,
    executable: onPath(...programs),
    run: (executable, job, inputs) => withSite(inputs, (url) => visit(executable, job, url)),
  };
}

function processHost(name: string, flags: string[]): Host {
  const program = name.toLowerCase();
  const pinned = resolve('test/package/runtimes/node_modules/.bin', program);
  return {
    name,
    executable: existsSync(pinned) ? pinned : onPath(program),
    run: (executable, job, inputs) =>
      inScratchFolder((cwd) => {
        const call = (...words: string[]): string =>
          execFileSync(executable, words, { cwd, env: { ...process.env, ...OFFLINE }, encoding: 'utf8' });
        for (const [file, bytes] of inputs) writeFileSync(join(cwd, file), bytes);
        writeFileSync(join(cwd, 'contest.mjs'), bundle('in-process.ts', 'node'));
        return {
          version: /\d[\d.]*/.exec(call('--version'))?.[0] ?? '',
          results: JSON.parse(call(...flags, 'contest.mjs', JSON.stringify(job))),
        };
      }),
  };
}

export const HOSTS: readonly Host[] = [
  browserHost('Chromium', CHROMIUM_NAMES, inChromium),
  browserHost('Firefox', FIREFOX_NAMES, inFirefox),
  processHost('Bun', ['--no-install']),
  processHost('Deno', ['run', '--allow-read=.']),
];
