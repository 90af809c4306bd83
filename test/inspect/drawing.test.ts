// The calls by which the report and the explorer cut, colour and group what they draw.
import { isUtf8 } from 'node:buffer';
import { constants, deflateRawSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { COST_BANDS, characterLength, costOf, inspect, shareTree } from '../../src/inspect/index.ts';

test("characterLength agrees with Node's validator at every boundary of UTF-8", () => {
  const edges = [0x00, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0];
  const tails = [[], [0x80], [0x41], [0xbf, 0xbf], [0x80, 0xc0], [0x41, 0x80]];
  for (let lead = 0; lead < 256; lead++) {
    for (const rest of [[], ...edges.flatMap((second) => tails.map((tail) => [second, ...tail]))]) {
      const bytes = Uint8Array.of(0x41, lead, ...rest);
      const expected = [1, 2, 3, 4].find((length) => isUtf8(bytes.subarray(1, 1 + length))) ?? 1;
      expect(characterLength(bytes, 1)).toBe(expected);
    }
  }
  expect(() => characterLength(Uint8Array.of(1), 1)).toThrow(/^offset must/);
});

describe('costOf', () => {
  // RFC 1951's fixed code: 8 bits for these literals, and 7 + 5 + 1 for four bytes from seven back.
  const inspection = inspect(deflateRawSync('_abracadabra', { strategy: constants.Z_FIXED }));

  test('gives the bits of the fixed code', () => {
    expect(costOf(inspection, 0, 8)).toEqual({ bits: 64, bitsPerByte: 8, band: 5 });
    expect(costOf(inspection, 8, 4)).toEqual({ bits: 13, bitsPerByte: 3.25, band: 2 });
    expect(costOf(inspection, 12, 0)).toEqual({ bits: 0, bitsPerByte: 0, band: 0 });
  });

  test('begins each band at its bound', () => {
    const bandOf = (bits) => costOf({ bitsPerByte: Float32Array.of(bits) }, 0, 1).band;
    expect(COST_BANDS.map(bandOf)).toEqual([0, 1, 2, 3, 4, 5]);
    expect([0.99, 1.99, 3.99, 5.99, 7.99, 15].map(bandOf)).toEqual([0, 1, 2, 3, 4, 5]);
  });

  test('refuses what is not a stretch of an inspection', () => {
    expect(() => costOf(inspection, 8, 5)).toThrow(/^length must/);
    expect(() => costOf(inspection, -1, 1)).toThrow(/^offset must/);
    expect(() => costOf({}, 0, 0)).toThrow(/^inspection must/);
  });
});

describe('shareTree', () => {
  const source = (name, bits, owner?) => ({ name, package: owner, bytes: bits, bits });
  const attribution = {
    totalBits: 10_000,
    overheadBits: 1000,
    unmappedBits: 0,
    sources: [
      source('node_modules/big/a.js', 5000, 'big'),
      source('src\\main.js', 3990),
      source('node_modules/big/b.js', 4, 'big'),
      source('node_modules/tiny/c.js', 3, 'tiny'),
      source('node_modules/big/d.js', 3, 'big'),
    ],
    packages: [
      { name: 'big', bytes: 5007, bits: 5007 },
      { name: 'tiny', bytes: 3, bits: 3 },
    ],
  };
  const outline = ({ kind, label, bits, children = [] }, indent = '') => [
    `${indent}${kind} ${label} ${bits}`,
    ...children.flatMap((child) => outline(child, `${indent}  `)),
  ];

  test('groups by package, merges what is small and leaves out what is empty', () => {
    expect(outline(shareTree(attribution))).toEqual([
      'total (total) 10000',
      '  package big 5007',
      '    source a.js 5000',
      '    small (small files) 7',
      '  own (outside packages) 3990',
      '    source main.js 3990',
      '  overhead (overhead) 1000',
      '  small (small packages) 3',
    ]);
  });

  test.each([0, 0.0004, 0.45, 1])('has leaves that add up to the file, at a minShare of %d', (minShare) => {
    const leavesOf = (node) => node.children?.flatMap(leavesOf) ?? [node];
    const leaves = leavesOf(shareTree(attribution, { minShare }));
    expect(leaves.reduce((total, { bits }) => total + bits, 0)).toBe(10_000);
    expect(leaves.filter(({ kind }) => kind === 'source')).toHaveLength(
      attribution.sources.filter(({ bits }) => bits >= minShare * 10_000).length,
    );
  });

  test('refuses wrong arguments', () => {
    expect(() => shareTree({})).toThrow(/^attribution must/);
    expect(() => shareTree(attribution, { minShare: 5 })).toThrow(/^minShare must/);
  });
});

test('importing these brings no codec into a bundle', () => {
  const contents = "export { COST_BANDS, characterLength, costOf, layOutTreemap } from 'huffkit/inspect';";
  const stdin = { contents, resolveDir: '.' };
  const [bundle] = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles;
  expect(bundle.contents.length).toBeLessThan(10_000);
});
