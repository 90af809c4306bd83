// Calls any form of a codec alike: one-shot, class, web stream, Node stream, async or file.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { sampleFolder } from './samples.ts';

async function throughFiles(call, input, options) {
  const folder = sampleFolder();
  // Only where the option is in question is the output there already.
  const [from, to] = ['input', 'overwrite' in options ? 'text' : 'output'].map((name) =>
    join(folder.path, name),
  );
  try {
    writeFileSync(from, input);
    await call(from, to, options);
    return readFileSync(to);
  } finally {
    folder.remove();
  }
}

/** The bytes that the export `name` makes of `input`. Its name says which form it is. */
export async function runForm(name, call, input, options) {
  if (name === 'RangeReader') return new call(input, options).read(0, Infinity);
  if (name === 'decompressRange') return call(input, 0, Infinity, options);
  if (/^[A-Z]/.test(name)) return Buffer.concat([...new call(options).push(input).end()]);
  if (name.startsWith('create')) return buffer(call(options).end(input));
  if (name.endsWith('Stream')) return buffer(new Blob([input]).stream().pipeThrough(call(options)));
  if (name.endsWith('File')) return throughFiles(call, input, options);
  const result = await call(input, options);
  return result.data ?? result;
}
