import { gzipSync } from 'node:zlib';

/** A member made by zlib of stored blocks, with a name and time spliced into its header. */
export function gzipNamed(name, content, mtime = 0) {
  const member = gzipSync(content, { level: 0 });
  member[3] = 8;
  member.writeUInt32LE(mtime, 4);
  return Buffer.concat([member.subarray(0, 10), Buffer.from(`${name}\0`), member.subarray(10)]);
}
