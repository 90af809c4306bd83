import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

/** Bytes that `names` from `entry` add to a page, minified and gzipped. `entry` is resolved from `folder`. */
export function bundleSize(names: string, entry: string, folder: string): number {
  const { outputFiles, warnings } = buildSync({
    stdin: { contents: `export { ${names} } from '${entry}';`, resolveDir: folder },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  if (warnings.length > 0) throw new Error(`Bundling ${entry} gives a warning: ${warnings[0].text}`);
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}
