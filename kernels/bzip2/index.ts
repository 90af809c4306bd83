// Encodes a bzip2 block. Long runs are shortened (runs.ts). The Burrows–Wheeler transform sorts the text's rotations,
// by induced sorting, and keeps their last column (sort.ts). Move-to-front and zero runs turn that into small numbers
// (symbols.ts), which are clustered under up to six Huffman codes (tables.ts) and written (write.ts).
// Each stage is a call of its own, so that the engine can optimise between them.
export { INPUT, OUTPUT_END } from './layout';
export { shortenRuns, takeCrc } from './runs';
export { transform } from './sort';
export { makeSymbols } from './symbols';
export { chooseTables } from './tables';
export { writeBlock } from './write';
