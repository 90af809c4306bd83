// Where runtimes differ under the command: how they set times, and which signals they keep ignored.
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { workspace } from '../support/cli.ts';
import { missing } from '../support/missing.ts';
import { INSTALLED } from './project.ts';

const ARGUMENTS = { node: '', bun: '--no-install', deno: 'run -A' };

/** The installed command in that runtime, or in this one, as words for a shell. */
function commandIn(name) {
  const path = name ? join(import.meta.dirname, 'runtimes/node_modules/.bin', name) : process.execPath;
  if (!existsSync(path)) missing(`${name}: run 'npm ci --prefix test/package/runtimes'`);
  const offline = 'DENO_NO_UPDATE_CHECK=1 DO_NOT_TRACK=1';
  return `${offline} '${path}' ${ARGUMENTS[name] ?? ''} '${join(INSTALLED, 'dist/cli.js')}'`;
}

const FRACTIONS = ['0', '000000001', '1', '123', '123456', '123456789', '7', '999999', '999999999'];

describe.each([
  ['this Node', undefined, 1000n],
  ['the newest Node', 'node', 2000n],
  ['Bun', 'bun', 2000n],
  ['Deno', 'deno', 1_001_000n],
])('%s', (_title, name, precision) => {
  test('gives no output a newer time than its input, and whole seconds exactly', async () => {
    // Deno cannot set a time before 1970.
    const seconds = [1, 1_700_000_000, 2 ** 31 - 1, 4_000_000_000, ...(name === 'deno' ? [] : [-1000])];
    const times = seconds.flatMap((whole) => FRACTIONS.map((fraction) => `${whole}.${fraction}`));
    const { shell, path } = workspace(Object.fromEntries(times.map((time) => [`@${time}`, 'hello'])));
    const line = `for name in @*; do touch -d $name $name; done; ${commandIn(name)} compress -q @*`;
    expect(await shell(line)).toMatchObject({ status: 0, stderr: '' });
    for (const time of times) {
      const [input, output] = ['', '.huf'].map((end) => statSync(path(`@${time}${end}`), { bigint: true }));
      expect(input.mtimeNs - output.mtimeNs, time).toBeGreaterThanOrEqual(0n);
      expect(input.mtimeNs - output.mtimeNs, time).toBeLessThan(time.endsWith('.0') ? 1n : precision);
    }
  });
});

test.each(['bun', 'deno'])('in %s, signals that were ignored at the start stay so', async (name) => {
  const { shell, list } = workspace();
  const { stdout } = await shell(
    `mkfifo in; (trap '' HUP INT TERM; ${commandIn(name).replace("'", "exec '")} compress -q -o out <in) &
    exec 3>in; head -c 200000 /dev/zero >&3; for s in HUP INT TERM; do kill -$s $!; done; exec 3>&-; wait $!; echo $?`,
  );
  expect([stdout, list()]).toEqual(['0\n', ['in', 'out']]);
});
