// A small site with the faults that an account of a build should show, built by real bundlers.
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import { buildSync } from 'esbuild';
import { build } from 'vite';
import webpack from 'webpack';
import { noise } from './random.ts';

/** A loop, so that no minifier moves the code into its caller. */
function library(seed) {
  const steps = Array.from(noise(60, seed), (byte) => `to = to.replace(/${byte}/, to[at + ${byte}]);`).join(
    '\n',
  );
  return `export function say(to) { for (let at = 0; at < to.length; at++) { if (at > 9) return say(to.slice(1));\n${steps} } return to; }`;
}

const SOURCES = {
  'src/main.js': `import { h, render } from 'preact'; import { say } from 'twice'; import { greet } from '@scope/outer';
    import cities from './cities.json'; import './style.css';
    render(h('p', null, say(greet(location.hash))), document.body); console.log(cities[location.hash]);
    import('./chart.js').then(({ draw }) => draw());`,
  'src/chart.js': `import { hierarchy, pack, treemap } from 'd3-hierarchy';
    export const draw = () => console.log(treemap()(hierarchy(window.data)), pack());`,
  'src/cities.json': JSON.stringify(
    Array.from(noise(400), (byte, id) => ({ city: `Town ${id}`, people: byte * 997 })),
  ),
  'src/style.css': 'body { margin: 0; color: rebeccapurple }\np { padding: 1em }',
  'node_modules/twice/index.js': library(1),
  'node_modules/@scope/outer/index.js': `import { say } from 'twice'; export const greet = (name) => say(name.trim());`,
  'node_modules/@scope/outer/node_modules/twice/index.js': library(2),
};

/** Writes the project. `path` gives the place of each name. */
export function writeProject(path, changes = {}) {
  for (const [name, text] of Object.entries({ ...SOURCES, ...changes })) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), text);
  }
  for (const name of ['preact', 'd3-hierarchy']) {
    // With their own maps beside them, bundlers would name the sources of the sources.
    const filter = (file) => !file.endsWith('.map');
    cpSync(`node_modules/${name}`, path(`node_modules/${name}`), { recursive: true, filter });
  }
}

/** Each builds the project into `dist`. `maps` is `'linked'`, `'inline'` or `'hidden'`. */
export const BUNDLERS = {
  esbuild: (path, maps) =>
    buildSync({
      absWorkingDir: path(''),
      entryPoints: ['src/main.js'],
      outdir: 'dist',
      entryNames: '[name]-[hash]',
      chunkNames: 'chunks/[name]-[hash]',
      bundle: true,
      splitting: true,
      format: 'esm',
      minify: true,
      metafile: true,
      sourcemap: maps === 'hidden' ? 'external' : maps,
    }).metafile,
  vite: (path, maps) =>
    build({
      root: path(''),
      configFile: false,
      logLevel: 'silent',
      build: { sourcemap: maps === 'linked' || maps, rolldownOptions: { input: path('src/main.js') } },
    }),
  webpack: (path, maps) =>
    promisify(webpack)({
      context: path(''),
      mode: 'production',
      entry: './src/main.js',
      experiments: { css: true },
      devtool: { linked: 'source-map', inline: 'inline-source-map', hidden: 'hidden-source-map' }[maps],
      output: { path: path('dist'), filename: '[name].[contenthash].js' },
    }),
};
