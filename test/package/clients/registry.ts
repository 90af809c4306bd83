// A registry on loopback that holds the packages installed here, so that `npm install` runs for real, offline.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, dirname, join } from 'node:path';
import { LOOPBACK } from '../../../src/cli/explore/site-server.ts';

const readJson = (...path) => JSON.parse(readFileSync(join(import.meta.dirname, ...path), 'utf8'));

/** Large, and never loaded. */
const LEFT_OUT = ['node_modules', '*.map', '*.d.ts', 'pdf-lib/dist', 'pdf-lib/src', 'pdf-lib/ts3.4'];

function pack(folder) {
  const path = join(import.meta.dirname, folder);
  const args = [
    '-c',
    ...LEFT_OUT.map((pattern) => `--exclude=${pattern}`),
    '-C',
    dirname(path),
    basename(path),
  ];
  return execFileSync('tar', args, { maxBuffer: Infinity });
}

export async function startRegistry() {
  const folders = Object.keys(readJson('package-lock.json').packages).filter(Boolean);
  const manifests = folders.map((folder) => readJson(folder, 'package.json'));
  const server = createServer((request, response) => {
    const name = decodeURIComponent(request.url.slice(1));
    if (name.endsWith('.tgz')) return response.end(pack(folders[Number.parseInt(name, 10)]));
    const versions = manifests.flatMap((manifest, index) =>
      manifest.name === name
        ? [[manifest.version, { ...manifest, dist: { tarball: `${url}${index}.tgz` } }]]
        : [],
    );
    response.statusCode = versions.length > 0 ? 200 : 404;
    response.end(JSON.stringify({ name, 'dist-tags': {}, versions: Object.fromEntries(versions) }));
  });
  await once(server.listen(0, LOOPBACK), 'listening');
  const url = `http://${LOOPBACK}:${server.address().port}/`;
  return { url, close: () => server.close() };
}
