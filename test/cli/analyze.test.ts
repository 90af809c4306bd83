import { expect, test } from 'vitest';
import { analyze } from '../../src/inspect/index.ts';
import { workspace } from '../support/cli.ts';
import { noise, prose } from '../support/random.ts';

test('shows counts, entropy with its warning, and sizes', async () => {
  const { stdout, status } = await workspace().run(['analyze'], 'abracadabra');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^61 +a +5 +45\.5% +1\.14$/m);
  expect(stdout).toMatch(/^Order 0 +2\.0404 .*too few samples$/m);
  expect(stdout).toMatch(/^Huffman +2\.0909 +3 /m);
});

test('--json is what the library gives, from a file or a pipe', async () => {
  const data = prose(1_500_000);
  const { run } = workspace({ data });
  const expected = analyze(data);
  expect(JSON.parse((await run(['analyze', '--json', 'data'])).stdout)).toEqual(expected);
  expect(JSON.parse((await run(['analyze', '--json'], data)).stdout)).toEqual(expected);
});

test('--all lists every byte, and none reaches the terminal raw', async () => {
  const { stdout } = await workspace().run(['analyze', '--all'], noise(10_000));
  expect(stdout.match(/^[0-9A-F]{2} /gm)).toHaveLength(256);
  expect(stdout.replaceAll('\n', '')).not.toMatch(/\p{C}/u);
});

test('an empty input is no error, and a missing one is', async () => {
  const { run } = workspace();
  expect(await run(['analyze'], '')).toMatchObject({
    status: 0,
    stdout: 'stdin: 0 bytes, so there is nothing to count.\n',
  });
  expect(await run(['analyze', 'gone'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('gone'),
  });
});
