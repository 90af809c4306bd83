export * from './async-calls.ts';
export type { CodecStream, EncoderStream } from './codec-stream.ts';
export { FileError } from './file-error.ts';
export type { AsyncOptions, FileOptions, Progress } from './run-job.ts';
export * from './streams.ts';
