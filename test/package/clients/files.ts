// The files that the clients read, and checks of those that they write. None of it uses huffkit.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { crc32, deflateSync, inflateSync } from 'node:zlib';
import { expect } from 'vitest';
import { chunked, noise, prose, skewed } from '../../support/random.ts';

const WIDTH = 300;
const HEIGHT = 200;
const RGB = skewed(3 * WIDTH * HEIGHT, 1, 40);
const RGBA = Uint8Array.from([...chunked(RGB, [3])].flatMap((pixel) => [...pixel, 255]));
const MEMBERS = { prose: prose(400_000), noise: noise(70_000), empty: new Uint8Array(0) };

const uint32 = (value) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');

function png() {
  const chunk = (type, ...parts) => {
    const body = Buffer.concat([Buffer.from(type), ...parts]);
    return Buffer.concat([uint32(body.length - 4), body, uint32(crc32(body))]);
  };
  const rows = [...chunked(RGB, [3 * WIDTH])].flatMap((row) => [Buffer.of(0), row]);
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', uint32(WIDTH), uint32(HEIGHT), Buffer.of(8, 2, 0, 0, 0)),
    chunk('IDAT', deflateSync(Buffer.concat(rows))),
    chunk('IEND'),
  ]);
}

/** The same bytes as a grey image, in one strip that has padding after its zlib data. */
function tiff() {
  const strip = Buffer.concat([deflateSync(RGB), Buffer.from('padding!')]);
  const tags = {
    256: 3 * WIDTH,
    257: HEIGHT,
    258: 8,
    259: 8,
    262: 1,
    273: 8,
    277: 1,
    278: HEIGHT,
    279: strip.length,
  };
  const entries = Object.entries(tags).flatMap(([tag, value]) => [tag * 0x1_0000 + 4, 1, value].map(uint32));
  return Buffer.concat([
    Buffer.from('MM\0*'),
    uint32(8 + strip.length),
    strip,
    Buffer.of(0, Object.keys(tags).length),
    ...entries,
    uint32(0),
  ]);
}

const gitIn =
  (cwd) =>
  (command, input = '') =>
    execFileSync('git', ['-c', 'user.name=A', '-c', 'user.email=a@example.com', ...command.split(' ')], {
      cwd,
      input,
      env: { PATH: process.env.PATH },
      stdio: 'pipe',
    });

const zipfile = (cwd, ...args) => execFileSync('python3', ['-m', 'zipfile', ...args], { cwd });

export function writeInputs(folder) {
  const [source, repository] = ['source', 'repository'].map((name) => join(folder, name));
  for (const path of [source, repository]) {
    mkdirSync(path, { recursive: true });
    gitIn(path)('init -b main');
  }
  const git = gitIn(source);
  // Versions that differ little, so that the pack has deltas.
  for (const cut of [2000, 1000, 0]) {
    for (const [name, content] of Object.entries(MEMBERS))
      writeFileSync(join(source, name), content.subarray(cut));
    git('add .');
    git('commit -m version');
  }
  writeFileSync(
    join(repository, '.git/objects/pack/pack-in.pack'),
    git('pack-objects --stdout --revs', 'main\n'),
  );
  writeFileSync(join(repository, '.git/refs/heads/main'), git('rev-parse main'));
  zipfile(source, '-c', '../in.zip', ...Object.keys(MEMBERS));
  writeFileSync(join(folder, 'in.png'), png());
  writeFileSync(join(folder, 'in.tiff'), tiff());
}

function pdfStreams(file) {
  const streams = file.toString('latin1').matchAll(/\/Length (\d+)[^>]*>>\nstream\n/g);
  return Array.from(streams, ({ 0: start, 1: length, index }) =>
    inflateSync(file.subarray(index + start.length).subarray(0, Number(length))),
  );
}

export function checkOutputs(folder) {
  const read = (path) => readFileSync(join(folder, path));
  zipfile(folder, '-e', 'out.zip', 'unzipped');
  for (const [name, content] of Object.entries(MEMBERS)) {
    expect(read(`unzipped/${name}`)).toEqual(content);
    expect(read(`repository/${name}`)).toEqual(content);
  }

  const streams = pdfStreams(read('out.pdf'));
  expect(streams.filter((stream) => stream.equals(RGB))).toHaveLength(1);
  expect(streams.join()).toContain('<48656C6C6F> Tj');

  // This copy of upng-js has the real pako.
  const UPNG = createRequire(import.meta.url)('upng-js');
  expect(read('out.rgba')).toEqual(RGBA);
  expect(new Uint8Array(UPNG.toRGBA8(UPNG.decode(read('out.png')))[0])).toEqual(RGBA);
  expect(read('out.raster')).toEqual(RGB);

  const git = gitIn(join(folder, 'repository'));
  git('fsck --strict');
  expect(String(git('verify-pack -v .git/objects/pack/pack-in.idx'))).toContain('chain length = 1');
  expect(git('show main:added')).toEqual(read('in.png'));
}
