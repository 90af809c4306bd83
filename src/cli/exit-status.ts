export const EXIT = {
  failure: 1,
  usage: 2,
  /** From `test`: damaged, but nothing is lost. */
  repairable: 3,
  /** From `inspect`: larger than --budget. */
  overBudget: 3,
  /** From `code`: Kraft's inequality forbids the lengths. */
  noSuchCode: 3,
  /** What a shell shows for a program that died of SIGPIPE. */
  closedPipe: 141,
} as const;
