export interface Sizes {
  compressed: number;
  plain: number;
  /** The part of `compressed` that is headers and trailers. */
  framing: number;
}

/** The share that compression saves, framing aside, in six columns: " 53.0%". */
export function formatSaving({ compressed, plain, framing }: Sizes): string {
  const saving = plain === 0 ? 0 : 1 - (compressed - framing) / plain;
  return `${(100 * saving).toFixed(1).padStart(5)}%`;
}
