// Decodes a bzip2 block whose header the caller has read. Huffman decoding, zero runs and move-to-front give the last
// column of the sorted rotations (symbols.ts). The inverse Burrows–Wheeler transform gives the text (invert.ts).
// A rare kind of block then has some bits flipped back (randomised.ts). Expanding the text's runs gives the content
// (expand.ts). test/bzip2/reference.ts does the same plainly: start there.
export { expand, rewind } from './expand';
export { invert } from './invert';
export { COLUMN, INPUT_END, INPUT_SIZE, LENGTHS, LIST, OUTPUT, SELECTORS, STATE } from './layout';
export { derandomise } from './randomised';
export { begin, readSymbols } from './symbols';
