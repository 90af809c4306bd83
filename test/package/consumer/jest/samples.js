/** About 13 bytes a line. */
exports.log = (lines) => Array.from({ length: lines }, (_, line) => `GET /é/${line}\n`).join('');

/** Bytes of the test's own realm. A Buffer is of Node's. */
exports.bytesOf = (data) => new Uint8Array(Buffer.from(data));

/** `toEqual` takes seconds over a megabyte, so it gets only the start. */
exports.expectBytes = (actual, expected) => {
  expect(actual).toBeInstanceOf(Uint8Array);
  expect(actual.subarray(0, 100)).toEqual(exports.bytesOf(expected).subarray(0, 100));
  expect(Buffer.from(actual).equals(Buffer.from(expected))).toBe(true);
};
