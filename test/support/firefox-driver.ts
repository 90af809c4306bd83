// Drives stock Firefox, which Playwright cannot, over WebDriver BiDi. For the tests and the benchmarks.
import { type ChildProcess, spawn } from 'node:child_process';
import { type EventEmitter, once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const FIREFOX_NAMES = ['firefox-esr', 'firefox'];

/** `ws` comes with no types. */
const WebSocket: new (address: string) => EventEmitter & { send(text: string): void } = createRequire(
  import.meta.url,
)('ws');

type Send = <Result>(method: string, params: object) => Promise<Result>;

interface Answer {
  type: string;
  result?: unknown;
  message?: string;
}

interface LogEntry {
  level: string;
  text: string;
}

interface Evaluation {
  result: { value?: string };
  exceptionDetails?: { text: string };
}

export interface Tab {
  goto(url: string): Promise<unknown>;
  /** The argument and the result travel as JSON. */
  evaluate<Argument, Result>(
    action: (argument: Argument) => Result,
    argument?: Argument,
  ): Promise<Awaited<Result>>;
  close(): Promise<unknown>;
}

export interface Firefox {
  /** The errors that pages have logged or thrown. */
  problems: string[];
  version(): Promise<string>;
  newTab(): Promise<Tab>;
  stop(): Promise<void>;
}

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

function makeProfile(): string {
  const folder = mkdtempSync(join(tmpdir(), 'huffkit-firefox-'));
  const lines = Object.entries(PREFERENCES).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
  );
  writeFileSync(join(folder, 'user.js'), lines.join(''));
  return folder;
}

function untilListening(firefox: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let log = '';
    firefox.stderr?.on('data', (text) => {
      log += text;
      const address = /BiDi listening on (ws:\S+)\s/.exec(log)?.[1];
      if (address) resolve(address);
    });
    firefox.on('error', reject).on('exit', () => reject(new Error(`Firefox ended at its start:\n${log}`)));
  });
}

/** Gives a function that sends a command and waits for its result. */
async function connect(address: string, onEvent: (entry: LogEntry) => void): Promise<Send> {
  const socket = new WebSocket(`${address}/session`);
  const waiting = new Map<number, (answer: Answer) => void>();
  let lastId = 0;
  socket.on('message', (text) => {
    const message = JSON.parse(text);
    if (message.type === 'event') onEvent(message.params);
    else waiting.get(message.id)?.(message);
  });
  socket.on('close', () => {
    for (const answer of waiting.values()) answer({ type: 'error', message: 'Firefox is gone' });
  });
  await once(socket, 'open');
  return async <Result>(method: string, params: object) => {
    const id = ++lastId;
    socket.send(JSON.stringify({ id, method, params }));
    const { type, result, message } = await new Promise<Answer>((resolve) => waiting.set(id, resolve));
    if (type === 'error') throw new Error(`${method}: ${message}`);
    return result as Result;
  };
}

async function newTab(send: Send): Promise<Tab> {
  const { context } = await send<{ context: string }>('browsingContext.create', { type: 'tab' });
  await send('session.subscribe', { events: ['log.entryAdded'], contexts: [context] });
  return {
    goto: (url) => send('browsingContext.navigate', { context, url, wait: 'complete' }),
    async evaluate(action, argument) {
      const { result, exceptionDetails } = await send<Evaluation>('script.evaluate', {
        expression: `(async () => JSON.stringify(await (${action})(${JSON.stringify(argument)})))()`,
        target: { context },
        awaitPromise: true,
      });
      if (exceptionDetails) throw new Error(exceptionDetails.text);
      return result.value && JSON.parse(result.value);
    },
    close: () => send('browsingContext.close', { context }),
  };
}

/** Returns at once, so that a Firefox which hangs at its start can still be stopped. */
export function launchFirefox(executable: string): Firefox {
  const profile = makeProfile();
  const args = ['--headless', '--no-remote', '--profile', profile, '--remote-debugging-port', '0'];
  // A release build heeds `services.settings.server` only with this variable.
  const env = { ...process.env, HOME: profile, MOZ_REMOTE_SETTINGS_DEVTOOLS: '1' };
  const firefox = spawn(executable, args, { env, stdio: ['ignore', 'ignore', 'pipe'] });
  const closed = new Promise((resolve) => firefox.on('close', resolve));
  const problems: string[] = [];
  const session = untilListening(firefox).then(async (address) => {
    const send = await connect(address, ({ level, text }) => {
      // Unlike Chromium, Firefox logs that a policy blocked WebAssembly even when the page catches the error.
      if (level === 'error' && !text.includes('blocked WebAssembly')) problems.push(text);
    });
    const { capabilities } = await send<{ capabilities: { browserVersion: string } }>('session.new', {
      capabilities: {},
    });
    return { send, version: capabilities.browserVersion };
  });
  return {
    problems,
    version: async () => (await session).version,
    newTab: async () => newTab((await session).send),
    async stop() {
      firefox.kill();
      await closed;
      rmSync(profile, { recursive: true, maxRetries: 5 });
    },
  };
}
