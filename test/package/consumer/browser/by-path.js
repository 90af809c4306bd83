// The published files as they are, with no bundler.
import * as codes from '../node_modules/huffkit/dist/codes.js';
import * as gzip from '../node_modules/huffkit/dist/gzip.js';
import * as noWasm from '../node_modules/huffkit/dist/gzip-no-wasm.js';
import * as main from '../node_modules/huffkit/dist/index.js';
import * as inspect from '../node_modules/huffkit/dist/inspect.js';

export const entries = { main, gzip, noWasm, codes, inspect };
