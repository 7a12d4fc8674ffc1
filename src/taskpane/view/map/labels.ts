import type { Point, Size } from "./camera";
import type { Place } from "./network";
import { isWithin, type Mark } from "./scene";

export const LINE_HEIGHT = 13;
/** A longer name goes on in another line. */
const LINE_WIDTH = 110;
/** No name comes nearer to any mark than this, so it is nearest to its own. */
const CLEARANCE = 6;
/** How far from its mark a name may be. Beyond the first, a line leads to it. */
const GAPS = [CLEARANCE + 1, 18, 30, 45, 65, 90, 120];
/** Where a name goes, from -1 for left or above to 1 for right or below. The best come first. */
const SIDES = [
  [1, 0],
  [-1, 0],
  ...[0, 0.7, -0.7].flatMap((right) => [
    [right, -1],
    [right, 1],
  ]),
];

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface Label extends Mark {
  readonly lines: readonly string[];
  readonly box: Box;
  /** Where the line from its mark ends, if it is too far to do without. */
  readonly leader?: Point;
}

/** Which of the map's pixels are taken. */
class Room {
  private readonly taken: Uint8Array;

  constructor(private readonly size: Size) {
    this.taken = new Uint8Array(size.width * size.height);
  }

  private *rowsOf({ left, top, width, height }: Box): Generator<Uint8Array> {
    const [from, to] = [Math.max(0, Math.floor(left)), Math.min(this.size.width, Math.ceil(left + width))];
    for (let y = Math.max(0, Math.floor(top)); y < Math.min(this.size.height, top + height); y++)
      yield this.taken.subarray(y * this.size.width + from, y * this.size.width + to);
  }

  take(box: Box): void {
    for (const row of this.rowsOf(box)) row.fill(1);
  }

  fits(box: Box): boolean {
    const { left, top, width, height } = box;
    if (left < 1 || top < 1 || left + width >= this.size.width || top + height >= this.size.height) return false;
    for (const row of this.rowsOf(box)) if (row.includes(1)) return false;
    return true;
  }
}

function wrapped(name: string, widthOf: (text: string) => number): string[] {
  const lines = [""];
  for (const word of name.split(/(?<=[\s-])/)) {
    const line = lines[lines.length - 1];
    if (line && widthOf(line + word) > LINE_WIDTH) lines.push(word);
    else lines[lines.length - 1] += word;
  }
  return lines.map((line) => line.trim());
}

const isCritical = ({ routes }: Place): boolean => routes.some(({ critical }) => critical);
const rankOf = (place: Place): number => (place.isSource ? 0 : isCritical(place) ? 1 : place.missing > 0 ? 2 : 3);

/** The names that fit: of sources first, then of critical destinations, those that go short, and the largest. */
export function labelsOf(
  marks: readonly Mark[],
  diamonds: readonly Point[],
  size: Size,
  reserved: Box,
  widthOf: (text: string, isSource: boolean) => number,
): Label[] {
  // In a crowd, a source's name may touch destinations, or else cover them. Nothing covers a name or a source.
  const [clear, tight, crowded] = [new Room(size), new Room(size), new Room(size)];
  const take = (box: Box): void => [clear, tight, crowded].forEach((room) => room.take(box));
  const around = ([x, y]: Point, radius = CLEARANCE): Box => ({
    left: x - radius,
    top: y - radius,
    width: 2 * radius,
    height: 2 * radius,
  });
  take(reserved);
  for (const at of diamonds) if (isWithin(at, size)) take(around(at));
  for (const { place, at } of marks) {
    if (place.isSource) take(around(at));
    clear.take(around(at));
    tight.take(around(at, 2));
  }
  const within = (room: Room, gaps: number): { room: Room; gap: number }[] =>
    GAPS.slice(0, gaps).map((gap) => ({ room, gap }));
  const tries = {
    source: [...within(clear, 3), ...within(tight, 4), ...within(crowded, Infinity)],
    notable: within(clear, 3),
    other: within(clear, 1),
  };
  return marks
    .map((mark) => ({ ...mark, rank: rankOf(mark.place) }))
    .sort((a, b) => a.rank - b.rank || b.place.amount - a.place.amount)
    .flatMap(({ place, at, rank }) => {
      const measure = (text: string): number => widthOf(text, place.isSource);
      const lines = wrapped(place.name, measure);
      const [width, height] = [Math.max(...lines.map(measure)) + 2, lines.length * LINE_HEIGHT];
      for (const { gap, room } of place.isSource ? tries.source : rank < 3 ? tries.notable : tries.other)
        for (const [right, down] of SIDES) {
          const isFar = gap > GAPS[0];
          const reach = isFar ? gap / Math.hypot(right, down) : gap;
          const near: Point = [at[0] + (isFar || !down ? right * reach : 0), at[1] + down * reach];
          const box = {
            left: near[0] + ((right - 1) * width) / 2,
            top: near[1] + ((down - 1) * height) / 2,
            width,
            height,
          };
          if (!room.fits(box)) continue;
          take(box);
          return { place, at, lines, box, leader: isFar ? near : undefined };
        }
      return [];
    });
}
