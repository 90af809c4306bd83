// Follows x86 instructions a byte at a time, to know which field comes next. It never looks at the value of
// a displacement or an immediate, so it reads converted addresses as it does the original ones.
// Any bytes parse. After data that is not code, it falls back in step within a few instructions.

// The fields, in their order within an instruction.
export const OPCODE: u32 = 0;
/** The bytes after the first of a VEX or EVEX prefix. */
export const VEX: u32 = 1;
export const MODRM: u32 = 2;
export const SIB: u32 = 3;
export const DISPLACEMENT: u32 = 4;
/** A displacement from no register: from the next instruction in 64-bit code, and otherwise from 0. */
export const ADDRESS: u32 = 5;
export const IMMEDIATE: u32 = 6;
export const JUMP: u32 = 7;
export const CALL: u32 = 8;

/** What follows each opcode, without an escape and then after 0F. docs/formats/predict.md has the key. */
const FORMS = `
mmmmbz..mmmmbz.x
mmmmbz..mmmmbz..
mmmmbzp.mmmmbzp.
mmmmbzp.mmmmbzp.
rrrrrrrrrrrrrrrr
................
..3mppppzZbB....
jjjjjjjjjjjjjjjj
BZBBmmmmmmmmmmmm
................
aaaa....bz......
bbbbbbbbqqqqqqqq
BBw.21BZ..w..b..
mmmm....mmmmmmmm
jjjjbbbbcJ.j....
p.pp..tT......mm
mmmm.........m..
mmmmmmmmmmmmmmmm
mmmm....mmmmmmmm
........y.Y.....
mmmmmmmmmmmmmmmm
mmmmmmmmmmmmmmmm
mmmmmmmmmmmmmmmm
BBBBmmm.mmmmmmmm
JJJJJJJJJJJJJJJJ
mmmmmmmmmmmmmmmm
...mBm.....mBmmm
mmmmmmmmmmBmmmmm
mmBmBBBm........
mmmmmmmmmmmmmmmm
mmmmmmmmmmmmmmmm
mmmmmmmmmmmmmmmm`;

// The letters of FORMS.
const PREFIX: u32 = 0x70; // p
const REX: u32 = 0x72; // r
const ESCAPE: u32 = 0x78; // x
const ESCAPE_38: u32 = 0x79; // y
const ESCAPE_3A: u32 = 0x59; // Y
const VEX_1: u32 = 0x31; // 1
const VEX_3: u32 = 0x33; // 3
const ONLY_MODRM: u32 = 0x6d; // m
const BYTE: u32 = 0x62; // b
const MODRM_BYTE: u32 = 0x42; // B
const WORD: u32 = 0x77; // w
const FULL: u32 = 0x7a; // z
const MODRM_FULL: u32 = 0x5a; // Z
const WIDE: u32 = 0x71; // q
const OFFSET: u32 = 0x61; // a
const TEST_BYTE: u32 = 0x74; // t
const TEST_FULL: u32 = 0x54; // T
const SHORT_JUMP: u32 = 0x6a; // j
const LONG_JUMP: u32 = 0x4a; // J
const LONG_CALL: u32 = 0x63; // c

export class Parser {
  static is64: bool = false;
  /** The field of the next byte, its size, and how many of its bytes are still to come. */
  static field: u32 = OPCODE;
  static size: u32 = 1;
  static left: u32 = 1;
  /** The size of the immediate that ends this instruction. */
  static immediate: u32 = 0;
}

/** 0 for one-byte opcodes, 1 after 0F, 2 after 0F 38, and 3 after 0F 3A. */
let map: u32 = 0;
let form: u32 = 0;
let mod: u32 = 0;
let isNarrow = false;
let isWide = false;

/** Returns false, as the instruction goes on. @inline */
function expect(field: u32, size: u32): bool {
  Parser.field = field;
  Parser.size = Parser.left = size;
  return false;
}

function endInstruction(): bool {
  map = Parser.immediate = 0;
  isNarrow = isWide = false;
  expect(OPCODE, 1);
  return true;
}

export function startParsing(is64: bool): void {
  Parser.is64 = is64;
  endInstruction();
}

function expectImmediate(): bool {
  return Parser.immediate === 0 ? endInstruction() : expect(IMMEDIATE, Parser.immediate);
}

/** `base` is the register that the operand counts from. */
function expectDisplacement(base: u32, fieldIfNone: u32): bool {
  if (mod === 0) return base === 5 ? expect(fieldIfNone, 4) : expectImmediate();
  return expect(DISPLACEMENT, mod === 1 ? 1 : 4);
}

function parseOpcode(byte: u32): bool {
  const index = (map << 8) | byte;
  form = map < 2 ? FORMS.charCodeAt(1 + index + (index >> 4)) : map === 2 ? ONLY_MODRM : MODRM_BYTE;
  const full: u32 = isNarrow ? 2 : 4;
  if (form === ONLY_MODRM) return expect(MODRM, 1);
  if (form === PREFIX || (form === REX && Parser.is64)) {
    if (byte === 0x66) isNarrow = true;
    isWide = form === REX && (byte & 8) !== 0;
    return false;
  }
  if (form === ESCAPE || form === ESCAPE_38 || form === ESCAPE_3A) {
    map = form === ESCAPE ? 1 : form === ESCAPE_38 ? 2 : 3;
    return false;
  }
  if (form === MODRM_BYTE || form === TEST_BYTE || form === MODRM_FULL || form === TEST_FULL) {
    Parser.immediate = form === MODRM_BYTE || form === TEST_BYTE ? 1 : full;
    return expect(MODRM, 1);
  }
  if (form === LONG_CALL) return expect(CALL, 4);
  if (form === SHORT_JUMP || form === LONG_JUMP) return expect(JUMP, form === SHORT_JUMP ? 1 : 4);
  if (form === BYTE || form === WORD) return expect(IMMEDIATE, form === BYTE ? 1 : 2);
  if (form === FULL || form === WIDE) return expect(IMMEDIATE, form === WIDE && isWide ? 8 : full);
  if (form === OFFSET) return Parser.is64 ? expect(IMMEDIATE, 8) : expect(ADDRESS, 4);
  if (form >= VEX_1 && form <= VEX_3) return expect(VEX, form - VEX_1 + 1);
  return endInstruction();
}

/** Takes the next byte, and says whether it ends an instruction. */
export function parse(byte: u32): bool {
  const field = Parser.field;
  if (field === OPCODE) return parseOpcode(byte);
  if (field === MODRM) {
    mod = byte >> 6;
    if ((form === TEST_BYTE || form === TEST_FULL) && (byte & 0x30) !== 0) Parser.immediate = 0;
    if (mod === 3) return expectImmediate();
    return (byte & 7) === 4 ? expect(SIB, 1) : expectDisplacement(byte & 7, ADDRESS);
  }
  if (field === SIB) return expectDisplacement(byte & 7, DISPLACEMENT);
  if (field === VEX && Parser.left === Parser.size) map = Parser.size === 1 ? 1 : max(byte & 3, 1);
  if (--Parser.left > 0) return false;
  if (field === VEX) return expect(OPCODE, 1);
  return field < IMMEDIATE ? expectImmediate() : endInstruction();
}

/** The tree for the next byte, from 1 to 7. @inline */
export function treeOfField(): u32 {
  const field = Parser.field;
  if (field < DISPLACEMENT) return field === OPCODE && map === 0 ? 1 : max<u32>(field + 1, 2);
  return Parser.left > 2 ? 5 : field === DISPLACEMENT ? 6 : 7;
}
