import type { Point, Size } from "./camera";
import type { Place } from "./network";
import type { Mark } from "./scene";

export const LINE_HEIGHT = 13;
/** A longer name goes on in another line. */
const LINE_WIDTH = 110;
/** How far from its mark a name may be. A source's must be shown, so it may be far, with a line that leads to it. */
const GAPS = { source: [8, 18, 30, 45, 65, 90, 120], destination: [7] };
/** Where a name goes, from -1 for left or above to 1 for right or below. The best come first. */
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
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
  size: Size,
  reserved: readonly Box[],
  widthOf: (text: string, isSource: boolean) => number,
): Label[] {
  // In a crowd, a source's name may cover destinations. Nothing ever covers a name or a source.
  const [clear, crowded] = [new Room(size), new Room(size)];
  const take = (box: Box): void => [clear, crowded].forEach((room) => room.take(box));
  reserved.forEach(take);
  for (const { place, at } of marks) {
    const radius = place.isSource ? 6 : 4;
    const box = { left: at[0] - radius, top: at[1] - radius, width: 2 * radius, height: 2 * radius };
    if (place.isSource) take(box);
    else clear.take(box);
  }
  return marks
    .map((mark) => ({ ...mark, rank: rankOf(mark.place) }))
    .sort((a, b) => a.rank - b.rank || b.place.amount - a.place.amount)
    .flatMap(({ place, at }) => {
      const measure = (text: string): number => widthOf(text, place.isSource);
      const lines = wrapped(place.name, measure);
      const [width, height] = [Math.max(...lines.map(measure)) + 4, lines.length * LINE_HEIGHT + 1];
      const tries = place.isSource
        ? [
            ...GAPS.source.slice(0, 3).map((gap) => ({ gap, room: clear })),
            ...GAPS.source.map((gap) => ({ gap, room: crowded })),
          ]
        : GAPS.destination.map((gap) => ({ gap, room: clear }));
      for (const { gap, room } of tries)
        for (const [right, down] of SIDES) {
          const reach = right && down ? 0.85 * gap : gap;
          const near: Point = [at[0] + right * reach, at[1] + down * reach];
          const box = {
            left: near[0] + ((right - 1) * width) / 2,
            top: near[1] + ((down - 1) * height) / 2,
            width,
            height,
          };
          if (!room.fits(box)) continue;
          take(box);
          return { place, at, lines, box, leader: gap > GAPS.source[0] ? near : undefined };
        }
      return [];
    });
}
