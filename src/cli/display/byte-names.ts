// Tables hold text, so bytes need names: ASCII stands for itself, and any other byte is written \xE9.

/** `bytes` has one character for each byte. A backslash before an x is named too, so no two names clash. */
export function nameBytes(bytes: string): string {
  return bytes.replace(
    /[\x80-\xff]|\\(?=x)/g,
    (byte) => `\\x${byte.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

export function bytesOfName(name: string): Buffer {
  const bytes = name.replace(/\\x([0-9A-F]{2})/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return Buffer.from(bytes, 'latin1');
}
