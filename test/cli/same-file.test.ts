// On Windows, libuv 1.49 and 1.50 give a path another device number than its descriptor. A preload does so here.
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { workspace } from '../support/cli.ts';

/** `change` alters the `stats` of a `path`, which is a number for a descriptor. */
function withStats(change) {
  const preload = `const fs = require('node:fs');
    const alter = (path, stats) => { if (typeof stats?.dev === 'bigint') { ${change} } return stats; };
    for (const name of ['statSync', 'lstatSync', 'fstatSync']) {
      const real = fs[name];
      fs[name] = (path, options) => alter(path, real(path, options));
    }
    const { stat } = fs.promises;
    fs.promises.stat = async (path, options) => alter(path, await stat(path, options));
    require('node:module').syncBuiltinESMExports();`;
  const folder = workspace({ a: 'hello', 'preload.cjs': preload });
  return { ...folder, shell: (line) => folder.shell(`export NODE_OPTIONS='-r ./preload.cjs'; ${line}`) };
}

// A path through a link takes the route of a descriptor.
const isQuick = `typeof path === 'string' && !path.endsWith('loop')`;
const ZERO = `if (${isQuick}) stats.dev = 0n;`;
const WIDE = `if (${isQuick}) stats.dev += 0x1234n << 32n;`;

test.each([ZERO, WIDE])('an input is replaced, but never overwritten: %s', async (change) => {
  const { shell, read, list } = withStats(change);
  const { stderr } = await shell('huffkit compress -f -o a a; huffkit gzip a');
  expect(stderr).toBe('huffkit: a: Is the same file as the input. Choose another output.\n');
  expect([list(), String(gunzipSync(read('a.gz')))]).toEqual([['a.gz', 'preload.cjs'], 'hello']);
});

test.each([
  'huffkit compress -f -o a < a',
  'ln a b; huffkit compress -f -o a b',
  'gzip -k a; huffkit inspect a.gz --dictionary a --html a',
])('%s is refused', async (line) => {
  const { shell, read } = withStats(ZERO);
  expect(await shell(line)).toMatchObject({ status: 1, stderr: expect.stringContaining('Is the same file') });
  expect(String(read('a'))).toBe('hello');
});

test('a link back to a folder is seen at once', async () => {
  const { stderr, bytes } = await withStats(WIDE).shell(
    'mkdir d; mv a d; ln -s . d/loop; huffkit gzip -rc d',
  );
  expect([stderr, String(gunzipSync(bytes))]).toEqual([
    expect.stringContaining('d/loop leads back'),
    'hello',
  ]);
});

test('files with one number on two devices are told apart', async () => {
  const { shell } = withStats('stats.dev = stats.ino; stats.ino = 7n;');
  expect(await shell('touch b; huffkit compress -qf -o b a')).toMatchObject({ status: 0, stderr: '' });
});
