// Exercises from well-known courses, typed as their books print them.
import { expect, test } from 'vitest';
import { workspace } from '../support/cli.ts';

const SIX = 'a=.45 b=.13 c=.12 d=.16 e=.05 f=.09';
const TABLE = 'symbol,weight,codeword\na,5,1\nb,2,01\nc,1,00\n';

const run = (line) => workspace({ 't.csv': TABLE }).shell(`huffkit ${line}`);
const json = async (line) => JSON.parse((await run(`${line} --json`)).stdout);
const codewordsIn = ({ symbols }) => symbols.map(({ codeword }) => codeword).join(' ');

test.each([
  [`${SIX} --codewords merge`, '0 101 100 111 1100 1101'],
  [`${SIX} --lighter 1`, '1 010 011 000 0011 0010'],
  [SIX, '0 100 101 110 1110 1111'],
  ['a=0.34 b=0.32 c=0.25 d=0.09', '00 01 10 11'],
  ['.25 .25 .2 .15 .15 --arity 3', '0 1 20 21 22'],
  ['--lengths 1,2,3,3', '0 10 110 111'],
  ['--lengths 2 1 2 1 --arity 3', '20 0 21 1'],
  ['--code t.csv', '1 01 00'],
  ['--code a=1 b=01 c=00', '1 01 00'],
  ['-w a=45 b=13 c=12', '0 10 11'],
])('code %s gives %s', async (line, codewords) => {
  expect(codewordsIn(await json(`code ${line}`))).toBe(codewords);
});

test.each([
  ['symbols-first', 0.16],
  ['trees-first', 1.36],
])('--ties %s gives a variance of %d', async (rule, variance) => {
  expect(await json(`code .4 .2 .2 .1 .1 --ties ${rule}`)).toMatchObject({
    averageLength: 2.2,
    variance,
    efficiency: expect.closeTo(0.9645, 4),
  });
});

test.each([
  [
    'code a=0.9 b=0.1 --block 2',
    0,
    /1\.29 bits a block[\s\S]*\n1 +1 +1\n2 +1\.29 +0\.645\nEntropy +0\.469\n/,
  ],
  ['code a1=.95 a2=.02 a3=.03 --block 2', 0, /"a1 a1" +0\.9025[\s\S]*1\.2215 bits a block/],
  ['code a=0.9 b=0.1 --block 2 --encode aaab', 0, /^010\n/],
  ["code sun=3 rain=1 --block 2 --encode 'sun sun  sun rain'", 0, /^010\n/],
  ['code sun=3 rain=1 --block 2 --decode 010', 0, /^sun sun sun rain\n/],
  ['code ab=3 cd=2 e=1 --block 2 --encode cdabe', 0, /^10011\n/],
  ['code a=2 b=4 c=3 d=3 --steps --tree', 0, /\n├─0─ \(5\)\n[\s\S]*\n└─1─ \(7\)\n/],
  ['code 1/3 1/4 1/6 1/4 --steps', 0, /c:1\/6 \+ d:0\.25 -> \[1\]:5\/12/],
  ['code .1 .2 .7 --steps', 0, /a:0\.1 \+ b:0\.2 -> \[1\]:0\.3\n/],
  [
    'code 4 3 2 1 --arity 3 --steps --tree',
    0,
    /\[dummy\]:0 \+ d:1 \+ c:2[\s\S]*1\.3 digits a symbol[\s\S]*└─2─/,
  ],
  ['code 4 3 2 1 --arity 3 --decode 2110', 0, /^dba\n/],
  [
    'code A=15 B=7 C=6 D=6 E=5 -m shannon-fano --steps',
    0,
    /^Step 1\n {2}0 {2}A B {2}\(22\)\n {2}1 {2}C D E {2}\(17\)/,
  ],
  [
    'code --lengths 1,2,2,3',
    3,
    /Kraft's inequality forbids[\s\S]*9\/8 = 1\.125[\s\S]*3 bits: 1 needed.* 0\./,
  ],
  ['code --code t.csv --decode 10100', 0, /^abc\n/],
  ['code --code e=.,t=-. --encode tee', 0, /^-\.\.\.\n/],
  ['code --code a=0,b=10 --tree', 0, /3\/4[\s\S]*•\n├─0─ a 0\n└─1─ •\n {5}└─0─ b 10/],
  ["code --code a=0,b=10 -w 'a=1 b=3'", 0, /1\.75 bits a symbol/],
  ["code --code a=0,b=1 -w 'a=0 b=0'", 0, /\na +0 +0\.0% /],
  ['code --lengths a=1,b=1 --csv', 0, /^symbol,length,codeword\na,1,'0\n/],
  [
    "check 0 1 20 21 --arity 3 -w '4 3 2 1'",
    0,
    /^Valid[\s\S]*1\.3 digits[\s\S]*Variance +0\.21[\s\S]*Efficiency +89\.6%/,
  ],
  ["check 0 1 20 21 --arity 3 -w '1 2 3 4'", 5, /Repaired\na +0 +20\n/],
  ["check b=0 a=10 c=11 -w '.5 .25 .25'", 0, /^Valid/],
  ["code --code x=0,y=10,z=11 -w '2 1 1'", 0, /Cost +6 bits/],
  ['code A-0.4 B-0.6', 0, /B +0\.6 +60/],
  ['check 0 2 02 --arity 3 --decode 02', 3, /02 has 2 readings/],
])('%s', async (line, status, stdout) => {
  expect(await run(line)).toMatchObject({ status, stdout: expect.stringMatching(stdout), stderr: '' });
});

test.each([
  ['code -w t.csv --decode 10100', 0, /own codewords, give it to --code/],
  ['code t.csv', 0, /use --weights/],
  ['code ab=1 cd=1 --block 2 --by char', 0, /blocks of 2 already/],
  ['code a=1 b=1 --block 2 --encode aba', 1, /whole block of 2/],
  ['code a=1 b=1 --block 21', 1, /--block 21 is too much/],
  ['code --code a=0,b=01', 1, /no prefix code.*huffkit check/],
  ["code --code a=0,b=1 -w 'a=1 c=1'", 1, /c has a weight but no codeword/],
  ["check 0 10 110 111 -w '2 1 1'", 1, /3 weights for 4 symbols/],
  ['check 0 1 2', 1, /--arity/],
  ['code 1 2 --arity 3 --decode 3', 2, /0 to 2/],
  ['code 1 2 --arity 3 -m fixed', 2, /--arity is for --method huffman/],
  ['code 1 2 --arity 3 --max-length 2', 2, /--max-length cannot/],
  ['code 1 2 --lighter 1 --codewords canonical', 2, /--lighter is for/],
  ['code --lengths 1,1 --ties trees-first', 2, /cannot be used with/],
  ['code --text ab --layout rows', 2, /--layout is for a table/],
])('%s says why', async (line, status, stderr) => {
  expect(await run(line)).toMatchObject({ status, stderr: expect.stringMatching(stderr) });
});
