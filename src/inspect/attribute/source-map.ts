// Reads a source map (ECMA-426) for `attribute`. The decoding is trace-mapping's, which checks little.
import { decodedMappings, FlattenMap, type SectionedSourceMapInput } from '@jridgewell/trace-mapping';
import { describeValue } from '../../core/arguments.ts';
import { dataError, type HuffkitError } from '../../core/errors.ts';

/** A column of the generated line, and then the index of its source, if it has one. */
export type Mapping = readonly number[];

export interface DecodedMap {
  sources: string[];
  /** The mappings of each generated line, from left to right. */
  lines: readonly (readonly Mapping[])[];
}

/** A BOM, or the line that servers add so that the map cannot be run as a script. */
const PREAMBLE = /^\ufeff?(?:\)\]\}'.*)?/;

export function misfit(reason: string): HuffkitError {
  return dataError(
    'FORMAT',
    'map_misfit',
    0,
    `The source map does not fit this file: ${reason}. Use the map from the same build.`,
  );
}

function invalid(reason: string): HuffkitError {
  return dataError('FORMAT', 'map_invalid', 0, `The source map is not valid: ${reason}.`);
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text.replace(PREAMBLE, ''));
  } catch {
    throw invalid('it is not JSON');
  }
}

/** `room` is the last line on which a section can begin. */
function checkShape(map: unknown, room: number): void {
  const { version, sections, sources, mappings } = Object(map);
  if (version !== 3) throw invalid('it lacks "version": 3');
  if (sections === undefined) {
    if (!Array.isArray(sources) || sources.some((name) => name !== null && typeof name !== 'string'))
      throw invalid('"sources" is not a list of names');
    if (typeof mappings !== 'string' || /[^A-Za-z0-9+/,;]/.test(mappings))
      throw invalid('"mappings" is not base64 text');
    // The upper half of the digits say that another follows.
    if (/[g-z\d+/](?:[,;]|$)/.test(mappings)) throw invalid('a number in "mappings" is cut off');
    return;
  }
  if (!Array.isArray(sections)) throw invalid('"sections" is not a list');
  let previous = { line: 0, column: 0 };
  for (const section of sections) {
    const { line, column } = Object(section?.offset);
    if (![line, column].every((value) => Number.isInteger(value) && value >= 0))
      throw invalid('a section has no line and column');
    if ((line - previous.line || column - previous.column) < 0)
      throw invalid('its sections are out of order');
    if (!section.map) throw invalid('a section has no "map" of its own');
    if (line > room) throw misfit('a section begins after the end');
    checkShape(section.map, room - line);
    previous = { line, column };
  }
}

interface Sectioned {
  sections?: { offset: { line: number; column: number }; map: Sectioned }[];
}

function* sectionStarts({ sections = [] }: Sectioned, line = 0, column = 0): Iterable<[number, number]> {
  for (const { offset, map } of sections) {
    const start: [number, number] = [line + offset.line, offset.column + (offset.line === 0 ? column : 0)];
    yield start;
    yield* sectionStarts(map, ...start);
  }
}

/** A section ends the last mapping of the one before, even if it has none of its own there. */
function endAtSections(lines: DecodedMap['lines'], map: Sectioned): DecodedMap['lines'] {
  const ends = new Map<number, Mapping[]>();
  for (const [line, column] of sectionStarts(map)) {
    if (!ends.has(line)) ends.set(line, []);
    ends.get(line)?.push([column]);
  }
  return lines.map(
    (line, index) =>
      ends
        .get(index)
        ?.concat(line)
        .sort((a, b) => a[0] - b[0]) ?? line,
  );
}

/** Decodes a plain or an index map of a file of `fileLength` bytes. */
export function decodeMap(sourceMap: string | object, fileLength: number): DecodedMap {
  if ((typeof sourceMap !== 'string' && Object(sourceMap) !== sourceMap) || ArrayBuffer.isView(sourceMap))
    throw new TypeError(`sourceMap must be JSON text or its object, not ${describeValue(sourceMap)}`);
  const map = typeof sourceMap === 'string' ? parse(sourceMap) : sourceMap;
  checkShape(map, fileLength);
  const flat = new FlattenMap(map as SectionedSourceMapInput);
  const lines = decodedMappings(flat);
  const sources = flat.resolvedSources;
  const isBroken = ([column, source = 0]: Mapping) => column < 0 || source < 0;
  const isUnlisted = (mapping: Mapping) => mapping[1] >= sources.length;
  if (lines.some((line) => line.some(isBroken))) throw invalid('a mapping has a negative position');
  if (lines.some((line) => line.some(isUnlisted)))
    throw invalid('a mapping names a source that is not listed');
  return { sources, lines: endAtSections(lines, map as Sectioned) };
}
