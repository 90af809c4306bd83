// The least that a program could do: read a piece, call the library with `out`, and write. Its buffers are reused.
// Arguments: the function of 'huffkit' or 'huffkit/gzip', the input, and the sizes of the input's pieces.
import { openSync, readSync, writeSync } from 'node:fs';

const [name, path, ...sizes] = process.argv.slice(2);
const { [name]: call } = await import(name === 'gunzip' ? 'huffkit/gzip' : 'huffkit');
const fd = openSync(path, 'r');
const [piece, out] = [new Uint8Array(2 ** 22), new Uint8Array(2 ** 22)];
for (const size of sizes) {
  const result = call(piece.subarray(0, readSync(fd, piece, 0, Number(size), null)), { out });
  for (let at = 0; at < result.length; ) at += writeSync(1, result, at);
}
