// Checks parity blocks the slow way, as docs/formats/huf.md describes them.
import assert from 'node:assert';
import { crc32 } from 'node:zlib';

function times(a, b) {
  let product = 0;
  for (; b > 0; b >>= 1, a = (a << 1) ^ (a & 128 ? 0x11d : 0)) if (b & 1) product ^= a;
  return product;
}

const BYTES = [...Array(256).keys()];
const inverse = (a) => BYTES.find((b) => times(a, b) === 1);

export class ParityChecker {
  previousLength = 0;
  reader;
  percent;
  start;

  /** `reader` has just read a member's header. */
  constructor(reader, percent) {
    Object.assign(this, { reader, percent, start: reader.at - 7 });
  }

  /** Reads the parity of the group so far, if it comes next, and says whether it did. */
  readAny() {
    const { reader, percent } = this;
    if (reader.bytes[reader.at] >> 4 !== 15) return false;
    const group = reader.bytes.subarray(this.start, reader.at);
    const nominal = this.previousLength >= 2 ** 23 ? Math.max(group.length, 2 ** 20) : group.length;
    let size = 16;
    while (size * size < 16 * nominal || size * Math.min(240, Math.floor(25_500 / (100 + percent))) < nominal)
      size += 16;
    const count = Math.max(2, Math.ceil((Math.ceil(nominal / size) * percent) / 100));
    const shards = Array.from({ length: Math.ceil(group.length / size) }, (_, i) =>
      group.subarray(i * size, (i + 1) * size),
    );

    for (let j = 0; j < count; j++) {
      const start = reader.at++;
      const payloadSize = reader.number();
      const fields = reader.bytes.subarray(start, reader.at);
      assert.equal(reader.unsigned(2), crc32(fields) % 65536);
      const payload = reader.bytes.subarray(reader.at, reader.at + payloadSize);
      assert.deepEqual(
        [4, 4, 1, 1].map((width) => reader.unsigned(width)),
        [group.length, size, count, j],
      );
      for (const shard of shards) assert.equal(reader.unsigned(4), crc32(shard));
      const sum = new Uint8Array(size);
      shards.forEach((shard, i) => {
        const factor = inverse((255 - j) ^ i);
        const products = BYTES.map((byte) => times(byte, factor));
        for (let at = 0; at < shard.length; at++) sum[at] ^= products[shard[at]];
      });
      assert.equal(Buffer.compare(reader.take(size), sum), 0);
      assert.equal(reader.unsigned(4), crc32(payload, crc32(fields)));
    }
    this.previousLength = group.length;
    this.start = reader.at;
    return true;
  }
}
