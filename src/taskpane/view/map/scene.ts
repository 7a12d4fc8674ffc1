import type { GeoProjection } from "d3-geo";
import { offThePoles, type Point, type Size } from "./camera";
import type { Network, Place, Route } from "./network";

/** The width of the heaviest route, the same among many routes, and the least that can still be seen. */
const [WIDEST, WIDEST_OF_MANY, THINNEST] = [6, 3, 0.8];
/** So many routes or places are drawn finer, or they would hide each other. */
export const MANY = 200;
/** How near the pointer has to be, in pixels. */
const REACH = 9;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

export interface Mark {
  readonly place: Place;
  readonly at: Point;
}

export interface Line {
  readonly route: Route;
  /** A route that leaves at one edge of the world comes back at the other, in a second piece. */
  readonly pieces: readonly (readonly Point[])[];
}

/** A network in pixels. */
export interface Scene {
  readonly marks: readonly Mark[];
  readonly lines: readonly Line[];
  /** Some places share a location, and are drawn side by side. */
  readonly isSpread: boolean;
}

/** The width for a load, in proportion to it. */
export type Widths = (quantity: number) => number;

export function widthsIn({ routes }: Network): Widths {
  const widest = routes.length < MANY ? WIDEST : WIDEST_OF_MANY;
  return (quantity) => Math.max(THINNEST, (widest * quantity) / routes[0].quantity);
}

export function isWithin([x, y]: Point, { width, height }: Size): boolean {
  return x >= 0 && x <= width && y >= 0 && y <= height;
}

export function sceneOf({ places, routes }: Network, projection: GeoProjection): Scene {
  const spots = new Map<string, Place[]>();
  for (const place of places) {
    const [longitude, latitude] = offThePoles(place.position);
    const key = `${((longitude + 360) % 360).toFixed(5)} ${latitude.toFixed(5)}`;
    if (!spots.get(key)?.push(place)) spots.set(key, [place]);
  }
  const points = new Map<Place, Point>();
  for (const together of spots.values()) {
    const [x, y] = projection(offThePoles(together[0].position))!;
    // Like the seeds of a sunflower, which fill a disc evenly.
    const spacing = Math.min(16, 60 / Math.sqrt(together.length));
    together.forEach((place, k) => {
      const [radius, angle] = [spacing * Math.sqrt(k), (k - 1) * GOLDEN_ANGLE];
      points.set(place, [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]);
    });
  }
  return {
    marks: places.map((place) => ({ place, at: points.get(place)! })),
    lines: routes
      .map((route) => ({ route, pieces: greatCircle(projection, [points.get(route.from)!, points.get(route.to)!]) }))
      .filter(({ pieces }) => pieces.length > 0),
    isSpread: spots.size < places.length,
  };
}

function greatCircle(projection: GeoProjection, ends: readonly Point[]): Point[][] {
  const pieces: Point[][] = [];
  const ignore = (): void => undefined;
  const stream = projection.stream({
    lineStart: () => pieces.push([]),
    point: (x, y) => pieces.at(-1)?.push([x, y]),
    lineEnd: ignore,
    polygonStart: ignore,
    polygonEnd: ignore,
  });
  stream.lineStart();
  for (const end of ends) stream.point(...projection.invert!(end)!);
  stream.lineEnd();
  return pieces.filter((piece) => piece.length > 1);
}

export function pathOf({ pieces }: Line): string {
  return pieces.map((piece) => `M${piece.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join("L")}`).join("");
}

export function middleOf({ pieces: [piece] }: Line): Point {
  const [[x0, y0], [x1, y1]] = [piece[(piece.length - 1) >> 1], piece[piece.length >> 1]];
  return [(x0 + x1) / 2, (y0 + y1) / 2];
}

function distanceTo([x, y]: Point, [x0, y0]: Point, [x1, y1]: Point): number {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const along = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(x - x0 - along * dx, y - y0 - along * dy);
}

/** The nearest place within reach, or else the nearest route. */
export function pointedAt({ marks, lines }: Scene, point: Point): Place | Route | undefined {
  let [found, least]: [Place | Route | undefined, number] = [undefined, REACH];
  const consider = (subject: Place | Route, distance: number): void => {
    if (distance < least) [found, least] = [subject, distance];
  };
  for (const { place, at } of marks) consider(place, distanceTo(point, at, at));
  if (found) return found;
  for (const { route, pieces } of lines)
    for (const piece of pieces)
      for (let k = 1; k < piece.length; k++) consider(route, distanceTo(point, piece[k - 1], piece[k]));
  return found;
}
