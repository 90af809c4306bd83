import * as main from 'huffkit';
import * as codes from 'huffkit/codes';
import * as gzip from 'huffkit/gzip';
import * as noWasm from 'huffkit/gzip/no-wasm';
import * as inspect from 'huffkit/inspect';
import { work } from './workload.js';

export const report = async () => JSON.stringify(await work({ main, gzip, noWasm, codes, inspect }));
