import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { version } from '../../package.json';
import { prose } from '../support/random.ts';
import { PROJECT, run, runNode } from './project.ts';

function worksFrom(cwd) {
  const command = join(cwd, 'node_modules/.bin/huffkit');
  const huffkit = (...args) => run(command, args, { cwd });
  const node = async (script) => JSON.parse(await run(process.execPath, [script], { cwd }));

  test('nothing else is installed', () => {
    expect(readdirSync(join(cwd, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual([
      'huffkit',
    ]);
  });

  test('the command works, with threads too', async () => {
    expect(await huffkit('--version')).toBe(`${version}\n`);
    const text = prose(100_000);
    writeFileSync(join(cwd, 'text'), text);
    // At this size `predict` runs in a worker.
    await huffkit('compress', '-m', 'predict', 'text');
    await huffkit('decompress', 'text.huf', '-o', 'restored');
    await huffkit('gzip', 'restored');
    expect(gunzipSync(readFileSync(join(cwd, 'restored.gz')))).toEqual(text);
  });

  test('every subcommand loads', async () => {
    const names = (await huffkit('--help'))
      .split('Commands:')[1]
      .split('\n\n')[0]
      .match(/(?<=^ {2})(?!help)\w+/gm);
    expect(names).toContain('explore');
    for (const name of names) expect(await huffkit(name, '--help')).toContain(`huffkit ${name}`);
  });

  test('the library works, with threads too', async () => {
    expect(await node('src/index.js')).toEqual(await runNode('src/index.js'));
    expect(await node('threads.js')).toEqual({ workers: 2, sameBytes: true, decodes: true });
  });

  test('explore serves the page and all that it names', async () => {
    const server = spawn(command, ['explore', '--port', '0'], { cwd });
    onTestFinished(() => void server.kill());
    const address = String(await once(server.stdout, 'data')).trim();
    const page = await (await fetch(address)).text();
    const files = page.match(/(?<=(src|href)=")\.\/[^"]+/g);
    expect(files.join()).toMatch(/\.js/);
    for (const file of files) expect((await fetch(new URL(file, address))).status).toBe(200);
  });
}

describe('from the tarball', () => worksFrom(PROJECT));

// npm clones the last commit, installs its tools and builds it, all in a folder of its own.
describe.runIf(existsSync('.git') || process.env.CI)('from a git URL', () => {
  const cwd = join(PROJECT, '../from-git');
  beforeAll(async () => {
    mkdirSync(cwd);
    cpSync(join(import.meta.dirname, 'consumer'), cwd, { recursive: true });
    writeFileSync(join(cwd, 'package.json'), '{ "private": true, "type": "module" }');
    const url = `git+${pathToFileURL(process.cwd())}`;
    await run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', url], { cwd });
  }, 300_000);
  worksFrom(cwd);
});
