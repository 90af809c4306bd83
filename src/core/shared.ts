// The build's one copy of the contract and the errors. The entry points that are built again with other
// kernels import this, so that `instanceof` holds across all of them.
export * from './arguments.ts';
export * from './bytes.ts';
export * from './codec.ts';
export * from './decoder.ts';
export * from './encoder.ts';
export * from './errors.ts';
export * from './input.ts';
export * from './output.ts';
export * from './turns.ts';
