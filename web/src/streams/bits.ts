export const toBits = (value: number, width: number): string => value.toString(2).padStart(width, '0');

export const bytesToBits = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => toBits(byte, 8)).join('');

export const utf8Bits = (text: string): string => bytesToBits(new TextEncoder().encode(text));
