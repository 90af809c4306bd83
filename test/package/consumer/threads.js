// Prints whether worker threads give the bytes of one thread.
import { gunzipSync } from 'node:zlib';
import { gzip } from 'huffkit/gzip';
import { gzipAsync } from 'huffkit/node';

let workers = 0;
process.on('worker', () => workers++);

const log = Array.from({ length: 600_000 }, (_, line) => `GET /page/${line} 200\n`).join('');
const packed = await gzipAsync(log, { level: 1, threads: 2 });
const sameBytes = Buffer.compare(packed, gzip(log, { level: 1 })) === 0;
console.log(JSON.stringify({ workers, sameBytes, decodes: String(gunzipSync(packed)) === log }));
