// Files that a release wrote, which lie in `stored/` beside a test and are listed in its SHA256SUMS.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';

export function storedBeside(url) {
  const read = (name) => readFileSync(new URL(`stored/${name}`, url));
  /** Gives the bytes back, if they have the checksum that is listed for `name`. */
  function verify(name, bytes) {
    expect(String(read('SHA256SUMS'))).toContain(
      `${createHash('sha256').update(bytes).digest('hex')}  ${name}\n`,
    );
    return bytes;
  }
  return { verify, read: (name) => verify(name, read(name)) };
}
