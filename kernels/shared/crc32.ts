// CRC-32 (RFC 1952): the remainder of the message, read as a polynomial over GF(2), after division by
// a fixed polynomial. WebAssembly has no carry-less multiply, so long messages use Sam Russell's
// "Chorba" idea instead: x^300 + x^155 + x^117 + x^89 + 1 is a multiple of the CRC polynomial, so
// dividing by it first keeps the remainder. Squaring it over GF(2) only doubles its exponents, so they
// may count bytes or whole vectors as well as bits, and the division is four XORs a vector.

const POLYNOMIAL: u32 = 0xedb88320;
const VECTOR: usize = 16;

// The exponents of the sparse multiple, in units.
const DEGREE: usize = 300;
const TERM_A: usize = 155;
const TERM_B: usize = 117;
const TERM_C: usize = 89;

/** The longest remainder, when a unit is a vector. */
const HISTORY: usize = DEGREE * VECTOR;
/** Quotient bytes made between slides of the history; small enough to stay in the first-level cache. */
const STRETCH: usize = 16384;
const QUOTIENT = memory.data(<i32>(HISTORY + STRETCH + HISTORY + 2 * VECTOR), 64);
const REMAINDER = memory.data(<i32>(HISTORY + 2 * VECTOR), 64);

/** Table k gives the remainder of a byte followed by k zero bytes. */
const TABLE_SIZE: usize = 256 * 4;
const TABLES = memory.data(<i32>(4 * TABLE_SIZE), 64);

function buildTables(): void {
  for (let byte: u32 = 0; byte < 256; byte++) {
    let remainder = byte;
    for (let table: usize = 0; table < 4; table++) {
      for (let bit = 0; bit < 8; bit++) remainder = (remainder >> 1) ^ (POLYNOMIAL & (0 - (remainder & 1)));
      store<u32>(TABLES + table * TABLE_SIZE + (byte << 2), remainder);
    }
  }
}
buildTables();

/** @inline */
function lookUp(table: usize, byte: u32): u32 {
  return load<u32>(table * TABLE_SIZE + ((byte & 0xff) << 2), TABLES);
}

function divideByTable(state: u32, at: usize, end: usize): u32 {
  for (; at + 4 <= end; at += 4) {
    state ^= load<u32>(at);
    state = lookUp(3, state) ^ lookUp(2, state >> 8) ^ lookUp(1, state >> 16) ^ lookUp(0, state >> 24);
  }
  for (; at < end; at++) state = (state >> 8) ^ lookUp(0, state ^ load<u8>(at));
  return state;
}

/** A vector of the message, less the multiples that earlier quotient units put on it. @inline */
function reduced<Unit>(message: usize, history: usize): v128 {
  let vector = v128.xor(v128.load(message), v128.load(history));
  vector = v128.xor(vector, v128.load(history, TERM_A * sizeof<Unit>()));
  vector = v128.xor(vector, v128.load(history, TERM_B * sizeof<Unit>()));
  return v128.xor(vector, v128.load(history, TERM_C * sizeof<Unit>()));
}

/**
 * Divides by the sparse multiple with exponents in units. A type makes its offsets constants.
 * Leaves the remainder in REMAINDER, which may be the message, and returns its length.
 */
function divideSparsely<Unit>(state: u32, message: usize, length: usize): usize {
  const span = DEGREE * sizeof<Unit>();
  const quotientLength = (length - span) & ~(VECTOR - 1);
  const quotientEnd = message + quotientLength;
  memory.fill(QUOTIENT, 0, span);
  // The state is XORed into the first bytes of the message, as the oldest history would be.
  store<u32>(QUOTIENT, state);

  while (message < quotientEnd) {
    const stretchEnd = min(message + STRETCH, quotientEnd);
    let history = QUOTIENT;
    for (; message < stretchEnd; message += VECTOR, history += VECTOR) {
      v128.store(history, reduced<Unit>(message, history), DEGREE * sizeof<Unit>());
    }
    memory.copy(QUOTIENT, history, span);
  }

  const remainderLength = length - quotientLength;
  memory.fill(QUOTIENT + span, 0, remainderLength + VECTOR);
  for (let at: usize = 0; at < remainderLength; at += VECTOR) {
    v128.store(REMAINDER + at, reduced<Unit>(message + at, QUOTIENT + at));
  }
  return remainderLength;
}

/** Continues the checksum `crc` over `length` bytes. Reads up to 16 bytes past them. */
export function updateCrc32(crc: u32, message: usize, length: usize): u32 {
  let state = ~crc;
  if (ASC_FEATURE_SIMD && length >= 2 * DEGREE * VECTOR) {
    length = divideSparsely<v128>(state, message, length);
    message = REMAINDER;
    state = 0;
  }
  if (ASC_FEATURE_SIMD && length >= 2 * DEGREE) {
    length = divideSparsely<u8>(state, message, length);
    message = REMAINDER;
    state = 0;
  }
  return ~divideByTable(state, message, message + length);
}
