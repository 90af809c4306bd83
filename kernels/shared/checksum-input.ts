// Where the caller of a checksum kernel puts the bytes. Each checksum has a kernel, as a format needs only one.
export const INPUT_SIZE: i32 = 1 << 17;
const OVERREAD: i32 = 16;
export const INPUT = memory.data(INPUT_SIZE + OVERREAD, 64);
