// Compiles programs against the published types.
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { ENTRIES, installedApart, PROJECT, run, runNode, tool } from './project.ts';

const COMPILERS = {
  oldest: () => installedApart('toolchains', 'typescript-oldest/bin/tsc'),
  current: () => tool('tsc'),
  newest: () => installedApart('toolchains', 'typescript-newest/bin/tsc'),
};

function compile(compiler, flags) {
  const types = flags.includes('--types') ? resolve('node_modules/@types') : 'none';
  return run(process.execPath, [
    COMPILERS[compiler](),
    '--strict',
    '--skipDefaultLibCheck',
    ...flags.split(' '),
    '--typeRoots',
    types,
  ]);
}

const STRICTER = '--noEmit --exactOptionalPropertyTypes --noUncheckedIndexedAccess --target es2022';

test.each([
  ['a page, without Node types', 'typed.ts typed-dom.ts --module preserve --lib es2022,dom'],
  ['a worker, without the DOM', 'typed.ts --module preserve --lib es2022,webworker'],
  [
    'Node, without the DOM',
    'typed.ts typed-node.ts typed-mixed.ts --module nodenext --lib es2022 --types node',
  ],
])('the published types compile for %s', async (_consumer, flags) => {
  expect(await compile('current', `${STRICTER} ${flags}`)).toBe('');
});

beforeAll(() => {
  const write = (name, entries) =>
    writeFileSync(
      join(PROJECT, 'commonjs', name),
      `${entries.map((entry, index) => `import * as m${index} from '${entry}';\n`).join('')}
      import './program';
      export const modules = [${entries.map((_, index) => `m${index}`)}];`,
    );
  write('all.ts', ENTRIES);
  write(
    'portable.ts',
    ENTRIES.filter((entry) => entry !== 'huffkit/node'),
  );
});

// The checkout's @types/node is too new for the oldest compiler, and slow to check with the current one.
test.each([
  ['oldest', 'portable', '--module commonjs'],
  ['current', 'portable', '--module commonjs'],
  ['current', 'all', '--module commonjs --target es2020 --types node --skipLibCheck'],
  ['current', 'all', '--module node16 --types node --skipLibCheck'],
  ['newest', 'all', '--module commonjs --types node'],
  ['newest', 'all', '--module nodenext --types node'],
])(
  'the %s TypeScript compiles %s entry points with %s, and the output runs',
  async (compiler, file, flags) => {
    const outDir = `commonjs/out/${compiler}${flags.replaceAll(' ', '')}`;
    expect(await compile(compiler, `commonjs/${file}.ts --outDir ${outDir} ${flags}`)).toBe('');
    expect(await runNode(`${outDir}/${file}.js`)).toEqual({
      size: 4,
      codeword: '0',
      format: 'gzip',
      text: 'pako',
      isOurs: true,
    });
  },
);
