export * from './async-calls.ts';
export { CodecStream, EncoderStream, type StreamCallback, type StreamOptions } from './codec-stream.ts';
export { FileError } from './file-error.ts';
export type { AsyncCall, AsyncOptions, FileCall, FileOptions, Path, Progress } from './run-job.ts';
export * from './streams.ts';
export type { ThreadOptions } from './threads/policy.ts';
export { type ExtractOptions, extractZip, type VisitOptions } from './zip/extract.ts';
export type { ListOptions } from './zip/list-files.ts';
export { type ZipFolderOptions, zipFolder } from './zip/zip-folder.ts';
