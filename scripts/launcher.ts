import { writeFileSync } from 'node:fs';
import type { Rolldown } from 'tsdown';

const LAUNCHER = `#!/usr/bin/env node
import { createRequire } from 'node:module';

createRequire(import.meta.url)('./cli/main.cjs');
`;

/** A bundler plugin that writes the file that package.json names as the command. */
export const launcher: Rolldown.Plugin = {
  name: 'launcher',
  writeBundle: () => writeFileSync('dist/cli.js', LAUNCHER, { mode: 0o755 }),
};
