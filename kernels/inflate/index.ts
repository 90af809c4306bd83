// Decodes raw DEFLATE from INPUT into WINDOW.
export { inflate } from './inflate';
export { GUARD_SIZE, INPUT, INPUT_SIZE, OUTPUT_LIMIT, OUTPUT_REACH, WINDOW } from './layout';
export { begin, bitsRead, feed, outputEnd, resume, suspend } from './stream';
