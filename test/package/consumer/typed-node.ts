import { pipeline } from 'node:stream/promises';
import { createGzip, gzipAsync } from 'huffkit/node';

export const packed: Uint8Array = await gzipAsync('text', { threads: 2, signal: AbortSignal.timeout(1000) });
await pipeline(process.stdin, createGzip({ level: 9 }), process.stdout);

// @ts-expect-error: a level is a number
createGzip({ level: 'best' });
