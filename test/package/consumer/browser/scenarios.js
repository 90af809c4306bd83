// What a program can see of a CompressionStream and a DecompressionStream, to compare ours with a browser's.

const TEXT = new TextEncoder().encode('to be or not to be');
const FORMATS = ['gzip', 'deflate', 'deflate-raw'];

/** Stands for the reason of a cancel or an abort, which must come back as it is. */
const REASON = { name: 'the reason' };

function attempt(action) {
  try {
    action();
    return 'fine';
  } catch (error) {
    return error.name;
  }
}

const outcome = (promise) =>
  promise.then(
    () => 'fine',
    (error) => error.name,
  );

/** Only for a promise that should never settle, so a slow machine cannot fail it. */
const stillPending = (promise) =>
  Promise.race([outcome(promise), new Promise((resolve) => setTimeout(resolve, 20, 'pending'))]);

const ends = (stream) => [stream.writable.getWriter(), stream.readable.getReader()];

async function readAll(reader) {
  const bytes = [];
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) bytes.push(...next.value);
    return { bytes, end: 'fine' };
  } catch (error) {
    return { bytes, end: error.name };
  }
}

/** Writes the chunks and closes, and tells how each call ended and what came out. */
async function feed(stream, ...chunks) {
  const [writer, reader] = ends(stream);
  const calls = [...chunks.map((chunk) => writer.write(chunk)), writer.close()].map(outcome);
  return { ...(await readAll(reader)), calls: await Promise.all(calls) };
}

function shape(Class) {
  const stream = new Class('gzip');
  const describe = ([key, { value, get, set, ...flags }]) => [key, typeof value, get?.name, !set, flags];
  const members = Object.getOwnPropertyDescriptors(Class.prototype);
  class Subclass extends Class {}
  return {
    name: Class.name,
    length: Class.length,
    text: String(stream),
    ownKeys: Reflect.ownKeys(stream).length,
    members: Object.entries(members).sort().map(describe),
    tag: describe(['tag', members[Symbol.toStringTag]]),
    hasNoBase: Object.getPrototypeOf(Class.prototype) === Object.prototype,
    sameHalves: [stream.readable, stream.writable].every((half) =>
      [stream.readable, stream.writable].includes(half),
    ),
    kinds: [stream.readable instanceof ReadableStream, stream.writable instanceof WritableStream],
    ofOtherObject: attempt(() => members.readable.get.call(new TransformStream())),
    withoutNew: attempt(() => Class('gzip')),
    subclass: new Subclass('gzip') instanceof Subclass,
    formats: [undefined, null, '', 'GZIP', 'gzip ', 'toString', ['gzip'], Object('deflate'), Symbol()].map(
      (format) => attempt(() => new Class(format)),
    ),
  };
}

function oddChunks() {
  const shared = new WebAssembly.Memory({ shared: true, initial: 1, maximum: 1 }).buffer;
  const resizable = new ArrayBuffer(8, { maxByteLength: 16 });
  return {
    string: 'text',
    undefined,
    array: [1],
    blob: new Blob([]),
    flushRequest: { flush: 'sync' },
    imitation: { [Symbol.toStringTag]: 'ArrayBuffer', byteLength: 0 },
    shared,
    sharedView: new DataView(shared),
    resizable,
    resizableView: new Uint8Array(resizable),
  };
}

async function flow(open, chunk) {
  const seen = {};
  let [writer, reader] = ends(open());
  seen.desiredSize = writer.desiredSize;
  const write = writer.write(chunk);
  seen.beforeRead = [await stillPending(write), writer.desiredSize];
  outcome(reader.read());
  seen.afterRead = [await outcome(write), await outcome(writer.close())];

  [writer, reader] = ends(open());
  const waiting = outcome(writer.write(chunk));
  await stillPending(writer.closed);
  seen.cancel = await Promise.all([outcome(reader.cancel(REASON)), waiting, outcome(writer.closed)]);

  [writer, reader] = ends(open());
  seen.abort = await Promise.all([reader.read(), writer.abort(REASON), reader.closed].map(outcome));

  [writer, reader] = ends(open());
  seen.closeAtOnce = await outcome(writer.close());
  return seen;
}

export async function observe({ CompressionStream, DecompressionStream }) {
  const seen = { shapes: [shape(CompressionStream), shape(DecompressionStream)] };
  for (const format of FORMATS) {
    const packed = Uint8Array.from((await feed(new CompressionStream(format), TEXT)).bytes);
    const unpack = (...chunks) => feed(new DecompressionStream(format), ...chunks);
    const [writer, reader] = ends(new DecompressionStream(format));
    outcome(reader.read());
    seen[format] = {
      whole: await unpack(packed.buffer),
      inViews: await unpack(new DataView(packed.buffer, 0, 3), new Int8Array(packed.buffer, 3)),
      emptyChunks: await unpack(new ArrayBuffer(0), packed, new Uint8Array(0)),
      nothing: await unpack(),
      cutShort: (await unpack(packed.subarray(0, -1))).calls,
      padded: await unpack(Uint8Array.of(...packed, 0)),
      paddedLater: await unpack(packed, Uint8Array.of(0)),
      twice: await unpack(Uint8Array.of(...packed, ...packed)),
      shortGarbage: await outcome(writer.write(Uint8Array.of(255, 255, 255))),
      compressing: await flow(() => new CompressionStream(format), TEXT),
      decompressing: await flow(() => new DecompressionStream(format), packed),
    };
  }
  for (const [name, chunk] of Object.entries(oddChunks())) {
    const { calls, end } = await feed(new CompressionStream('gzip'), chunk);
    seen[name] = [calls, end, await feed(new DecompressionStream('gzip'), chunk)];
  }
  const detached = new Uint8Array(8);
  structuredClone(detached, { transfer: [detached.buffer] });
  const { bytes, calls } = await feed(new CompressionStream('gzip'), detached, detached.buffer);
  seen.detached = [calls, await feed(new DecompressionStream('gzip'), Uint8Array.from(bytes))];
  return seen;
}
