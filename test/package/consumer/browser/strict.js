import { gzipWork } from '../workload.js';
import { entries } from './by-path.js';

// These run as the page loads: code that a test evaluates later may be exempt from the policy.
globalThis.withoutWasm = gzipWork(entries.noWasm);
globalThis.refusal = gzipWork(entries.gzip).catch((error) => error.message);
