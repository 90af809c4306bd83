import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { serveSite } from '../../src/cli/explore/site-server.ts';
import { workspace } from '../support/cli.ts';

/** Unlike `fetch`, sends the path and the Host header as they are given. */
async function ask(port, path, options = {}) {
  const [response] = await once(request({ host: '127.0.0.1', port, path, ...options }).end(), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

/** A site with a file beside it, and another in a folder whose name starts like the site's. */
async function smallSite() {
  const { path } = workspace({ 'private.txt': 'private' });
  await Promise.all([mkdir(path('site')), mkdir(path('site-notes'))]);
  writeFileSync(path('site/index.html'), 'front page');
  writeFileSync(path('site-notes/private.txt'), 'private');
  const server = await serveSite(path('site'), 0);
  onTestFinished(() => void server.close());
  return server.address();
}

describe('the server', () => {
  test('listens on loopback alone', async () => {
    expect((await smallSite()).address).toBe('127.0.0.1');
  });

  test.each([
    ['127.0.0.1:1952', 200],
    ['LocalHost:8080', 200],
    ['localhost', 200],
    ['example.test', 403],
    ['localhost.example.test', 403],
    ['127.0.0.1.example.test:1952', 403],
    ['notlocalhost', 403],
  ])('answers the Host %s with %i', async (host, status) => {
    const response = await ask((await smallSite()).port, '/', { headers: { host } });
    expect([response.status, response.body === 'front page']).toEqual([status, status === 200]);
  });

  test.each([
    '/../private.txt',
    '/%2e%2e/private.txt',
    '/..%2fprivate.txt',
    '/..%5cprivate.txt',
    '/../site-notes/private.txt',
    '/%00',
    '/%',
    '/missing.js',
  ])('has nothing at %s', async (path) => {
    expect(await ask((await smallSite()).port, path)).toMatchObject({ status: 404, body: 'Not found.\n' });
  });

  test('takes no uploads, and survives a range that runs backwards', async () => {
    const { port } = await smallSite();
    expect((await ask(port, '/', { method: 'PUT' })).status).toBe(405);
    expect((await ask(port, '/', { headers: { range: 'bytes=5-2' } })).body).toBe('front page');
  });
});

describe('huffkit explore', () => {
  async function explore(...args) {
    const { child, output } = workspace().start(['explore', ...args]);
    await once(child.stdout, 'data');
    expect(output()).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\n$/);
    return new URL(output()).port;
  }

  test('serves the files that --path names', async () => {
    const port = await explore('--port', '0');
    const folder = (await workspace().run(['explore', '--path'])).stdout.trim();
    const page = await ask(port, '/');
    expect(page.body).toBe(readFileSync(join(folder, 'index.html'), 'utf8'));
    const script = await ask(port, page.body.match(/<script[^>]* src="\.([^"]+)"/)[1]);
    expect([script.status, script.headers['content-type']]).toEqual([200, 'text/javascript']);
  });

  test('runs twice at once', async () => {
    expect(await explore()).not.toBe(await explore());
  });

  test('says so when the chosen port is in use', async () => {
    const { port } = await smallSite();
    const { status, stderr } = await workspace().run(['explore', '--port', String(port)]);
    expect(status).toBe(1);
    expect(stderr).toContain(`port ${port}: it is in use`);
  });

  test.each(['65536', 'http', '1.5', ''])('refuses the port %j', async (port) => {
    const { status, stderr } = await workspace().run(['explore', '--port', port]);
    expect(status).toBe(2);
    expect(stderr).toContain('from 0 to 65535');
  });
});
