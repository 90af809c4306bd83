/** Every list of at most `longest` whole numbers below `alphabet`, the empty one included. */
export function* everyMessage(alphabet, longest, start = []) {
  yield start;
  if (start.length === longest) return;
  for (let symbol = 0; symbol < alphabet; symbol++)
    yield* everyMessage(alphabet, longest, [...start, symbol]);
}
