import { describe, expect, test, vi } from 'vitest';
import { Bunzip2 } from '../../src/formats/bzip2/index.ts';
import { salvageZip, unzip, ZipReader } from '../../src/formats/zip/index.ts';
import { needs, workspace } from '../support/cli.ts';
import { FUZZ, flipBit } from '../support/codec.ts';
import { describeWithData, readData } from '../support/data.ts';
import { noise, prose, seededRandom } from '../support/random.ts';
import { craft, field, MIXED } from './craft.ts';

const { bytes: ARCHIVE, spans: SPANS, directoryStart } = craft(MIXED, { comment: 'kept' });
const NAMES = SPANS.map(({ name }) => name);
const spanOf = (name) => SPANS.find((span) => span.name === name);

/** Salvages, and checks that the result is an archive in which each entry has the content that it should. */
async function salvaged(bytes) {
  const result = await salvageZip(bytes);
  const files = unzip(result.data);
  expect([...files.keys()]).toEqual(result.recovered);
  expect(result.recovered.filter((name) => !spanOf(name)?.content.equals(files.get(name)))).toEqual([]);
  return result;
}

test('a whole archive loses nothing, and keeps its modes, links, comments and fields', async () => {
  const { data, recovered, lost } = await salvaged(ARCHIVE);
  expect([recovered, lost]).toEqual([NAMES, []]);
  const members = async (bytes) =>
    (await new ZipReader(bytes).entries()).map(({ type, mode, mtime, comment }) => ({
      type,
      mode,
      mtime,
      comment,
    }));
  expect(await members(data)).toEqual(await members(ARCHIVE));
  expect(await new ZipReader(data).comment()).toBe('kept');
  const odd = craft([
    {
      name: Buffer.from([0x93, 0xfa]),
      content: 'x',
      extra: field(0x7777, 'ours'),
      localExtra: field(0x7777, 'local'),
    },
  ]);
  const copy = Buffer.from((await salvageZip(odd.bytes)).data).toString('latin1');
  expect(copy).toMatch(/\x93\xfaww..local.*\x93\xfaww..ours/s);
});

test.each([
  ['alone', ''],
  ['behind a #! line', '#!/usr/bin/env python3\n'],
])(
  'an archive %s that is cut gives exactly the entries that lie wholly before the cut',
  async (_, prefix) => {
    const { bytes, spans } = craft(MIXED, { prefix });
    const everyStep = Array.from({ length: bytes.length / 97 }, (_, index) => 97 * (index + 1));
    const nearEdges = spans.flatMap(({ dataStart, end }) => [
      dataStart,
      dataStart + 12,
      end - 16,
      end - 8,
      end - 1,
      end,
      end + 1,
      end + 5,
    ]);
    for (const cut of FUZZ > 1 ? Array.from(bytes.keys()).slice(97) : [...everyStep, ...nearEdges]) {
      const { recovered, lost } = await salvaged(bytes.subarray(0, cut));
      expect(recovered, `${cut}`).toEqual(spans.filter(({ end }) => end <= cut).map(({ name }) => name));
      const open = spans.filter(({ dataStart, end }) => dataStart <= cut && cut < end);
      expect(
        lost.map(({ name }) => name),
        `${cut}`,
      ).toEqual([...open.map(({ name }) => name), undefined]);
    }
  },
  0,
);

test('a cut directory still gives the modes that it reaches', async () => {
  const { data } = await salvaged(ARCHIVE.subarray(0, directoryStart + 200));
  expect((await new ZipReader(data).entries()).slice(1, 4).map(({ mode }) => mode)).toEqual([
    0o750,
    0o755,
    undefined,
  ]);
});

describe('damage costs only the entries whose data it touches', () => {
  const random = seededRandom(23);
  const damages = {
    'a flipped bit': (at) => [flipBit(ARCHIVE, 8 * at + random(8)), 1],
    'a run of zeros': (at, length) => [Buffer.from(ARCHIVE).fill(0, at, at + length), length],
    'a run of noise': (at, length) => [Buffer.from(ARCHIVE).fill(noise(length, at), at, at + length), length],
    'lost bytes': (at, length) => [
      Buffer.concat([ARCHIVE.subarray(0, at), ARCHIVE.subarray(at + length)]),
      length,
    ],
    'added bytes': (at, length) => [
      Buffer.concat([ARCHIVE.subarray(0, at), noise(length, at), ARCHIVE.subarray(at)]),
      0,
    ],
  };
  test.each(Object.entries(damages))(
    '%s',
    async (kind, damage) => {
      for (let trial = 0; trial < 150 * FUZZ; trial++) {
        const at = random(directoryStart - 300);
        const [bytes, length] = damage(at, 1 + random(300));
        const { recovered, lost } = await salvaged(bytes);
        // Bytes that move take the directory's offsets from an entry that also lost its header.
        const isInPlace = !kind.endsWith('bytes');
        const isTouched = ({ start, dataStart, end }) =>
          at < end && at + length >= (isInPlace ? dataStart : start);
        const missing = NAMES.filter((name) => !recovered.includes(name));
        expect(
          missing.filter((name) => !isTouched(spanOf(name))),
          `${at}+${length}`,
        ).toEqual([]);
        expect(
          lost.map(({ name }) => name),
          `${at}+${length}`,
        ).toEqual(expect.arrayContaining(missing));
      }
    },
    0,
  );

  test('and none, if it is in the directory', async () => {
    for (let at = directoryStart; at < ARCHIVE.length - 40; at += FUZZ > 1 ? 1 : 7) {
      const { recovered } = await salvaged(Buffer.from(ARCHIVE).fill(0, at, at + 40));
      expect(recovered, `${at}`).toEqual(NAMES);
    }
  }, 0);

  test('with no directory either', async () => {
    for (const { name, dataStart, content } of SPANS.filter(({ content }) => content.length > 100)) {
      const { recovered, lost } = await salvaged(
        flipBit(ARCHIVE, 8 * (dataStart + 40)).subarray(0, directoryStart),
      );
      expect(recovered, `${name} of ${content.length}`).toEqual(NAMES.filter((other) => other !== name));
      expect(lost.map((loss) => loss.name)).toEqual([name, undefined]);
    }
  });
});

test('of two names for one entry, it keeps the one that no other entry has, and says so', async () => {
  const { bytes } = craft([
    { name: 'file2', content: '2' },
    { name: 'file3', content: '3' },
  ]);
  const { recovered, lost } = await salvageZip(flipBit(bytes, 8 * (bytes.lastIndexOf('file3') + 4)));
  expect([recovered, lost]).toMatchObject([
    ['file2', 'file3'],
    [{ message: expect.stringMatching(/also called "file2"/) }],
  ]);
});

test('joined archives give the entries of both, and say which were replaced', async () => {
  const first = craft([
    { name: 'a', content: 'old' },
    { name: 'link', content: 'a', mode: 0o120777 },
  ]).bytes;
  const { data, lost } = await salvageZip(
    Buffer.concat([first, craft([{ name: 'a', content: 'new' }]).bytes]),
  );
  expect((await new ZipReader(data).entries()).map(({ name, type }) => `${name} ${type}`)).toEqual([
    'link link',
    'a file',
  ]);
  expect([String(Buffer.from(unzip(data).get('a'))), lost]).toMatchObject([
    'new',
    [{ name: 'a', offset: 0 }],
  ]);
});

test('the bytes that are read grow with the size, even if each entry seems to reach the end', async () => {
  const header = craft([{ name: 'x', content: noise(4000), descriptor: 16 }]).bytes.subarray(0, 4000);
  const bytes = Buffer.concat(Array(2000).fill(header));
  const source = vi.fn((position, length) => bytes.subarray(position, position + length));
  expect((await salvageZip(source, { size: bytes.length })).recovered).toEqual([]);
  expect(source.mock.calls.reduce((sum, [, length]) => sum + length, 0)).toBeLessThan(30 * bytes.length);
});

test('what is no archive, or passes a limit, is refused', async () => {
  await expect(salvageZip(prose(999))).rejects.toMatchObject({ code: 'FORMAT' });
  for (const options of [{ maxEntries: 3 }, { maxOutputLength: 999 }])
    await expect(salvageZip(ARCHIVE, options)).rejects.toMatchObject({ code: 'OUTPUT_LIMIT' });
});

describeWithData('shared/conformance/zip', () => {
  test.each(JSON.parse(readData('conformance/zip/manifest.json')))(
    '$file keeps all that can be read',
    async ({ file }) => {
      const bytes = readData('conformance/zip', file);
      const options = { bzip2: Bunzip2 };
      const entries = await new ZipReader(bytes, options).entries();
      const { data, lost } = await salvageZip(bytes, options);
      const sorted = (names) => [...names].sort();
      expect(sorted(unzip(data, options).keys())).toEqual(
        sorted(entries.filter(({ obstacle }) => !obstacle).map(({ name }) => name)),
      );
      expect(lost.map(({ name }) => name)).toEqual(
        entries.filter(({ obstacle }) => obstacle).map(({ name }) => name),
      );
    },
  );
});

describe('the command', () => {
  const CUT = ARCHIVE.subarray(0, spanOf('link').start - 30);

  test('is what unzip and test advise, and writes an archive that Info-ZIP reads', async () => {
    needs('unzip');
    const { shell } = workspace({
      'cut.docx': CUT,
      'zeroed.zip': Buffer.from(craft(MIXED).bytes).fill(0, craft(MIXED).bytes.length - 18),
    });
    for (const line of ['unzip cut.docx', 'test zeroed.zip', 'repair cut.docx'])
      expect(await shell(`huffkit ${line}`)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('huffkit repair --salvage'),
      });
    expect(await shell('huffkit repair --salvage cut.docx')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/"nested-in-blocks.zip" is cut short.*Recovered 18 entries/s),
    });
    expect(await shell('unzip -tqq cut.salvaged.docx && unzip -Z1 cut.salvaged.docx | wc -l')).toMatchObject({
      status: 0,
      stdout: '18\n',
    });
  });

  test('knows an archive that comes through a pipe, or has lost its start', async () => {
    const { run } = workspace({ blank: Buffer.from(ARCHIVE).fill(0, 0, 100) });
    expect([...unzip((await run(['repair', '--salvage'], CUT)).bytes).keys()]).toEqual(NAMES.slice(0, 18));
    expect([...unzip((await run(['repair', '--salvage', '-c', 'blank'])).bytes).keys()]).toEqual(
      NAMES.slice(1),
    );
    expect((await run(['repair', '--salvage', '-q'], ARCHIVE)).status).toBe(0);
    expect((await run(['repair', '--salvage', '--filler', '_', 'blank'])).stderr).toMatch(
      /--filler and --map cannot/,
    );
  });
});
