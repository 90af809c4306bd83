// Contexts for x86 code: the instruction so far, with more or less of those before it.

import { Layout } from '../layout';
import { Situation, setContext } from './compute';
import { mix } from './hash';
import { CALL, DISPLACEMENT, JUMP, MODRM, OPCODE, Parser, parse, startParsing } from './x86-parser';

// The numbers of the contexts, which go with their tables.
const ORDER_3: u32 = 1;
const AFTER_HEAD: u32 = 2;
const AFTER_INSTRUCTION: u32 = 3;
const RECENT_OR_REGISTERS: u32 = 4;
const OPERAND_OR_SKIP: u32 = 5;
const AFTER_OPCODES: u32 = 6;
const INSTRUCTION: u32 = 12;
/** With the fields told apart, seven contexts come within 3% of thirteen, and take half the mixer. */
export const CODE_CONTEXTS: u32 = 0b1_0000_0111_1110;

/** Hashes of the instruction so far, and of its head: all but its displacement and its immediate. */
let whole: u32 = 0;
let head: u32 = 0;
let previousWhole: u32 = 0;
let previousHead: u32 = 0;
/** The bytes so far of a displacement, an address or an immediate. */
let operand: u32 = 0;
/** Those of this instruction, or 0; and those of the ones before, the latest lowest. */
let opcode: u32 = 0;
let modrm: u32 = 0;
let opcodes: u32 = 0;
let modrms: u32 = 0;
/** By field, and whether it is over a byte long: what it held last. For a jump, where that led. */
const RECENT_SIZE: u32 = (CALL + 1) * 2 * 4;
const RECENT = memory.data(RECENT_SIZE, 16);

export function startCode(is64: bool): void {
  startParsing(is64);
  whole = head = previousWhole = previousHead = operand = opcode = modrm = opcodes = modrms = 0;
  memory.fill(RECENT, 0, RECENT_SIZE);
}

/** @inline */
function recentOfField(): usize {
  return RECENT + (((Parser.field << 1) | u32(Parser.size > 1)) << 2);
}

/** Takes in the byte at `at`, once it is known. */
export function followCode(at: usize): void {
  const byte = <u32>load<u8>(at);
  const field = Parser.field;
  whole = mix(whole, byte);
  if (field === OPCODE) opcode = byte;
  if (field === MODRM) modrm = byte;
  if (field < DISPLACEMENT) head = mix(head, byte);
  else operand = (operand << 8) | byte;
  if (field >= DISPLACEMENT && Parser.left === 1) {
    const recent = recentOfField();
    if (field === JUMP) store<u32>(recent, operand + (at + 1 - Layout.plain));
    else store<u32>(recent, Parser.size === 1 ? (load<u32>(recent) << 8) | operand : operand);
    operand = 0;
  }
  if (!parse(byte)) return;
  previousWhole = whole;
  previousHead = head;
  opcodes = (opcodes << 8) | opcode;
  if (modrm !== 0) modrms = (modrms << 8) | modrm;
  whole = head = opcode = modrm = 0;
}

/** What this byte of an operand would be if the field held the same as last time. */
function guessOperand(at: usize): u32 {
  const left = Parser.left;
  let recent = load<u32>(recentOfField());
  if (Parser.field === JUMP) recent -= at + left - Layout.plain;
  else if (Parser.size === 1) return recent & 0xffff;
  recent >>= 8 * ((left - 1) & 3);
  return (recent & 0xff) | (u32(Parser.size > 1 && recent >> 8 === operand) << 8);
}

export function setCodeContexts(at: usize): void {
  const field = Parser.field;
  const state = (field << 3) | (Parser.size === 1 ? 0 : min(Parser.left, 7));
  setContext(ORDER_3, load<u32>(at - 4) >> 8, 0);
  setContext(AFTER_HEAD, whole, previousHead);
  setContext(AFTER_INSTRUCTION, whole, previousWhole);
  setContext(AFTER_OPCODES, whole, opcodes & 0xffffff);
  setContext(INSTRUCTION, whole, 0);
  Situation.first = whole === 0 ? opcodes & 0xff : opcode;
  if (field < DISPLACEMENT) {
    setContext(RECENT_OR_REGISTERS, whole, modrms & 0xffff);
    setContext(OPERAND_OR_SKIP, whole, (opcodes >> 8) & 0xffff);
    Situation.second = modrms & 0xff;
    return;
  }
  const guess = guessOperand(at);
  setContext(RECENT_OR_REGISTERS, guess, state);
  setContext(OPERAND_OR_SKIP, operand, state | (field === DISPLACEMENT ? (modrm & 7) << 8 : 0));
  Situation.second = state | (u32(guess > 0xff) << 7);
}
