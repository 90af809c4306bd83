// A worker, so that a browser neither stops the long script nor slows it for the driver's debugger.
import * as fflate from 'fflate';
import { type Bytes, holdContest, type Job, type Library } from './contest.ts';

async function through(
  { readable, writable }: CompressionStream | DecompressionStream,
  data: Bytes,
): Promise<Uint8Array[]> {
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  const pieces: Uint8Array[] = [];
  const collect = async (): Promise<void> => {
    for (let next = await reader.read(); !next.done; next = await reader.read()) pieces.push(next.value);
  };
  await Promise.all([collect(), writer.write(data), writer.close()]);
  return pieces;
}

const PEERS: readonly Library[] = [
  {
    name: 'built-in streams',
    level: 6,
    gzip: (data) => through(new CompressionStream('gzip'), data),
    gunzip: (data) => through(new DecompressionStream('gzip'), data),
  },
  {
    name: 'fflate',
    isSlow: true,
    gzip: (data, level) => fflate.gzipSync(data, { level, mtime: 0 }),
    gunzip: (data) => fflate.gunzipSync(data),
  },
];

async function read(name: string): Promise<Bytes> {
  return new Uint8Array(await (await fetch(name)).arrayBuffer());
}

addEventListener('message', ({ data }: MessageEvent<Job>) => {
  // A rejection does not reach the page, but a reported error does.
  holdContest(data, PEERS, read).then((results) => postMessage(results), reportError);
});
