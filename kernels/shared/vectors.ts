const SLOT = memory.data(16, 16);

/** Keeps a constant in a register. V8 would build it again inside a loop, but it does not move a load. @inline */
export function held(value: v128): v128 {
  v128.store(SLOT, value);
  return v128.load(SLOT);
}
