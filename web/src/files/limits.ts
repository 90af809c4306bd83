export const MAX_MEBIBYTES = 64;

/** Of a file, of what it decompresses to, and of a source map. Each byte takes about eight of memory. */
export const MAX_BYTES = MAX_MEBIBYTES * 2 ** 20;
