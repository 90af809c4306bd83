// Optimal codeword lengths under a limit, by Larmore and Hirschberg's package-merge.
//
// Each symbol has one coin at every depth d up to the limit, worth 2^-d and as heavy as the symbol.
// The lightest set of coins worth n - 1 is an optimal code: a symbol's length is its number of coins.

/** Takes n ≥ 2 weights, lightest first, with n ≤ 2^maxLength. Time is O(n × maxLength). */
export function packageMerge(sorted: Float64Array, maxLength: number): Uint32Array {
  const leafCount = sorted.length;
  // One bit for each item of each depth's list, deepest first: set for a coin, clear for a package.
  const coinMaps: Uint8Array[] = [];
  let packages = new Float64Array(leafCount);
  let nextPackages = new Float64Array(leafCount);
  let packageCount = 0;

  // Going up, merge each depth's coins with the packages from below, and pack the result in pairs.
  for (let depth = maxLength; depth > 0; depth--) {
    const itemCount = leafCount + packageCount;
    const coinMap = new Uint8Array((itemCount + 7) >> 3);
    nextPackages.fill(0);
    for (let item = 0, coin = 0, pack = 0; item < itemCount; item++) {
      if (coin < leafCount && (pack === packageCount || sorted[coin] <= packages[pack])) {
        coinMap[item >> 3] |= 1 << (item & 7);
        nextPackages[item >> 1] += sorted[coin++];
      } else {
        nextPackages[item >> 1] += packages[pack++];
      }
    }
    coinMaps.push(coinMap);
    [packages, nextPackages] = [nextPackages, packages];
    packageCount = itemCount >> 1;
  }

  // Going down, take the lightest items. Each package taken stands for two items one depth below.
  const lengths = new Uint32Array(leafCount);
  let wanted = 2 * leafCount - 2;
  for (const coinMap of coinMaps.reverse()) {
    let coins = 0;
    for (let item = 0; item < wanted; item++) coins += (coinMap[item >> 3] >> (item & 7)) & 1;
    for (let leaf = 0; leaf < coins; leaf++) lengths[leaf]++;
    wanted = 2 * (wanted - coins);
  }
  return lengths;
}
