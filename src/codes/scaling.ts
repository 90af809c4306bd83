/** Weights in the same ratios whose sum is finite. Dividing by a power of two rounds only the negligible. */
export function scaleForSumming(weights: Float64Array): Float64Array {
  return weights.some((weight) => weight > 2 ** 980) ? weights.map((weight) => weight / 2 ** 44) : weights;
}
