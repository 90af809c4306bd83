// Finds room for the name of each point of a chart.

interface Point {
  x: number;
  y: number;
  label: string;
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

const CHARACTER_WIDTH = 6.6;
const HALF_HEIGHT = 7;
const GAP = 9;
/** Upward shifts to try, nearest first. */
const SHIFTS = [0, 1, -1, 2, -2, 3, -3, 4, -4].map((step) => 2 * HALF_HEIGHT * step);

const overlap = (a: Box, b: Box) =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

const within = (a: Box, b: Box) =>
  a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;

const around = (x: number, y: number, halfWidth: number): Box => ({
  left: x - halfWidth,
  right: x + halfWidth,
  top: y - HALF_HEIGHT,
  bottom: y + HALF_HEIGHT,
});

/** Gives each label the nearest box that covers no point and no earlier label. */
export function placeLabels(points: Point[], bounds: Box): Box[] {
  const taken = points.map(({ x, y }) => around(x, y, HALF_HEIGHT));
  return points.map(({ x, y, label }) => {
    const half = (CHARACTER_WIDTH * label.length) / 2;
    const options = SHIFTS.flatMap((shift) =>
      [0, 1, -1].map((side) => around(x + side * (half + GAP), y - shift, half)),
    );
    const box =
      options.find((option) => within(option, bounds) && !taken.some((other) => overlap(option, other))) ??
      options[1];
    taken.push(box);
    return box;
  });
}
