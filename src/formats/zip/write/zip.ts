import { type Bytes, type Data, dataToBytes } from '../../../core/bytes.ts';
import { Input, runToEnd } from '../../../core/codec/input.ts';
import { Output } from '../../../core/codec/output.ts';
import { Archive } from './archive.ts';
import { checkName, describeEntry, readArchiveOptions, type ZipOptions } from './entry-options.ts';
import { checkEmptyIfFolder, checkPair, pairsOf, splitFile, type ZipFiles } from './files.ts';
import { pack } from './pack.ts';

/**
 * Writes a ZIP archive, with the entries in the order given. The same input always gives the same bytes.
 *
 * @example
 * const archive = zip({ 'a.txt': 'hello', 'bin/run': { data: '#!/bin/sh', mode: 0o755 } });
 * console.log([...unzip(archive).keys()].join()); // => a.txt,bin/run
 *
 * @throws {TypeError | RangeError} for a wrong name, content or option.
 */
export function zip(files: ZipFiles<Data>, options?: ZipOptions): Bytes;
export function zip(files: ZipFiles<Data>, options: ZipOptions = {}, callback?: unknown): Bytes {
  if (typeof (callback ?? options) === 'function')
    throw new TypeError("A callback would never be called. Use zip's result, or a ZipWriter");
  const archive = new Archive(readArchiveOptions(options));
  const output = new Output(new Input());
  output.reserve(0);
  for (const pair of pairsOf(files)) {
    const [name, file] = checkPair(pair);
    const [data, own] = splitFile(name, file);
    checkName(name);
    const entry = describeEntry(name, own, options);
    archive.claim(name);
    const content = dataToBytes(data, `the content of ${name}`);
    checkEmptyIfFolder(name, content.length);
    const packed = runToEnd(pack(content, entry.level));
    output.write(archive.open(entry, packed));
    for (const part of packed.data) output.write(part);
  }
  for (const part of archive.finish()) output.write(part);
  return output.drain();
}
