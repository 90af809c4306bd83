// What a CommonJS file made has the type that an ES module imports.
import type { PrefixCode } from 'huffkit/codes';
import { code } from './commonjs/code.js';

export const same: PrefixCode<string> = code;
