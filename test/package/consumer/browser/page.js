import { work } from '../workload.js';
import { entries } from './by-path.js';
import { observe } from './scenarios.js';

globalThis.inPage = () => work(entries);
globalThis.inWorker = () =>
  new Promise((resolve, reject) => {
    const worker = new Worker('./worker.js', { type: 'module' });
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = reject;
  });

globalThis.observeStreams = async () => ({
  builtIn: await observe(globalThis),
  wasm: await observe(entries.gzip),
  noWasm: await observe(entries.noWasm),
});

/** How often a timer ran between the first and the last output of one large chunk. */
globalThis.ticksDuring = async (name) => {
  const { gzipStream, CompressionStream } = entries.gzip;
  const stream = name === 'gzipStream' ? gzipStream() : new CompressionStream('gzip');
  const input = new Uint8Array(32 << 20).map((_, at) => Math.imul(at, at) >>> 27);
  const writer = stream.writable.getWriter();
  const reader = stream.readable.getReader();
  writer.write(input);
  writer.close();
  await reader.read();
  let ticks = 0;
  const timer = setInterval(() => ticks++);
  while (!(await reader.read()).done);
  clearInterval(timer);
  return ticks;
};

/** A browser's TextDecoder refuses views of these buffers. */
globalThis.namesFromOddBuffers = () => {
  const file = entries.gzip.gzip('', { header: { name: 'café.txt' } });
  const shared = new WebAssembly.Memory({ shared: true, initial: 1, maximum: 1 }).buffer;
  const resizable = new ArrayBuffer(file.length, { maxByteLength: 1024 });
  return [shared, resizable].map((buffer) => {
    const view = new Uint8Array(buffer, 0, file.length);
    view.set(file);
    return entries.gzip.gunzipDetailed(view).members[0].header.name;
  });
};
