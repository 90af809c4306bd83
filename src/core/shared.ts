// The build's one copy of the contract and the errors. The entry points that are built again with other
// kernels import this, so that `instanceof` holds across all of them.
export * from './arguments.ts';
export * from './bytes.ts';
export * from './codec/codec.ts';
export * from './codec/decoder.ts';
export * from './codec/encoder.ts';
export * from './codec/input.ts';
export * from './codec/output.ts';
export * from './codec/turns.ts';
export * from './errors.ts';
