// A transfer in text mode changes line ends all through a file. Compressed bytes are close to random, so it shows.

const LF = 0x0a;
const CR = 0x0d;

/** Chance leaves out what should occur this often once in a million times. */
const TELLING_COUNT = 14;

/** Says how the line ends in these compressed bytes were converted, if they seem to have been. */
export function guessTextTransfer(bytes: Uint8Array): string | undefined {
  let [lineFeeds, returns, pairs] = [0, 0, 0];
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] === CR) returns++;
    if (bytes[at] === LF) lineFeeds++;
    if (bytes[at] === LF && bytes[at - 1] === CR) pairs++;
  }
  const sentence = (change: string): string =>
    `Its line ends seem to have been converted (${change}), as FTP or Git does in text mode. Copy it again as binary.`;
  // One line feed in 256 follows a return by chance.
  if (pairs >= 2 && pairs === lineFeeds) return sentence('LF to CR LF');
  if (returns >= TELLING_COUNT && lineFeeds === 0) return sentence('LF to CR');
  if (lineFeeds >= TELLING_COUNT && returns === 0) return sentence('CR to LF, or to nothing');
  return pairs === 0 && lineFeeds * returns >= TELLING_COUNT * bytes.length
    ? sentence('CR LF to LF')
    : undefined;
}
