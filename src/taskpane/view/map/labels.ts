import type { PixelPoint, PixelSize } from "./camera";
import type { MapPlace } from "./graph";
import { isWithin, type PlaceMarker } from "./scene";

export const LINE_HEIGHT = 13;
/** A longer name goes on in another line. */
const LINE_WIDTH = 110;
/** No label comes nearer to any marker than this, so that it is nearest to its own. */
const CLEARANCE = 6;
/** The distances from its marker that a label may have. Beyond the first, it gets a leader line. */
const GAPS = [CLEARANCE + 1, 18, 30, 45, 65, 90, 120];
/** Where a label goes, from -1 for left or above to 1 for right or below. The best come first. */
const SIDES = [
  [1, 0],
  [-1, 0],
  ...[0, 0.7, -0.7].flatMap((right) => [
    [right, -1],
    [right, 1],
  ]),
];

export interface PixelBox {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface PlaceLabel extends PlaceMarker {
  readonly lines: readonly string[];
  readonly box: PixelBox;
  /** Where the leader line from its marker ends, if it has one. */
  readonly leader?: PixelPoint;
  /** Its lines are otherwise centred. */
  readonly isFlushLeft?: boolean;
}

/** Which of the map's pixels are taken. */
class OccupancyGrid {
  private readonly taken: Uint8Array;

  constructor(private readonly size: PixelSize) {
    this.taken = new Uint8Array(size.width * size.height);
  }

  private *rowsOf({ left, top, width, height }: PixelBox): Generator<Uint8Array> {
    const from = Math.max(0, Math.floor(left));
    const to = Math.min(this.size.width, Math.ceil(left + width));
    for (let y = Math.max(0, Math.floor(top)); y < Math.min(this.size.height, top + height); y++)
      yield this.taken.subarray(y * this.size.width + from, y * this.size.width + to);
  }

  take(box: PixelBox): void {
    for (const row of this.rowsOf(box)) row.fill(1);
  }

  fits(box: PixelBox): boolean {
    const { left, top, width, height } = box;
    if (left < 1 || top < 1 || left + width >= this.size.width || top + height >= this.size.height) return false;
    for (const row of this.rowsOf(box)) if (row.includes(1)) return false;
    return true;
  }
}

export function wrapped(name: string, widthOf: (text: string) => number, most = LINE_WIDTH): string[] {
  const lines = [""];
  for (const word of name.split(/(?<=[\s-])/)) {
    const line = lines[lines.length - 1];
    if (line && widthOf(line + word) > most) lines.push(word);
    else lines[lines.length - 1] += word;
  }
  return lines.map((line) => line.trim());
}

const isCritical = ({ routes }: MapPlace): boolean => routes.some(({ critical }) => critical);

const ORDINARY_RANK = 3;

/** Labels are placed in this order. */
function rankOf(place: MapPlace): number {
  // Closed sites can be many, so the open ones have the first choice.
  if (place.isSource) return place.isClosed ? 0.5 : 0;
  if (isCritical(place)) return 1;
  return place.missing > 0 ? 2 : ORDINARY_RANK;
}

/** Places labels greedily: of sources, then of critical destinations, those that go short, and the largest. */
export function labelsOf(
  markers: readonly PlaceMarker[],
  otherMarkers: readonly PixelPoint[],
  size: PixelSize,
  reserved: PixelBox,
  widthOf: (text: string, isSource: boolean) => number,
): PlaceLabel[] {
  // Three grids, from strict to lenient. `clear` keeps labels away from destinations, `tight` lets them touch, and
  // `crowded` lets them cover destinations. Only sources use the last two. No label covers another, or a source.
  const clear = new OccupancyGrid(size);
  const tight = new OccupancyGrid(size);
  const crowded = new OccupancyGrid(size);
  const take = (box: PixelBox): void => [clear, tight, crowded].forEach((grid) => grid.take(box));
  const around = ([x, y]: PixelPoint, radius = CLEARANCE): PixelBox => ({
    left: x - radius,
    top: y - radius,
    width: 2 * radius,
    height: 2 * radius,
  });
  take(reserved);
  for (const at of otherMarkers) if (isWithin(at, size)) take(around(at));
  for (const { place, at } of markers) {
    if (place.isSource) take(around(at));
    clear.take(around(at));
    tight.take(around(at, 2));
  }
  const within = (grid: OccupancyGrid, gaps: number): { grid: OccupancyGrid; gap: number }[] =>
    GAPS.slice(0, gaps).map((gap) => ({ grid, gap }));
  const candidates = {
    source: [...within(clear, 3), ...within(tight, 4), ...within(crowded, Infinity)],
    notable: within(clear, 3),
    other: within(clear, 1),
  };
  return markers
    .map((marker) => ({ ...marker, rank: rankOf(marker.place) }))
    .sort((a, b) => a.rank - b.rank || b.place.amount - a.place.amount)
    .flatMap(({ place, at, rank }) => {
      const measure = (text: string): number => widthOf(text, place.isSource);
      const lines = wrapped(place.name, measure);
      const width = Math.max(...lines.map(measure)) + 2;
      const height = lines.length * LINE_HEIGHT;
      const forDestination = rank < ORDINARY_RANK ? candidates.notable : candidates.other;
      for (const { gap, grid } of place.isSource ? candidates.source : forDestination)
        for (const [right, down] of SIDES) {
          const isFar = gap > GAPS[0];
          const reach = isFar ? gap / Math.hypot(right, down) : gap;
          const near: PixelPoint = [at[0] + (isFar || !down ? right * reach : 0), at[1] + down * reach];
          const box = {
            left: near[0] + ((right - 1) * width) / 2,
            top: near[1] + ((down - 1) * height) / 2,
            width,
            height,
          };
          if (!grid.fits(box)) continue;
          take(box);
          return { place, at, lines, box, leader: isFar ? near : undefined };
        }
      return [];
    });
}
