import { expect, test } from 'vitest';
import { runNode } from './project.ts';

const growth = (name) => runNode('--expose-gc', 'memory.js', name);

/** Room for compiled code. A leak of ten bytes a call, or a hundred a stream, would pass it. */
const FLAT = 1e6;

test('a hundred thousand small calls leave memory flat', async () => {
  expect(await growth('calls')).toBeLessThan(FLAT);
});

test('ten thousand abandoned streams leave memory flat', async () => {
  expect(await growth('abandoned')).toBeLessThan(FLAT);
});

test('a thousand gzip streams and their decoders live at once, in under 200 kB a pair', async () => {
  expect(await growth('live')).toBeLessThan(1000 * 200e3);
});
