import { expect, test, vi } from 'vitest';
import { decompress } from '../../dist/index.js';
import { HUFFKIT, needs, workspace } from '../support/cli.ts';

const COMPRESS = `${HUFFKIT} compress -q -o out`;

/** Sends SIGHUP once `command` has begun to read more than a pipe holds, then ends its input and shows its status. */
const hangUp = (command) =>
  `mkfifo in; ${command} <in & exec 3>in; head -c 200000 /dev/zero >&3; kill -HUP $!; exec 3>&-; wait $!; echo status $?`;

test.each([
  ['nohup in Bash', hangUp(`nohup ${COMPRESS}`)],
  ['a script under nohup', `nohup bash -c "${hangUp(COMPRESS).replaceAll('$', '\\$')}"`],
  ['writing to stdout under nohup', hangUp(`nohup ${HUFFKIT} gzip >out`)],
])('%s goes on after SIGHUP', async (_title, line) => {
  needs('nohup');
  const { shell, read } = workspace();
  expect((await shell(line)).stdout).toBe('status 0\n');
  expect(decompress(read('out'))).toEqual(new Uint8Array(200_000));
});

test('nohup on a terminal is recognised in a shell that does not tell', async () => {
  needs('nohup');
  const { terminal, list } = workspace();
  expect((await terminal(hangUp(`env _=sh nohup ${COMPRESS}`)).done).stdout).toContain('status 0');
  expect(list()).toEqual(['in', 'nohup.out', 'out']);
});

test('a job that ignores SIGHUP outlives the terminal that shows its bar', async () => {
  const { terminal, shell, list, read } = workspace();
  const feed = '(head -c 300000 /dev/zero; until test -e gone; do sleep 0.05; done; sleep 0.2)';
  const job = `${feed} | ${HUFFKIT} compress -m predict --threads 2 -o out; echo $? >s; mv s status`;
  const { child, done, output } = terminal(`trap '' HUP; ${job}`);
  await vi.waitUntil(() => output().includes('B/s'), { timeout: 30_000 });
  child.kill('SIGKILL');
  await done;
  await shell('touch gone');
  await vi.waitUntil(() => list().includes('status'), { timeout: 30_000 });
  expect([String(read('status')), decompress(read('out')).length]).toEqual(['0\n', 300_000]);
});

test('without nohup, a job on a terminal cleans up and dies', async () => {
  const { terminal, list } = workspace();
  // Its input stays open, so that it cannot finish first.
  const line = hangUp(`${COMPRESS} >/dev/null`).replace('exec 3>&-;', '');
  expect((await terminal(line).done).stdout).toContain('status 129');
  expect(list()).toEqual(['in']);
});
