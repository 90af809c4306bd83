// What a CommonJS file made has the type that an ES module imports.
import type { PrefixCode } from 'huffkit/codes';
import pako from 'huffkit/pako';
import { code } from './commonjs/code.js';

export const same: PrefixCode<string> = code;

export const inflator: pako.Inflate = new pako.Inflate();
// @ts-expect-error: the default export is not the whole CommonJS module
pako.default;
