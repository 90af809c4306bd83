// The linter's layer rule, tried on a made-up tree that has folders which its configuration never names.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, posix, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { workspace } from './support/cli.ts';

const BASE = ['src/core/a.ts', 'src/codes/index.ts', 'src/codes/b/a.ts'];
const FORMATS = [
  'src/formats/list.ts',
  'src/formats/gzip/index.ts',
  'src/formats/zip/a.ts',
  'src/formats/novel/a.ts',
  'src/formats/huf/b/c/a.ts',
];
const MIDDLE = [
  'src/seek/a.ts',
  'src/inspect/b/a.ts',
  'src/index.ts',
  'src/compat/a.ts',
  'src/novel/a.ts',
  'src/novel/b/c/d/a.ts',
];
const NODE = ['node:fs', 'src/node/b/a.ts'];
const TARGETS = [...BASE, ...FORMATS, ...MIDDLE, ...NODE, 'src/cli/a.ts'];

/** For a file of each layer, those of the targets that it may import. */
const ALLOWED = {
  'src/core/x.ts': ['src/core/a.ts'],
  'src/codes/x.ts': BASE,
  'src/codes/novel/x.ts': BASE,
  'src/formats/gzip/x.ts': [...BASE, 'src/formats/gzip/index.ts'],
  'src/formats/huf/d/e/x.ts': [...BASE, 'src/formats/huf/b/c/a.ts'],
  'src/formats/zip/x.ts': [...BASE, 'src/formats/gzip/index.ts', 'src/formats/zip/a.ts'],
  'src/formats/novel/x.ts': [...BASE, 'src/formats/novel/a.ts'],
  'src/formats/x.ts': [...BASE, ...FORMATS],
  'src/seek/x.ts': [...BASE, ...FORMATS, 'src/seek/a.ts'],
  'src/inspect/c/x.ts': [...BASE, ...FORMATS, 'src/inspect/b/a.ts'],
  'src/x.ts': [...BASE, ...FORMATS, 'src/seek/a.ts', 'src/index.ts'],
  'src/compat/x.ts': ['src/codes/index.ts', 'src/formats/gzip/index.ts', 'src/index.ts', 'src/compat/a.ts'],
  'src/novel/x.ts': [...BASE, 'src/novel/a.ts', 'src/novel/b/c/d/a.ts'],
  'src/novel/e/f/g/x.ts': [...BASE, 'src/novel/a.ts', 'src/novel/b/c/d/a.ts'],
  'src/node/x.ts': [...BASE, ...FORMATS, ...MIDDLE, ...NODE],
  'src/cli/b/x.ts': TARGETS,
  'web/src/b/x.ts': [],
};

function specifier(file, target) {
  if (target.startsWith('node:')) return target;
  return posix.relative(posix.dirname(file), target).replace(/^(?!\.)/, './');
}

test.each([["import 'PATH';"], ["export type * from 'PATH';"], ["await import('PATH');"]])(
  'each layer may use only its own list in %s',
  (statement) => {
    const { path } = workspace();
    for (const name of ['biome.json', 'scripts/layers.grit', '.gitignore']) cpSync(name, path(name));
    // The linter lets types be taken from node:*, as they leave nothing in a bundle.
    const tried = (targets) =>
      targets.filter((target) => !(statement.includes('type') && target === 'node:fs'));
    const targets = tried(TARGETS);
    for (const file of Object.keys(ALLOWED)) {
      mkdirSync(dirname(path(file)), { recursive: true });
      writeFileSync(
        path(file),
        targets.map((target) => statement.replace('PATH', specifier(file, target))).join('\n'),
      );
    }
    const { stdout } = spawnSync(
      process.execPath,
      [
        resolve('node_modules/@biomejs/biome/bin/biome'),
        'lint',
        '--reporter=github',
        '--max-diagnostics=none',
      ],
      { cwd: path(''), encoding: 'utf8' },
    );
    const passed = (file) =>
      targets.filter((_, index) => !stdout.includes(`${path(file)},line=${index + 1},`));
    for (const [file, allowed] of Object.entries(ALLOWED))
      expect.soft(passed(file), file).toEqual(tried(allowed));
  },
);
