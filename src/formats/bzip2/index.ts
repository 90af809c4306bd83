export * from '../../core/index.ts';
export { Bunzip2, type Bunzip2Options, bunzip2, bunzip2Stream } from './bunzip2.ts';
export { Bzip2, type Bzip2Options, bzip2, bzip2Stream } from './bzip2.ts';
