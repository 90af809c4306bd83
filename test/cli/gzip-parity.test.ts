// Every test here runs against GNU gzip too, so what it expects is what GNU gzip does.
import { chmodSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { HUFFKIT, needs, workspace } from '../support/cli.ts';
import { gzipNamed } from '../support/gzip-file.ts';
import { prose } from '../support/random.ts';

const TIME = 1_000_000_000;
const text = Buffer.from(prose(5000));
const packed = gzipSync(text);
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

describe.each([
  ['huffkit', `${HUFFKIT} gzip`, `${HUFFKIT} gunzip`],
  ['GNU gzip', 'gzip', 'gunzip'],
])('%s', (_, gzip, gunzip) => {
  /** A folder with `a` and `z.gz`, in which $gzip and $gunzip are the commands under test. */
  function setUp(files = {}) {
    if (gzip === 'gzip') needs('gzip');
    const folder = workspace({ a: text, 'z.gz': packed, ...files });
    for (const name of folder.list()) utimesSync(folder.path(name), TIME, TIME);
    const expand = (line) => line.replaceAll('$gzip', gzip).replaceAll('$gunzip', gunzip);
    return {
      ...folder,
      sh: (line) => folder.shell(`export TZ=UTC; ${expand(line)}`),
      onTerminal: (line) => folder.terminal(expand(line)),
    };
  }

  test.each([
    ['$gzip a', 0, 'a.gz z.gz', /^$/],
    ['$gzip -kv a', 0, 'a a.gz z.gz', /^a:\t \d\d\.\d% -- created a\.gz\n$/],
    ['$gunzip -qv z.gz', 0, 'a z', /^z\.gz:\t \d\d\.\d% -- replaced with z\n$/],
    ['$gzip -vq --decompress --keep z', 0, 'a z z.gz', /^$/],
    ['$gzip -tv z.gz', 0, 'a z.gz', /^z\.gz:\t OK\n$/],
    ['$gzip -t a', 1, 'a z.gz', /a: not in gzip format/],
    ['$gzip z.gz', 0, 'a z.gz', /already has \.gz suffix -- unchanged/],
    ['$gzip -f z.gz', 0, 'a z.gz.gz', /^$/],
    ['$gunzip a', 2, 'a z.gz', /a: unknown suffix -- ignored/],
    ['$gunzip -q a', 0, 'a z.gz', /^$/],
    ['$gunzip no', 1, 'a z.gz', /no\.gz: .*no such file/i],
    ['$gunzip </dev/null', 1, 'a z.gz', /stdin: unexpected end of file/],
    ['$gzip -S.x a; $gzip -d --suffix=.x a.x z.gz', 0, 'a z', /^$/],
    ['$gzip -S "" a', 1, 'a z.gz', /suffix/],
    ['$gzip -v --silent . a', 2, 'a.gz z.gz', /^$/],
    ['$gzip --dec --k --verb z', 0, 'a z z.gz', /created z/],
    ['$gzip --suf=.x -kS --k a --su --de', 0, 'a a--de z.gz', /^$/],
    ['mv -- a --k; $gzip -- --k', 0, '--k.gz z.gz', /^$/],
    ['$gzip --s a', 1, 'a z.gz', /'--s' is ambiguous.*--silent/],
    ['$gzip -ab12 a', 0, 'a.gz z.gz', /option --ascii ignored/],
    ['$gzip --lzw a', 1, 'a z.gz', /-Z .*not supported/],
    ['$gunzip --rsyncable z', 0, 'a z', /^$/],
    ['$gzip -L a | grep -i licen >l && $gzip -H a | grep Usage >h', 0, 'a h l z.gz', /^$/],
    ['$gzip -x a', 1, 'a z.gz', /option/],
    ['mv -- a -9; $gzip -- -9', 0, '-9.gz z.gz', /^$/],
    ['for n in b.tgz c.GZ d-gz e_z; do cp z.gz $n; done; $gunzip [b-e]*', 0, 'a b.tar c d e z.gz', /^$/],
    ['touch a.gz; $gzip -q a', 2, 'a a.gz z.gz', /a\.gz already exists;\snot overwritten/],
    ['touch a.gz; $gzip -f a', 0, 'a.gz z.gz', /^$/],
    ['$gzip .', 2, 'a z.gz', /is a directory -- ignored/],
    ['$gzip -q .', 2, 'a z.gz', /^$/],
    ['$gzip no . a', 1, 'a.gz z.gz', /no such file/i],
    ['ln -s a l; $gzip l', 1, 'a l z.gz', /symbolic link/],
    ['ln -s a l; $gzip -f l', 0, 'a l.gz z.gz', /^$/],
    ['ln a h; $gzip a', 2, 'a h z.gz', /has 1 other link/],
    ['ln a h; $gzip -f a', 0, 'a.gz h z.gz', /^$/],
    ['mkfifo p; $gzip -f p', 2, 'a p z.gz', /not a directory or a regular file/],
    ['chmod u+s a; $gzip -f a', 2, 'a z.gz', /set-user-ID/],
    ['chmod +t a; $gzip a', 2, 'a z.gz', /sticky/],
    ['touch -d @0 a; $gzip a', 2, 'a.gz z.gz', /timestamp out of range/],
    ['head -c 99 z.gz >y.gz; $gunzip y.gz', 1, 'a y.gz z.gz', /unexpected end of file/],
    ['(head -c -8 z.gz; echo 1234567) >y.gz; $gunzip y.gz', 1, 'a y.gz z.gz', /crc error/],
    ['cp a y.gz; $gunzip -f y.gz', 1, 'a y.gz z.gz', /not in gzip format/],
    ['head -c 99 /dev/zero >>z.gz; $gunzip z.gz', 0, 'a z', /^$/],
    ['echo junk >>z.gz; $gunzip -k z.gz', 2, 'a z z.gz', /trailing garbage ignored/],
    ['$gzip -c a >/dev/full', 1, 'a z.gz', /no space left/i],
  ])('%s exits with %i and leaves %s', async (line, status, left, message) => {
    const { sh, list } = setUp();
    expect(await sh(line)).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
    expect(list().join(' ')).toBe(left);
  });

  test.each([
    ['$gzip -c a', '1f8b080800ca9a3b00036100'],
    ['$gzip -9c ./a', '1f8b080800ca9a3b02036100'],
    ['$gzip --best -n1 --to-stdout a', '1f8b0800000000000403'],
    ['$gzip --fast -5 <a', '1f8b080000ca9a3b0003'],
    ['$gzip -cm a', '1f8b08080000000000036100'],
    ['$gzip -c --no -M a', '1f8b080000ca9a3b0003'],
    ['cat a | $gzip -', '1f8b0800000000000003'],
  ])('%s writes the header %s', async (line, header) => {
    const { status, bytes } = await setUp().sh(line);
    expect([status, bytes.toString('hex', 0, header.length / 2)]).toEqual([0, header]);
    expect(gunzipSync(bytes)).toEqual(text);
  });

  test.each([
    ['$gzip -dc z.gz - <z.gz', join(text, text)],
    ['cat z.gz z.gz | $gzip --uncompress', join(text, text)],
    ['$gzip -c a z.gz | $gunzip', join(text, packed)],
    ['$gunzip -cf a z.gz', join(text, text)],
    ['cat z.gz a | $gunzip -f', join(text, text)],
    ['$gunzip -f </dev/null', join()],
  ])('%s gives the content', async (line, bytes) => {
    expect(await setUp().sh(line)).toMatchObject({ status: 0, stderr: '', bytes });
  });

  test('the mode and time go there and come back', async () => {
    const { sh, path, read } = setUp();
    chmodSync(path('a'), 0o640);
    await sh('$gzip a && mv a.gz b.gz && $gunzip b.gz');
    expect(statSync(path('b'))).toMatchObject({ mode: 0o100640, mtimeMs: 1000 * TIME });
    expect(read('b')).toEqual(text);
  });

  test('only -N restores the stored name and time', async () => {
    const { sh, path } = setUp({ 'n.gz': gzipNamed('café', text, 86_400) });
    await sh('$gunzip -Nnk n.gz; $gunzip -nN n.gz');
    expect([statSync(path('n')).mtimeMs, statSync(path('café')).mtimeMs]).toEqual([1000 * TIME, 86_400_000]);
  });

  test('-M restores the time alone, and -m leaves it out', async () => {
    const { sh, path } = setUp({ 'n.gz': gzipNamed('stored', text, 86_400) });
    await sh('$gunzip -Mk n.gz; $gunzip -Nm n.gz');
    expect([statSync(path('n')).mtimeMs, statSync(path('stored')).mtimeMs]).toEqual([
      86_400_000,
      1000 * TIME,
    ]);
  });

  test.each(['../out', 'sub/../../out', '$PWD/out'])(
    'the stored name %s stays in the folder',
    async (name) => {
      const { sh, path, read, list, shell } = setUp();
      await shell('mkdir -p d/sub');
      writeFileSync(path('d/n.gz'), gzipNamed(name.replace('$PWD', path('.')), text));
      expect((await sh('$gunzip -Nf d/n.gz')).status).toBe(0);
      expect([read('d/out'), list()]).toEqual([text, ['a', 'd', 'z.gz']]);
    },
  );

  test('-r passes over names that do not fit in silence', async () => {
    const find = 'find d -type f | sort | xargs';
    const line = `mkdir -p d/e; cp a z.gz d/e; $gzip -r d && ${find} && cp a d && $gzip -tr d && $gzip -dr d && ${find}`;
    const stdout = 'd/e/a.gz d/e/z.gz\nd/a d/e/a d/e/z\n';
    expect(await setUp().sh(line)).toMatchObject({ status: 0, stderr: '', stdout });
  });

  test('-l lays out sizes, and -v adds the checksum and time', async () => {
    // A stored block has a known size: 5 bytes more than its content.
    const { sh } = setUp({ 'n.gz': gzipNamed('digits', '123456789', 86_400) });
    expect((await sh('$gzip -l n.gz; $gzip -lNv n.gz; $gzip -lq <n.gz')).stdout.split('\n')).toEqual([
      '         compressed        uncompressed  ratio uncompressed_name',
      '                 39                   9 -55.6% n',
      'method  crc     date  time           compressed        uncompressed  ratio uncompressed_name',
      'defla cbf43926 Jan  2 00:00                  39                   9 -55.6% digits',
      '                 39                   9 -55.6% stdout',
      '',
    ]);
    expect((await sh('$gzip -l n.gz n.gz')).stdout).toMatch(/ 78 +18 .*% \(totals\)\n$/);
  });

  test('tar can use it, and may stop reading early', async () => {
    needs('tar');
    const { sh, read } = setUp({ big: Buffer.alloc(2 ** 24) });
    const line = 'tar -I "$gzip" -cf t.tgz a big && tar -I "$gzip" --occurrence -xOf t.tgz a';
    expect(await sh(line)).toMatchObject({ status: 0, stderr: '', bytes: text });
    expect(gunzipSync(read('t.tgz')).subarray(512, 512 + text.length)).toEqual(text);
  });

  test.each(['$gzip <a', '$gunzip'])('%s keeps compressed data off a terminal', async (line) => {
    const result = await setUp().onTerminal(line).done;
    expect(result).toMatchObject({ status: 1, stdout: expect.stringContaining('a terminal') });
  });

  test.each([
    ['y', 0, text],
    ['n', 2, join('old')],
  ])('on a terminal it asks before overwriting: %s', async (answer, status, content) => {
    const { onTerminal, read } = setUp({ z: 'old' });
    const { child, done, output } = onTerminal('$gunzip z.gz');
    await vi.waitUntil(() => output().includes('(y or n)?'), { timeout: 30_000 });
    child.stdin.write(`${answer}\n`);
    expect([(await done).status, read('z')]).toEqual([status, content]);
  });
});
