// The section "x86 code" of docs/formats/predict.md, for reference-predict.ts.
import { readFileSync } from 'node:fs';

export function mix(hash, value) {
  const x = Math.imul(hash + value + 1, 0x9e3779b1);
  return (x ^ (x >>> 15)) >>> 0;
}

const page = readFileSync(new URL('../../docs/formats/predict.md', import.meta.url), 'utf8');
const rows = [...page.matchAll(/^[0-9A-F]0 +(\S{16}) +(\S{16})$/gm)];
/** By map and opcode, as the page has them. */
const FORMS = [
  ...[1, 2].map((column) => rows.map((row) => row[column]).join('')),
  'm'.repeat(256),
  'B'.repeat(256),
];

const [OPCODE, VEX, MODRM, SIB, DISPLACEMENT, ADDRESS, IMMEDIATE, JUMP, CALL] = Array(9).keys();

// Each of these generators yields a description of the next byte, and is then given that byte.

/** Returns the field's first byte. `after` is how many bytes of the instruction follow the field. */
function* read(field, size, { map = 0, after = 0 } = {}) {
  const bytes = [];
  for (let left = size; left > 0; left--) bytes.push(yield { field, size, left, map, after });
  return bytes[0];
}

function* operand(form, Z) {
  const modrm = yield* read(MODRM, 1);
  const hasImmediate = 'BZ'.includes(form) || ('tT'.includes(form) && (modrm & 0x30) === 0);
  const after = hasImmediate ? ('Bt'.includes(form) ? 1 : Z) : 0;
  const mod = modrm >> 6;
  if (mod !== 3) {
    const hasSib = modrm % 8 === 4;
    const last = hasSib ? yield* read(SIB, 1) : modrm;
    if (mod !== 0) yield* read(DISPLACEMENT, mod === 1 ? 1 : 4);
    else if (last % 8 === 5) yield* read(hasSib ? DISPLACEMENT : ADDRESS, 4, { after });
  }
  yield* read(IMMEDIATE, after);
}

function* instruction(is64) {
  for (let map = 0, Z = 4, before = 0; ; ) {
    const opcode = yield* read(OPCODE, 1, { map });
    const form = FORMS[map][opcode];
    if (map === 0 && opcode === 0x66) Z = 2;
    if ('xyY'.includes(form)) map = 1 + 'xyY'.indexOf(form);
    else if ('123'.includes(form)) {
      const first = yield* read(VEX, Number(form));
      map = form === '1' ? 1 : first % 4 || 1;
    } else if ('mBZtT'.includes(form)) return yield* operand(form, Z);
    else if (form !== 'p' && !(form === 'r' && is64)) {
      const last = {
        b: [IMMEDIATE, 1],
        w: [IMMEDIATE, 2],
        z: [IMMEDIATE, Z],
        q: [IMMEDIATE, before >> 3 === 9 ? 8 : Z],
        a: is64 ? [IMMEDIATE, 8] : [ADDRESS, 4],
        j: [JUMP, 1],
        J: [JUMP, 4],
        c: [CALL, 4],
      }[form];
      return last && (yield* read(...last));
    }
    before = opcode;
  }
}

class Parser {
  constructor(is64) {
    this.is64 = is64;
    this.begin();
  }

  begin() {
    this.steps = instruction(this.is64);
    this.next = this.steps.next().value;
  }

  /** Says whether the byte ends an instruction. */
  take(byte) {
    const { done, value } = this.steps.next(byte);
    if (done) this.begin();
    else this.next = value;
    return done;
  }
}

export function restoreAddresses(content, { number, from, to }) {
  const parser = new Parser(number === 3);
  const view = new DataView(content.buffer);
  for (let n = from; n < to; n++) {
    const { field, size, left, after } = parser.next;
    if (size === 4 && left === 4 && n + 4 <= to) {
      let v = view.getUint32(n);
      const e = n + 4 + after;
      if (v !== 0 && (field === CALL || (field === ADDRESS && parser.is64))) v = v === e ? -e : v - e;
      view.setUint32(n, v >>> 0, true);
    }
    parser.take(content[n]);
  }
}

/** The state of one run of code. */
export class Code {
  whole = 0;
  head = 0;
  last = { whole: 0, head: 0 };
  opcode = 0;
  modrm = 0;
  opcodes = 0;
  modrms = 0;
  value = 0;
  recent = new Uint32Array(18);

  constructor(is64) {
    this.parser = new Parser(is64);
  }

  get tree() {
    const { field, left, map } = this.parser.next;
    if (field < DISPLACEMENT) return [map === 0 ? 1 : 2, 2, 3, 4][field];
    if (left > 2) return 5;
    return field === DISPLACEMENT ? 6 : 7;
  }

  guess(n) {
    const { field, size, left } = this.parser.next;
    const R = this.recent[2 * field + (size > 1)];
    if (size === 1 && field !== JUMP) return R % 2 ** 16;
    const u = (field === JUMP ? R - n - left : R) >>> (8 * ((left - 1) % 4));
    return (u % 256) + 256 * (size > 1 && u >>> 8 === this.value);
  }

  pairs(b, n) {
    const { whole, last, opcode, modrm, opcodes, modrms, value } = this;
    const { field, size, left } = this.parser.next;
    const pairs = {
      1: [b(1, 3), 0],
      2: [whole, last.head],
      3: [whole, last.whole],
      4: [whole, modrms % 2 ** 16],
      5: [whole, (opcodes >>> 8) % 2 ** 16],
      6: [whole, opcodes % 2 ** 24],
      12: [whole, 0],
      S1: whole === 0 ? opcodes % 256 : opcode,
      S2: modrms % 256,
    };
    if (field < DISPLACEMENT) return pairs;
    const state = 8 * field + (size > 1 ? Math.min(left, 7) : 0);
    const guess = this.guess(n);
    return {
      ...pairs,
      4: [guess, state],
      5: [value, state + (field === DISPLACEMENT ? 256 * (modrm % 8) : 0)],
      S2: state + 128 * (guess > 255),
    };
  }

  take(x, n) {
    const { field, size, left } = this.parser.next;
    this.whole = mix(this.whole, x);
    if (field === OPCODE) this.opcode = x;
    if (field === MODRM) this.modrm = x;
    if (field < DISPLACEMENT) this.head = mix(this.head, x);
    else {
      this.value = (256 * this.value + x) % 2 ** 32;
      if (left === 1) {
        const i = 2 * field + (size > 1);
        if (field === JUMP) this.recent[i] = this.value + n + 1;
        else this.recent[i] = this.value + (size === 1 ? 256 * this.recent[i] : 0);
        this.value = 0;
      }
    }
    if (!this.parser.take(x)) return;
    this.opcodes = (256 * this.opcodes + this.opcode) % 2 ** 32;
    if (this.modrm !== 0) this.modrms = (256 * this.modrms + this.modrm) % 2 ** 32;
    this.last = { whole: this.whole, head: this.head };
    this.whole = this.head = this.opcode = this.modrm = 0;
  }
}
