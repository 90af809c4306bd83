// With a number for each byte, the JSON can be longer than a string may be, so it is made line by line.
import { printableJson } from '../display/output.ts';
import { SHARE_CAVEAT } from './shares.ts';
import type { Subject } from './subject.ts';
import { symbolsOf } from './symbols.ts';
import type { Detail } from './text-report.ts';

const CODE_FIELDS = ['litlenLengths', 'distanceLengths', 'codeLengths', 'tables'];
const NUMBERS_A_LINE = 256;

function stringify(value: unknown, withCodes = false): string {
  const json = JSON.stringify(value, (key, field) => {
    if (!withCodes && CODE_FIELDS.includes(key)) return undefined;
    return field instanceof Uint8Array ? [...field] : field;
  });
  return printableJson(json);
}

function* list<Item>(key: string, items: Iterable<Item>, show: (item: Item) => string): Iterable<string> {
  let previous: string | undefined;
  yield `  "${key}": [`;
  for (const item of items) {
    if (previous) yield `${previous},`;
    previous = `    ${show(item)}`;
  }
  if (previous) yield previous;
  yield '  ],';
}

function* slices(values: Float32Array): Iterable<Float32Array> {
  for (let at = 0; at < values.length; at += NUMBERS_A_LINE) yield values.subarray(at, at + NUMBERS_A_LINE);
}

export function* jsonReport(subject: Subject, { codes, symbols }: Detail): Iterable<string> {
  const { name, inspection, gzippedAtLevel, attribution, growth } = subject;
  const { format, size, content, fault, members, bitsPerByte, overheadBits } = inspection;
  const fields = {
    file: name,
    format,
    gzippedAtLevel,
    size,
    contentLength: content.length,
    fault,
    growth,
    attribution: attribution && { note: SHARE_CAVEAT, ...attribution },
  };
  yield '{';
  for (const [key, value] of Object.entries(fields))
    if (value !== undefined) yield `  "${key}": ${stringify(value)},`;
  yield '  "members": [';
  for (const [index, { blocks, ...member }] of members.entries()) {
    yield `    ${stringify(member).slice(0, -1)}, "blocks": [`;
    for (const [at, block] of blocks.entries())
      yield `      ${stringify(block, codes)}${at + 1 < blocks.length ? ',' : ''}`;
    yield `    ]}${index + 1 < members.length ? ',' : ''}`;
  }
  yield '  ],';
  if (symbols) yield* list('symbols', symbolsOf(inspection), (symbol) => JSON.stringify(symbol));
  yield* list('bitsPerByte', slices(bitsPerByte), (slice) => slice.join(','));
  yield `  "overheadBits": ${overheadBits}`;
  yield '}';
}
