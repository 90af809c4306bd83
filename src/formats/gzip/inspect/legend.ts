import { allBytes, type Legend } from '../../common/inspector.ts';
import type { DeflateBlock, DeflateMember } from './parts.ts';

/** What each of `count` symbols stands for. After the first two groups, each has an extra bit more (RFC 1951, 3.2.5). */
function nameRanges(noun: string, count: number, first: number, groupSize: number, most: number): string[] {
  let next = first;
  return Array.from({ length: count }, (_, index) => {
    const least = next;
    next += 2 ** Math.max(0, Math.floor(index / groupSize) - 1);
    return next - least === 1 ? `${noun} ${least}` : `${noun} ${least}–${Math.min(next - 1, most)}`;
  });
}

const deflateLegend = (title: string): Legend<DeflateBlock, DeflateMember> => ({
  title,
  takesDictionary: true,
  columns: {
    'header bits': (block) => block.headerBits,
    literals: (block) => block.literals,
    matches: (block) => block.matches,
  },
  shares: (_, total) => [
    ['literals', total((block) => block.literals), total((block) => block.literalBits)],
    ['matches', total((block) => block.matches), total((block) => block.matchBits)],
    ['block headers and codes', total(({ count = 1 }) => count), total((block) => block.headerBits)],
  ],
  codes({ litlenLengths, distanceLengths }, number, previous) {
    // Blocks in a row that have the same codes share them.
    if (!litlenLengths || litlenLengths === previous?.litlenLengths) return [];
    const litlens = [...allBytes(), 'end of block', ...nameRanges('length', 28, 3, 4, 257), 'length 258'];
    return [
      [`Block ${number}: literal and length code`, litlenLengths, litlens],
      [`Block ${number}: distance code`, distanceLengths, nameRanges('distance', 30, 1, 2, 32768)],
    ];
  },
});

function describe({ header }: DeflateMember, quote: (text: string) => string): string {
  const { name, comment, mtime, extra } = header ?? {};
  const details = [
    name && `name ${quote(name)}`,
    comment && `comment ${quote(comment)}`,
    mtime && `modified ${new Date(1000 * mtime).toISOString().replace('.000', '')}`,
    extra && `${extra.length} extra bytes`,
  ];
  return details.filter(Boolean).join(', ') || 'plain';
}

export const gzipLegend = /* @__PURE__ */ Object.assign(/* @__PURE__ */ deflateLegend('gzip'), {
  takesDictionary: false,
  describe,
});
export const zlibLegend = /* @__PURE__ */ deflateLegend('zlib');
export const rawLegend = /* @__PURE__ */ deflateLegend('raw DEFLATE');
