// GF(256): bytes as polynomials modulo x^8 + x^4 + x^3 + x^2 + 1. Adding and subtracting are both XOR.

const MODULUS = 0x11d;
/** Every byte but 0 is a power of x, and x^255 is 1. */
const ORDER = 255;

let tables: { powers: Uint8Array; logs: Uint8Array } | undefined;

function logTables(): { powers: Uint8Array; logs: Uint8Array } {
  if (tables) return tables;
  tables = { powers: new Uint8Array(ORDER), logs: new Uint8Array(256) };
  for (let exponent = 0, power = 1; exponent < ORDER; exponent++) {
    tables.powers[exponent] = power;
    tables.logs[power] = exponent;
    power = (power << 1) ^ (power & 0x80 ? MODULUS : 0);
  }
  return tables;
}

export function multiply(a: number, b: number): number {
  const { powers, logs } = logTables();
  return a && b && powers[(logs[a] + logs[b]) % ORDER];
}

/** `a` must not be 0. */
export function reciprocal(a: number): number {
  const { powers, logs } = logTables();
  return powers[(ORDER - logs[a]) % ORDER];
}
