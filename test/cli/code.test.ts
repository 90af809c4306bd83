import { describe, expect, test } from 'vitest';
import { countSymbols } from '../../src/codes/index.ts';
import { workspace } from '../support/cli.ts';

const SIX = 'a=45 b=13 c=12 d=16 e=9 f=5'.split(' ');
const AWKWARD = 'aA ,;"\'\n\r\t=+-@\\<&>\x1b\x9b\u202e😀é0';

const code = (args, input?) => workspace().run(['code', ...args], input);
const json = async (args, input?) => JSON.parse((await code([...args, '--json'], input)).stdout);
const weightsIn = ({ symbols }) => new Map(symbols.map(({ symbol, weight }) => [symbol, weight]));

describe('building', () => {
  test('prints the table and the figures', async () => {
    const { status, stdout } = await code(SIX);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^a +45 +45.0% +1 +0$/m);
    expect(stdout).toMatch(/Average length +2.24 .*\nEntropy +2.2199 .*\n.*300\nSaving +25.3%/);
  });

  test.each([
    ['--method fixed a=45 b=13 c=12 d=16 e=9 f=5', 300],
    ['--method one-leaf-a-level a=45 b=13 c=12 d=16 e=9 f=5', 234],
    ['--method shannon-fano A=15 B=7 C=6 D=6 E=5', 89],
    ['--max-length 4 a=1 b=1 c=2 d=3 e=5 f=8 g=13 h=21', 135],
    ['--text aaa', 3],
  ])('%s costs %d', async (line, cost) => {
    expect((await json(line.split(' '))).cost).toBe(cost);
  });

  test('shows the merges', async () => {
    const { stdout } = await code([...SIX, '--steps']);
    expect(stdout).toContain('queue  f:5  e:9  c:12  b:13  d:16  a:45\n  join   f:5 + e:9 -> [1]:14');
    expect(stdout).toContain('a:45 + [4]:55 -> [5]:100');
  });

  test.each([
    ['a=1 b=1 c=1 --max-length 1', 1, '--max-length'],
    ['a=0', 1, 'nothing to code'],
    ['missing.txt', 1, 'missing.txt: Cannot read'],
    ['a=1 b=1 --encode abz', 1, 'Symbol 3 of the message, z,'],
    ['a=2 b=1 c=1 --decode 0101', 1, 'cut off: it would start at bit 4 of 4.'],
    ['a=1 --decode 010', 1, 'No codeword fits: it would start at bit 2 of 3.'],
    ['a=1e308 b=1e308', 1, 'too large'],
    ['a=1 b', 2, "'b' is not a pair"],
    ['a=1 --text b', 2, 'one source'],
    ['a=1 --tree png', 2, 'text, svg, dot'],
    ['a=1 --decode 012', 2, '0 and 1'],
    ['a=1 --steps -m fixed', 2, 'huffman only'],
  ])('refuses %s', async (line, status, reason) => {
    expect(await code(line.split(' '))).toMatchObject({
      status,
      stdout: '',
      stderr: expect.stringContaining(reason),
    });
  });
});

describe('counting', () => {
  test('names bytes so that no two blocks clash', async () => {
    const input = Buffer.from('\\xE9\xe9\xe9\\xE9', 'latin1');
    const names = [...weightsIn(await json(['--block', '5'], input)).keys()];
    expect(names).toEqual(['\\x5CxE9\\xE9', '\\xE9\\x5CxE9']);
  });

  test.each([
    ['word', 'word', 1],
    ['word', 'word', 3],
    ['char', 'codePoint', 2],
  ] as const)('by %s (%s) in blocks of %d, chunks make no difference', async (unit, by, blockSize) => {
    // A file is read a mebibyte at a time: the first cut follows an apostrophe, the second splits an emoji.
    const filler = (length) => 'many words '.repeat(2 ** 17).slice(0, length);
    const text = `${filler(2 ** 20 - 5)} don't${filler(2 ** 20 - 3)}😀 end`;
    const { stdout } = await workspace({ text }).run([
      'code',
      'text',
      '--by',
      unit,
      '--block',
      `${blockSize}`,
      '--json',
    ]);
    expect(weightsIn(JSON.parse(stdout))).toEqual(countSymbols(text, { by, blockSize }));
  });

  test('says what to do with a file that is not text', async () => {
    expect((await code(['--by', 'char'], Buffer.of(97, 0xc3))).stderr).toContain(
      'stdin: Not UTF-8 text. Use --by byte.',
    );
  });
});

describe('messages', () => {
  test.each([
    [['A=1', 'C=1', 'G=1', 'T=1'], 'ACGTAA', '000110110000'],
    [['yes=2', 'no=1', 'maybe=1'], 'no yes maybe', '10011'],
    [['--text', 'é', '--by', 'byte'], 'éé', '0101'],
  ])('with %j, %s is %s', async (args, message, bits) => {
    expect((await code([...args, '--encode', message])).stdout).toBe(`${bits}\n`);
    expect((await code([...args, '--decode', bits])).stdout).toBe(`${message}\n`);
  });
});

describe('output', () => {
  test.each(['--csv', '--json'])('%s feeds back into check and --weights', async (flag) => {
    const everyByte = Buffer.from(Array.from({ length: 300 }, (_, index) => index % 256));
    for (const [args, input] of [
      [['--text', AWKWARD]],
      [[], everyByte],
      [['--text', '1 22 007 22', '--by', 'word']],
    ] as const) {
      const table = (await code([...args, flag], input)).bytes;
      expect(await workspace().run(['check', '-q'], table)).toMatchObject({ status: 0, stderr: '' });
      expect(await json(['--weights', '-'], table)).toEqual(await json(args, input));
    }
  });

  test.each(['--steps --tree', '--tree svg', '--tree dot', '--json'])(
    '%s has no control codes',
    async (flags) => {
      const { stdout } = await code(['--text', AWKWARD, ...flags.split(' ')]);
      expect(stdout).toContain('😀');
      expect(stdout.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
    },
  );

  test('aligns wide characters', async () => {
    expect((await code(['漢=1', 'a=1'])).stdout).toContain(
      '\n漢           1  50.0%       1  0\na            1',
    );
  });

  test('draws a tree as text, with the flag before the pairs', async () => {
    expect((await code(['--tree', 'a=2', 'b=1', 'c=1'])).stdout).toContain(
      '(4)\n├─0─ a (2) 0\n└─1─ (2)\n     ├─0─ b (1) 10\n     └─1─ c (1) 11\n',
    );
  });

  test('keeps symbols as text in SVG and DOT', async () => {
    const pairs = ['<b>&lt;=1', '\\N=1', '--tree'];
    expect((await code([...pairs, 'svg'])).stdout).toContain('>&lt;b&gt;&amp;lt;</text>');
    const { stdout } = await code([...pairs, 'dot']);
    expect(stdout).toContain('label="<b>&amp;lt;\\n1\\n0"');
    expect(stdout).toContain('label="\\\\N\\n1\\n1"');
  });

  test('draws a tree thousands of levels deep, and ends quietly at a closed pipe', async () => {
    const rows = Array.from({ length: 4000 }, (_, index) => `s${index},1\n`).join('');
    const { shell } = workspace({ 'w.csv': rows });
    const line = 'huffkit code -w w.csv -m one-leaf-a-level --tree';
    expect((await shell(`${line} svg | tail -1`)).stdout).toBe('</svg>\n');
    expect(await shell(`${line} | head -1`)).toMatchObject({ status: 141, stderr: '' });
  });
});

test('a word that names no file points to --text', async () => {
  expect(await code(['abracadabra'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/use --text.\n$/),
  });
  expect((await code(['missing.txt'])).stderr).toMatch(/no such file or directory.\n$/);
});
