// Finds the record before this one, whatever its length: the distance at which the last bytes agreed best.
// A match needs six bytes in a row to agree, but a record is like its neighbour in some fields only.

const REACH: u32 = 256;
/** A score loses an eighth at each byte, and gains this if the byte agrees. It thus stays within 255. */
const GAIN: i8 = 31;
/** Votes are halved after this many. */
const TERM: u32 = 256;
/** Both go by distance, the furthest first. */
const SCORES = memory.data(REACH, 64);
const VOTES = memory.data(REACH * 2, 64);

/** The nearest of the distances with the highest score, and that score. */
export let nearDistance: u32 = 1;
export let nearScore: u32 = 0;
/** Whether each of the last bytes was the one at the near distance, the latest lowest. */
export let agreements: u32 = 0;
/** The distance that has lately been the near one most often. */
export let usualDistance: u32 = 1;
let ballots: u32 = 0;

export function resetNeighbours(): void {
  memory.fill(SCORES, 0, REACH);
  memory.fill(VOTES, 0, REACH * 2);
  nearDistance = usualDistance = 1;
  nearScore = agreements = ballots = 0;
}

/** Updates 16 scores, and returns them. @inline */
function rescore(offset: usize, window: usize, last: v128): v128 {
  const old = v128.load(offset, SCORES);
  const eighth = v128.and(i16x8.shr_u(old, 3), i8x16.splat(0x1f));
  const gain = v128.and(i8x16.eq(v128.load(window + offset), last), i8x16.splat(GAIN));
  const scores = i8x16.add(i8x16.sub(old, eighth), gain);
  v128.store(offset, scores, SCORES);
  return scores;
}

/** @inline */
function highestLane(lanes: v128): u32 {
  let most = i8x16.max_u(lanes, v128.shuffle<u64>(lanes, lanes, 1, 0));
  most = i8x16.max_u(most, i64x2.shr_u(most, 32));
  most = i8x16.max_u(most, i64x2.shr_u(most, 16));
  return i8x16.extract_lane_u(i8x16.max_u(most, i64x2.shr_u(most, 8)), 0);
}

/** @inline */
function votesFor(distance: u32): usize {
  return VOTES + ((REACH - distance) << 1);
}

/** @inline */
function vote(): void {
  const votes = load<u16>(votesFor(nearDistance)) + 1;
  store<u16>(votesFor(nearDistance), votes);
  if (votes > load<u16>(votesFor(usualDistance))) usualDistance = nearDistance;
  if (++ballots % TERM !== 0) return;
  for (let offset: u32 = 0; offset < REACH * 2; offset += 16)
    v128.store(offset, i16x8.shr_u(v128.load(offset, VOTES), 1), VOTES);
}

/** Takes in the byte before `at`. */
export function followNeighbours(at: usize): void {
  const last = v128.load8_splat(at - 1);
  const window = at - 1 - REACH;
  agreements = (agreements << 1) | u32(load<u8>(at - 1) === load<u8>(at - 1 - nearDistance));
  let most = i8x16.splat(0);
  for (let offset: u32 = 0; offset < REACH; offset += 32)
    most = i8x16.max_u(most, i8x16.max_u(rescore(offset, window, last), rescore(offset + 16, window, last)));
  nearScore = highestLane(most);

  let offset = REACH;
  let found = 0;
  while (found === 0) {
    offset -= 16;
    found = i8x16.bitmask(i8x16.eq(v128.load(offset, SCORES), i8x16.splat(<i8>nearScore)));
  }
  nearDistance = REACH - offset - (31 - clz(found));
  // A distance of 1 is a run, not a record.
  if (nearDistance > 1) vote();
}
