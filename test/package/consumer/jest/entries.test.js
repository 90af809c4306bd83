const NAMES = JSON.parse(process.env.EXPORTED_NAMES);

test.each(Object.keys(NAMES))('%s exports what its ES module does', (entry) => {
  expect(Object.keys(require(entry)).sort()).toEqual(NAMES[entry]);
});

test.each(['HuffkitError', 'Codec', 'Encoder', 'Decoder'])('all entry points share one %s', (name) => {
  const classes = Object.keys(NAMES).map((entry) => require(entry)[name]);
  expect(new Set(classes.filter(Boolean)).size).toBe(1);
});

test('an export can be spied on', () => {
  const spy = jest.spyOn(require('huffkit/gzip'), 'crc32').mockReturnValue(7);
  expect(require('huffkit/gzip').crc32(new Uint8Array())).toBe(7);
  spy.mockRestore();
});
