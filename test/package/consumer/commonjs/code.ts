import { huffman } from 'huffkit/codes';

export const code = huffman({ a: 1, b: 2 });
