import { expect, test, vi } from 'vitest';
import { formatLink, parseLink } from '../../src/cli/compare/link.ts';
import { PIECES, sampleStream } from '../../src/cli/compare/sample.ts';
import { workspace } from '../support/cli.ts';
import { chunked, noise, prose } from '../support/random.ts';

test('reads and writes link speeds', () => {
  const speeds = {
    '100Mbit': 1e8,
    '56kbit/s': 56e3,
    '2.5 Gbps': 2.5e9,
    '12MB/s': 96e6,
    '12Mb/s': 12e6,
    '1KiB/s': 8192,
  };
  for (const [text, speed] of Object.entries(speeds)) expect(parseLink(text)).toBe(speed);
  for (const text of ['100', '100M', '0Mbit', '-1Mbit', 'fast'])
    expect(() => parseLink(text)).toThrow('Give a');
  expect([999_999, 12_345_678, 300].map(formatLink)).toEqual(['1 Mbit/s', '12.3 Mbit/s', '300 bit/s']);
});

test('a stream of any length is sampled in whole pieces from all over it', async () => {
  for (let length = 0; length < 3000; length += length < 600 ? 1 : 37) {
    // Each piece of four bytes holds its own number.
    const bytes = new Uint8Array(
      Uint32Array.from({ length: 800 }, (_, piece) => piece + 2 ** 24).buffer,
      0,
      length,
    );
    const sample = await sampleStream(chunked(bytes, [3, 50, 1]), 4);
    expect(sample.length).toBe(length);
    if (length <= 4 * PIECES) {
      expect(sample.data).toEqual(bytes);
      continue;
    }
    const pieces = [...new Uint32Array(sample.data.buffer)].map((piece) => piece - 2 ** 24);
    expect(new Set(pieces).size).toBe(PIECES);
    const strays = pieces.map((piece, index) => Math.abs((4 * piece * PIECES) / length - index - 0.5));
    expect(Math.max(...strays)).toBeLessThan(2);
  }
});

test('shows each method, the winner and the break-even speed', async () => {
  const { stdout, stderr } = await workspace({ text: prose(20_000) }).run([
    'compare',
    'text',
    '--link',
    '10bit',
  ]);
  expect(stderr).toBe('');
  expect(stdout.match(/B\/s$/gm)).toHaveLength(9);
  expect(stdout).toMatch(/^Winner: predict, in .* against 4\.44 h /m);
  expect(stdout).toMatch(/^Break-even: [\d.]+ [kMG]bit\/s/m);
  expect(stdout).not.toContain('sample');
});

test('a large input is sampled all over, and says so', async () => {
  const data = Buffer.concat([new Uint8Array(2 ** 20), noise(2 ** 20)]);
  const { run } = workspace({ data });
  const result = JSON.parse((await run(['compare', 'data', '--sample', '64KiB', '--json'])).stdout);
  expect(result).toMatchObject({ length: 2 ** 21, measuredLength: 2 ** 16 });
  expect(result.results.at(-1).size / 2 ** 21).toBeCloseTo(0.5, 1);
  expect((await run(['compare', '--sample', '64KiB'], data)).stdout).toContain(
    'Estimated from a sample of 65.5 kB',
  );
});

test('an empty input gives no nonsense', async () => {
  const { stdout } = await workspace().run(['compare', '--link', '1Gbit'], '');
  expect(stdout).toContain('Winner: sending it as it is');
  expect(stdout).not.toMatch(/NaN|Infinity|undefined/);
});

test('Ctrl-C ends the slowest method midway', async () => {
  const { child, done, output } = workspace({ text: prose(4_000_000) }).terminal('huffkit compare text');
  await vi.waitFor(() => expect(output()).toContain('predict'), { timeout: 20_000 });
  child.stdin.write('\x03');
  const { status, stdout } = await done;
  expect(status).toBe(130);
  expect(stdout).not.toContain('gzip-1');
});
