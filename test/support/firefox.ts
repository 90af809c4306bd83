// Drives stock Firefox, which Playwright cannot, over WebDriver BiDi.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished } from 'vitest';
import WebSocket from 'ws';
import { findOnPath } from './missing.ts';

/** No background traffic. With DNS off, a service that is not listed here cannot leave the machine either. */
const PREFERENCES = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.normandy.enabled': false,
  'browser.newtabpage.enabled': false,
  'browser.region.network.url': '',
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'browser.startup.page': 0,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.getAddons.cache.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
};

function makeProfile() {
  const folder = mkdtempSync(join(tmpdir(), 'huffkit-firefox-'));
  const lines = Object.entries(PREFERENCES).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
  );
  writeFileSync(join(folder, 'user.js'), lines.join(''));
  return folder;
}

function untilListening(firefox) {
  return new Promise((resolve, reject) => {
    let log = '';
    firefox.stderr.on('data', (text) => {
      log += text;
      const address = /BiDi listening on (ws:\S+)\s/.exec(log)?.[1];
      if (address) resolve(address);
    });
    firefox.on('error', reject).on('exit', () => reject(new Error(`Firefox ended at its start:\n${log}`)));
  });
}

/** Gives a function that sends a command and waits for its result. */
async function connect(address, onEvent) {
  const socket = new WebSocket(`${address}/session`);
  const waiting = new Map();
  let lastId = 0;
  socket.on('message', (text) => {
    const message = JSON.parse(text);
    if (message.type === 'event') onEvent(message.params);
    else waiting.get(message.id)(message);
  });
  socket.on('close', () => {
    for (const answer of waiting.values()) answer({ type: 'error', message: 'Firefox is gone' });
  });
  await once(socket, 'open');
  return async (method, params) => {
    const id = ++lastId;
    socket.send(JSON.stringify({ id, method, params }));
    const { type, result, message } = await new Promise((resolve) => waiting.set(id, resolve));
    if (type === 'error') throw new Error(`${method}: ${message}`);
    return result;
  };
}

/**
 * Like `useBrowser`, with less: `open` takes a loopback URL, and its page has only `evaluate`, whose argument
 * and result travel as JSON. The test fails if the page logs an error or throws.
 */
export function useFirefox() {
  let stop = async () => {};
  let session: ReturnType<typeof launch> | undefined;
  const problems = [];
  afterAll(() => stop());

  async function launch(executable) {
    const profile = makeProfile();
    const args = ['--headless', '--no-remote', '--profile', profile, '--remote-debugging-port', '0'];
    // A release build heeds `services.settings.server` only with this variable.
    const env = { ...process.env, HOME: profile, MOZ_REMOTE_SETTINGS_DEVTOOLS: '1' };
    const firefox = spawn(executable, args, { env, stdio: ['ignore', 'ignore', 'pipe'] });
    const closed = new Promise((resolve) => firefox.on('close', resolve));
    stop = async () => {
      firefox.kill();
      await closed;
      rmSync(profile, { recursive: true, maxRetries: 5 });
    };
    const send = await connect(await untilListening(firefox), ({ level, text }) => {
      // Unlike Chromium, Firefox logs that a policy blocked WebAssembly even when the page catches the error.
      if (level === 'error' && !text.includes('blocked WebAssembly')) problems.push(text);
    });
    await send('session.new', { capabilities: {} });
    return send;
  }

  async function open(url) {
    session ??= launch(findOnPath('firefox-esr', 'firefox'));
    const send = await session;
    const { context } = await send('browsingContext.create', { type: 'tab' });
    await send('session.subscribe', { events: ['log.entryAdded'], contexts: [context] });
    onTestFinished(async () => {
      await send('browsingContext.close', { context });
      expect(problems.splice(0)).toEqual([]);
    });
    await send('browsingContext.navigate', { context, url, wait: 'complete' });

    async function evaluate(action, argument) {
      const { result, exceptionDetails } = await send('script.evaluate', {
        expression: `(async () => JSON.stringify(await (${action})(${JSON.stringify(argument)})))()`,
        target: { context },
        awaitPromise: true,
      });
      if (exceptionDetails) throw new Error(exceptionDetails.text);
      return result.value && JSON.parse(result.value);
    }
    return { evaluate };
  }

  return { open };
}
