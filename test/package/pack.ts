// Packs the built package once, and installs it in a project outside the checkout.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';

const npm = (args, cwd) => execFileSync('npm', args, { cwd, encoding: 'utf8', stdio: 'pipe' });

/** npm 10 runs `prepare` despite --ignore-scripts, so it packs a copy that has no such script. */
function pack(root, scratch) {
  const copy = join(scratch, 'checkout');
  cpSync(root, copy, { recursive: true, filter: (path) => !/^(node_modules|\.git)$/.test(basename(path)) });
  const manifest = JSON.parse(readFileSync(join(copy, 'package.json'), 'utf8'));
  delete manifest.scripts.prepare;
  writeFileSync(join(copy, 'package.json'), JSON.stringify(manifest, null, 2));
  npm(['pack', '--ignore-scripts', '--pack-destination', scratch], copy);
  return join(scratch, `${manifest.name}-${manifest.version}.tgz`);
}

export default function setup({ config, provide }) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'huffkit-package-')));
  const tarball = pack(config.root, scratch);
  const project = join(scratch, 'project');
  cpSync(join(import.meta.dirname, 'consumer'), project, { recursive: true });
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  npm(['install', '--offline', '--no-audit', '--no-fund', tarball], project);
  provide('tarball', tarball);
  provide('project', project);
  return () => rmSync(scratch, { recursive: true });
}
