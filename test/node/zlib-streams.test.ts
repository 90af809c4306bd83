// Our Node streams where node:zlib's were: its methods and options, and real clients on loopback.
import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { createRequire } from 'node:module';
import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { finished } from 'node:stream/promises';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import * as ours from '../../src/node/index.ts';
import { noise, prose } from '../support/random.ts';

const { Z_FINISH, Z_FULL_FLUSH, Z_HUFFMAN_ONLY, Z_SYNC_FLUSH } = zlib.constants;
const text = Buffer.from(prose(300_000));
const packed = zlib.gzipSync(text);
const call = (stream, method, ...args) => promisify(stream[method]).call(stream, ...args);

function collect(stream) {
  const chunks = [];
  stream.on('data', (chunk) => chunks.push(chunk));
  return () => Buffer.concat(chunks.splice(0));
}

// Running each on node:zlib too shows that the expectation is its behaviour.
describe.each([
  ['huffkit', ours],
  ['node:zlib', zlib],
])('in %s', (_name, { createDeflateRaw, createGunzip, createGzip, createInflateRaw }) => {
  const opened = (data) => zlib.gunzipSync(data, { finishFlush: Z_SYNC_FLUSH });

  test('the option flush makes each write decodable at once', async () => {
    const stream = createGzip({ flush: Z_SYNC_FLUSH });
    stream.write('event');
    expect(String(opened((await once(stream, 'data'))[0]))).toBe('event');
  });

  test('flush takes numbers, and its output is out when it calls back', async () => {
    const stream = createGzip();
    const output = collect(stream);
    stream.write(text);
    await call(stream, 'flush', Z_FULL_FLUSH);
    const first = output();
    expect(opened(first)).toEqual(text);
    stream.write('more');
    await call(stream, 'flush', Z_FINISH);
    expect(String(zlib.gunzipSync(Buffer.concat([first, output()])))).toBe(`${text}more`);
    expect(stream.bytesWritten).toBe(text.length + 4);
  });

  test('a decoder flushes, and resets', async () => {
    const stream = createInflateRaw();
    const output = collect(stream);
    for (const message of [text, Buffer.from('anew')]) {
      stream.write(zlib.deflateRawSync(message, { finishFlush: Z_SYNC_FLUSH }));
      // Half of a block, which only a reset forgets.
      stream.write(Uint8Array.of(0, 9));
      await call(stream, 'flush');
      expect(output()).toEqual(message);
      stream.reset();
    }
  });

  test('after a reset an encoder refers to nothing before', async () => {
    const stream = createDeflateRaw();
    const output = collect(stream);
    stream.write(text.subarray(0, 999));
    await call(stream, 'flush', Z_SYNC_FLUSH);
    output();
    stream.reset();
    await finished(stream.end(text.subarray(0, 999)));
    expect(zlib.inflateRawSync(output())).toEqual(text.subarray(0, 999));
  });

  test('bad data is an error event, and calls no flush back', async () => {
    const stream = createInflateRaw();
    const done = vi.fn();
    stream.write(Uint8Array.of(255, 255));
    stream.flush(done);
    await once(stream, 'error');
    for (let turn = 0; turn < 3; turn++) await nextTurn();
    expect(done).not.toHaveBeenCalled();
  });

  test('a decoder can be reset after a whole stream', async () => {
    const stream = createInflateRaw({ trailing: 'ignore' });
    const output = collect(stream);
    for (const word of ['one', 'two']) {
      stream.write(zlib.deflateRawSync(word));
      await call(stream, 'flush');
      stream.reset();
    }
    expect(String(output())).toBe('onetwo');
  });

  test('bytesWritten counts a write once it is complete', async () => {
    const stream = createGzip().resume();
    await call(stream, 'write', 'abc');
    expect(stream.bytesWritten).toBe(3);
  });

  test('finishFlush lets a decoder end without the trailer', async () => {
    expect(await buffer(createGunzip({ finishFlush: Z_SYNC_FLUSH }).end(packed.subarray(0, -8)))).toEqual(
      text,
    );
  });

  test('close calls back, with no error event', async () => {
    const stream = createGzip();
    stream.write('a');
    await new Promise((resolve) => stream.close(resolve));
    expect([stream.destroyed, stream.closed]).toEqual([true, true]);
  });

  test('highWaterMark and signal are those of any stream', async () => {
    const controller = new AbortController();
    const stream = createGzip({ highWaterMark: 77, signal: controller.signal });
    expect([stream.readableHighWaterMark, stream.writableHighWaterMark]).toEqual([77, 77]);
    controller.abort();
    await expect(finished(stream)).rejects.toMatchObject({ name: 'AbortError' });
  });

  test('a cut stream gives error and close after its reader has left', async () => {
    const stream = createGunzip();
    stream.unpipe(stream.pipe(new PassThrough()));
    const events = [];
    stream.on('error', () => events.push('error')).end(zlib.gzipSync('short').subarray(0, -3));
    await new Promise((resolve) => stream.on('close', resolve));
    expect(events).toEqual(['error']);
  });

  test('with data after its end it ends, though the writer stays open', async () => {
    const stream = createInflateRaw({ trailing: 'ignore' });
    const raw = zlib.deflateRawSync(text);
    stream.write(Buffer.concat([raw, Buffer.from('next object')]));
    expect([await buffer(stream), stream.bytesWritten]).toEqual([text, raw.length]);
  });
});

test('params changes the level and the strategy in mid-stream', async () => {
  const stream = ours.createGzip({ level: 0 });
  const output = collect(stream);
  const parts = [];
  for (const next of [
    [9, 0],
    [9, Z_HUFFMAN_ONLY],
    [1, 0],
  ]) {
    stream.write(text);
    await call(stream, 'params', ...next);
    parts.push(output());
  }
  await finished(stream.end());
  const [stored, matched, unmatched] = parts.map(({ length }) => length);
  expect([matched < unmatched, unmatched < text.length, text.length < stored]).toEqual([true, true, true]);
  expect(zlib.gunzipSync(Buffer.concat([...parts, output()]))).toEqual(Buffer.concat([text, text, text]));
});

test('an error that waits for a slow reader comes when that reader leaves', async () => {
  const stream = ours.createGunzip();
  const reader = () => {};
  stream.on('readable', reader).end(zlib.gzipSync('short').subarray(0, -3));
  for (let turn = 0; turn < 5; turn++) await nextTurn();
  expect(stream.destroyed).toBe(false);
  await expect(finished(stream.off('readable', reader))).rejects.toMatchObject({ code: 'TRUNCATED' });
});

test('a signal that has aborted already destroys the stream', () =>
  expect(finished(ours.createGzip({ signal: AbortSignal.abort() }))).rejects.toMatchObject({
    name: 'AbortError',
  }));

/** A fresh copy of a CommonJS package. If `made` is given, its zlib has our streams, and `made` lists their names. */
function load(name, made?) {
  const require = createRequire(import.meta.url);
  const Module = require('node:module');
  for (const path of Object.keys(require.cache))
    if (path.includes(`node_modules/${name}/`)) delete require.cache[path];
  const swapped = { ...Object.fromEntries(Object.getOwnPropertyNames(zlib).map((key) => [key, zlib[key]])) };
  for (const [key, create] of Object.entries(ours)) {
    if (key in zlib) swapped[key] = (options) => made.push(key) && create(options);
  }
  const original = Module._load;
  Module._load = (request, ...rest) => (made && request === 'zlib' ? swapped : original(request, ...rest));
  try {
    return require(name);
  } finally {
    Module._load = original;
  }
}

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `127.0.0.1:${server.address().port}`;
}

describe('ws, against a stock peer', () => {
  async function connect(ourSide, perMessageDeflate, options = {}) {
    const made = [];
    const http = createServer();
    const { WebSocketServer } = load('ws', ourSide === 'server' ? made : undefined);
    const { WebSocket } = load('ws', ourSide === 'client' ? made : undefined);
    const settings = { ...options, perMessageDeflate: { threshold: 0, ...perMessageDeflate } };
    const accepted = once(new WebSocketServer({ server: http, ...settings }), 'connection');
    const client = new WebSocket(`ws://${await listen(http)}`, settings);
    const [[server]] = await Promise.all([accepted, once(client, 'open')]);
    onTestFinished(() => void [client, server].map((socket) => socket.terminate()));
    return { client, server, made };
  }

  const messages = [
    Buffer.from('hello'),
    Buffer.from('hello'),
    Buffer.alloc(0),
    text,
    noise(70_000),
    text.subarray(-999),
    Buffer.alloc(3 << 20),
  ];

  test.each([
    ['server', {}],
    ['client', {}],
    ['server', { serverNoContextTakeover: true, clientNoContextTakeover: true }],
    ['client', { serverNoContextTakeover: true, clientNoContextTakeover: true }],
    [
      'server',
      {
        serverMaxWindowBits: 9,
        clientMaxWindowBits: 10,
        zlibDeflateOptions: { level: 3, memLevel: 7, chunkSize: 1024 },
      },
    ],
  ])('echoes on the %s with %j', async (ourSide, perMessageDeflate) => {
    const { client, server, made } = await connect(ourSide, perMessageDeflate);
    server.on('message', (data) => server.send(data));
    const echoes = [];
    client.on('message', (data) => echoes.push(data));
    for (const message of messages) client.send(message);
    client.send('in ', { fin: false });
    client.send('fragments');
    await expect.poll(() => echoes.length, { timeout: 20_000 }).toBe(messages.length + 1);
    expect(echoes).toEqual([...messages, Buffer.from('in fragments')]);
    expect(made.sort()).toEqual(['createDeflateRaw', 'createInflateRaw']);
    client.close(1000);
    expect((await once(client, 'close'))[0]).toBe(1000);
  });

  test('takes messages that end in a final block, if told to ignore what trails them', async () => {
    const { client, server } = await connect('server', { zlibInflateOptions: { trailing: 'ignore' } });
    for (const message of ['Hello', 'again']) {
      const payload = Buffer.concat([zlib.deflateRawSync(message), Buffer.alloc(1)]);
      // A whole compressed text frame, masked by zeros. `ws` itself never sends a final block.
      client._socket.write(Buffer.from([0xc1, 0x80 | payload.length, 0, 0, 0, 0, ...payload]));
      expect(String((await once(server, 'message'))[0])).toBe(message);
    }
  });

  test('refuses a message that inflates past maxPayload', async () => {
    const { client, server } = await connect('server', {}, { maxPayload: 1 << 20 });
    client.send(Buffer.alloc(20 << 20));
    const [[error], [status]] = await Promise.all([once(server, 'error'), once(client, 'close')]);
    expect([error.code, status]).toEqual(['WS_ERR_UNSUPPORTED_MESSAGE_LENGTH', 1009]);
  });
});

describe('the compression middleware', () => {
  async function request(options, encoding, respond) {
    const made = [];
    const middleware = load('compression', made)(options);
    const server = createServer((incoming, response) =>
      middleware(incoming, response, () => respond(response.setHeader('Content-Type', 'text/plain'))),
    );
    const [response] = await once(
      get(`http://${await listen(server)}`, { headers: { 'Accept-Encoding': encoding } }),
      'response',
    );
    expect([response.headers['content-encoding'], made.length]).toEqual([encoding, 1]);
    return response.pipe(zlib.createUnzip());
  }

  test.each([
    ['gzip', {}],
    [
      'deflate',
      { level: 9, strategy: zlib.constants.Z_FILTERED, memLevel: 9, chunkSize: 4096, threshold: 0 },
    ],
  ])('sends %s with back-pressure', async (encoding, options) => {
    const parts = Array.from({ length: 40 }, (_, seed) => noise(100_000, seed));
    const body = await request(options, encoding, async (response) => {
      for (const part of parts)
        if (!response.write(part)) await new Promise((resolve) => response.on('drain', resolve));
      response.end();
    });
    expect(await buffer(body)).toEqual(Buffer.concat(parts));
  });

  test('sends an event when it is flushed', async () => {
    const body = await request({}, 'gzip', (response) => {
      response.write('data: one\n\n');
      response.flush();
    });
    body.on('error', () => {});
    expect(String((await once(body, 'data'))[0])).toBe('data: one\n\n');
  });
});
