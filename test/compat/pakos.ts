// The real pakos, and a record of all that a client can see of a call.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { missing } from '../support/missing.ts';

const require = createRequire(import.meta.url);

export function realPako(version) {
  if (version === 3) return require('pako');
  const path = join(import.meta.dirname, `../package/clients/node_modules/pako-${version}`);
  return existsSync(path)
    ? require(path)
    : missing(`pako ${version}: run 'npm ci --prefix test/package/clients'`);
}

export const bytes = (...parts) => new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part))));

/** The value, or the message of what was thrown. */
export function attempt(call) {
  try {
    return { value: call() };
  } catch (error) {
    return { thrown: error.message ?? error };
  }
}

/** Makes each push, given as its arguments, and lists the handlers' calls and the pushes' returns in order. */
export function record(stream, pushes) {
  const events = [];
  const { onData, onEnd } = stream;
  stream.onData = function (chunk) {
    events.push(chunk);
    onData.call(this, chunk);
  };
  stream.onEnd = function (status) {
    events.push({ status });
    onEnd.call(this, status);
  };
  for (const push of pushes) events.push(stream.push(...push));
  const { result, err, ended, chunks } = stream;
  return { events, result, err, ended, chunks };
}
