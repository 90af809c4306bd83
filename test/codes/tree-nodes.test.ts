import { expect, test } from 'vitest';
import { codeTree, huffman, PrefixCode } from '../../src/codes/index.ts';

test('shows leaves, inner nodes and unused branches', () => {
  expect(codeTree(PrefixCode.fromCodewords({ a: '1', b: '01' }))).toStrictEqual({
    path: '',
    children: [
      { path: '0', children: [undefined, { path: '01', symbol: 'b' }] },
      { path: '1', symbol: 'a' },
    ],
  });
});

test('an empty code has no tree, and a string is no code', () => {
  expect(codeTree(huffman([]))).toBeUndefined();
  expect(() => codeTree('01')).toThrow(TypeError);
});

test('a deep tree does not overflow the stack', () => {
  let node = codeTree(PrefixCode.fromLengths({ a: 100_000 }));
  while (node.children) node = node.children[0];
  expect(node).toEqual({ path: '0'.repeat(100_000), symbol: 'a' });
});
