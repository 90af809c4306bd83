// The little of WebAssembly's binary format that source maps need.
import { startsLike } from '../../core/bytes.ts';

const MAGIC = [0, 0x61, 0x73, 0x6d];
const HEADER_SIZE = 8;
const CUSTOM_SECTION = 0;
const CODE_SECTION = 10;

export const isWasm = (content: Uint8Array): boolean =>
  content.length >= HEADER_SIZE && startsLike(MAGIC, content);

/** The bytes that the LEB128 length at `at` counts. */
function vectorAt(content: Uint8Array, at: number): { start: number; end: number } {
  let length = 0;
  for (let unit = 1, byte = 0x80; byte >= 0x80 && unit < 2 ** 35; unit *= 0x80) {
    byte = content[at++] ?? 0;
    length += unit * (byte & 0x7f);
  }
  return { start: at, end: at + length };
}

function* sections(content: Uint8Array): Iterable<{ id: number; start: number; end: number }> {
  for (let at = HEADER_SIZE; at < content.length; ) {
    const section = { id: content[at], ...vectorAt(content, at + 1) };
    yield section;
    at = section.end;
  }
}

export function endOfCode(content: Uint8Array): number | undefined {
  for (const { id, end } of sections(content)) if (id === CODE_SECTION) return end;
  return undefined;
}

export function sourceMapUrlOfWasm(content: Uint8Array): string | undefined {
  const decoder = new TextDecoder();
  const textOf = ({ start, end }: { start: number; end: number }) =>
    decoder.decode(content.subarray(start, end));
  for (const { id, start, end } of sections(content)) {
    const name = vectorAt(content, start);
    if (id === CUSTOM_SECTION && name.end < end && textOf(name) === 'sourceMappingURL')
      return textOf(vectorAt(content, name.end));
  }
  return undefined;
}
