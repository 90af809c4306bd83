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

const through = (stream, input) => buffer(ReadableStream.from([input].flat()).pipeThrough(stream));

/** The standard's classes take a format first, and wrap the errors of bad data. */
function throughStandard(Class, input, options) {
  return through(new Class(options.dictionary ? 'deflate' : 'gzip', options), input).catch((error) => {
    throw error.cause ?? error;
  });
}

/** The bytes that the export `name` makes of `input`. Its name says which form it is. A class or stream takes a list of chunks too. */
export async function runForm(name, call, input, options) {
  if (name === 'RangeReader') return new call(input, options).read(0, Infinity);
  if (name === 'decompressRange') return call(input, 0, Infinity, options);
  if (/^[A-Z].*Stream$/.test(name)) return throughStandard(call, input, options);
  if (/^[A-Z]/.test(name)) {
    const codec = new call(options);
    for (const chunk of [input].flat()) codec.push(chunk);
    return Buffer.concat([...codec.end()]);
  }
  if (name.startsWith('create')) {
    const stream = call(options);
    for (const chunk of [input].flat()) stream.write(chunk);
    return buffer(stream.end());
  }
  if (name.endsWith('Stream')) return through(call(options), input);
  if (name.endsWith('File')) return throughFiles(call, input, options);
  const result = await call(input, options);
  return result.data ?? result;
}

/** The same for `huffkit/pako`, whose result may be a string. */
export async function runPako(name, call, input, options) {
  if (!/^[A-Z]/.test(name)) return call(input, options);
  const stream = new call(options);
  stream.push(input, true);
  if (stream.err) throw stream.msg;
  return stream.result;
}
