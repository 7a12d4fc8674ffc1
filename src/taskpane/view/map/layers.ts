// Lays a plan out in columns, for a problem without locations: sources, then hubs, then destinations.

import { indices, largest, sum } from "../../../model/numbers";
import type { PixelPoint, PixelSize } from "./camera";
import type { MapGraph, MapPlace } from "./graph";
import { LINE_HEIGHT, wrapped, type PlaceLabel } from "./labels";
import type { MapScene } from "./scene";

/** In pixels, as are the rest. */
const MARGIN = 6;
/** From a marker's centre to its label. */
const LABEL_GAP = 9;
const ROW_GAP = 4;
/** The widest labels of sources and of destinations. Longer names go on in another line. */
const LABEL_WIDTHS = { source: 70, destination: 100 };

interface LayerLayout {
  readonly size: PixelSize;
  /** Its markers go column by column, from the top. */
  readonly scene: MapScene;
  readonly labels: readonly PlaceLabel[];
}

type TextMeasure = (text: string, isSource: boolean) => number;

interface LayerRow {
  readonly place: MapPlace;
  readonly lines: readonly string[];
  readonly width: number;
  readonly height: number;
}

/**
 * A source has its label above it, and a destination to its right. The picture is wider than `width` only where the
 * labels need that.
 */
export function layersOf(graph: MapGraph, width: number, measure: TextMeasure): LayerLayout {
  const columns = columnsOf(graph).map((places) => places.map((place) => rowOf(place, measure)));
  const extents = columns.map((rows) => {
    const widest = largest(rows.map((row) => row.width));
    const half = Math.max(LABEL_GAP, widest / 2);
    return rows[0].place.isSource ? { left: half, right: half } : { left: LABEL_GAP, right: LABEL_GAP + widest };
  });
  const needed = 2 * MARGIN + sum(extents.map(({ left, right }) => left + right));
  const gap = Math.max(ROW_GAP, (width - needed) / Math.max(1, columns.length - 1));
  const xOf = (k: number): number =>
    MARGIN + sum(extents.slice(0, k).map(({ left, right }) => left + right + gap)) + extents[k].left;

  const points = new Map<MapPlace, PixelPoint>();
  const labels: PlaceLabel[][] = [];
  let bottom = 0;
  // Each place lies level with those that it serves, so the columns are filled from the right.
  for (let k = columns.length - 1; k >= 0; k--) {
    const x = xOf(k);
    let free = MARGIN;
    labels[k] = columns[k]
      .map((row) => ({ ...row, level: levelOf(row.place, points) }))
      .sort((a, b) => (a.level ?? Number.MAX_VALUE) - (b.level ?? Number.MAX_VALUE))
      .map(({ place, lines, width, height, level = 0 }) => {
        const above = place.isSource ? height + LABEL_GAP : height / 2;
        const y = Math.max(level, free + above);
        free = y + (place.isSource ? LABEL_GAP : above) + ROW_GAP;
        points.set(place, [x, y]);
        const box = { left: place.isSource ? x - width / 2 : x + LABEL_GAP, top: y - above, width, height };
        return { place, at: [x, y], lines, box, isFlushLeft: !place.isSource };
      });
    bottom = Math.max(bottom, free);
  }
  const lines = graph.routes.map((route) => ({ route, pieces: [[points.get(route.from)!, points.get(route.to)!]] }));
  return {
    size: { width: Math.round(needed + gap * (columns.length - 1)), height: Math.ceil(bottom + MARGIN) },
    scene: { markers: labels.flat(), lines, rounds: [], isSpread: false },
    labels: labels.flat(),
  };
}

function rowOf(place: MapPlace, measure: TextMeasure): LayerRow {
  const widthOf = (text: string): number => measure(text, place.isSource);
  const lines = wrapped(place.name, widthOf, place.isSource ? LABEL_WIDTHS.source : LABEL_WIDTHS.destination);
  return { place, lines, width: largest(lines.map(widthOf)), height: lines.length * LINE_HEIGHT };
}

/** The mean height of the places that it serves, by their loads. There is none if it serves nobody. */
function levelOf(place: MapPlace, points: Map<MapPlace, PixelPoint>): number | undefined {
  const served = place.routes.filter(({ from, to }) => from === place && points.has(to));
  const load = sum(served.map(({ quantity }) => quantity));
  return load > 0 ? sum(served.map(({ to, quantity }) => quantity * points.get(to)![1])) / load : undefined;
}

/** A hub comes after every hub that supplies it. Places with the same main supplier are next to each other. */
function columnsOf({ places, routes }: MapGraph): MapPlace[][] {
  const suppliers = new Map(places.map((place): [MapPlace, MapPlace[]] => [place, []]));
  for (const { from, to } of routes) suppliers.get(to)!.push(from);
  const depths = new Map<MapPlace, number>();
  const depthOf = (place: MapPlace): number => {
    if (!place.isHub) return 0;
    if (!depths.has(place)) {
      // With costs alone, hubs may supply each other in a circle. This first value ends the recursion there.
      depths.set(place, 0);
      depths.set(place, 1 + largest(suppliers.get(place)!.map(depthOf)));
    }
    return depths.get(place)!;
  };
  const sources = places.filter(({ isSource }) => isSource);
  const byDepth = indices(1 + largest(sources.map(depthOf))).map((k) => sources.filter((each) => depthOf(each) === k));
  const columns = [...byDepth, places.filter(({ isSource }) => !isSource)].filter((column) => column.length > 0);

  const ranks = new Map<MapPlace, number>();
  const supplierRank = (place: MapPlace): number => ranks.get(suppliers.get(place)![0]) ?? places.length;
  for (const column of columns) {
    column.sort((a, b) => supplierRank(a) - supplierRank(b));
    for (const place of column) ranks.set(place, ranks.size);
  }
  return columns;
}
