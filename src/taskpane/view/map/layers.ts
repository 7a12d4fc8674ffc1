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
const NARROWEST_GAP = 70;
/** The widest labels of the first column, of those between, and of the last. Longer names go on in another line. */
const LABEL_WIDTHS = { first: 70, between: 90, last: 100 };

export interface LayerLayout {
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

/** It is wider than `width` only where a long chain of hubs needs that. */
export function layersOf(graph: MapGraph, width: number, measure: TextMeasure): LayerLayout {
  const columns = columnsOf(graph);
  const last = columns.length - 1;
  const sideOf = (k: number): keyof typeof LABEL_WIDTHS => (k === last ? "last" : k === 0 ? "first" : "between");
  const rows = columns.map((places, k) => places.map((place) => rowOf(place, LABEL_WIDTHS[sideOf(k)], measure)));
  const labelRoom = (k: number): number => MARGIN + LABEL_GAP + largest(rows[k].map((row) => row.width));
  const left = last > 0 ? labelRoom(0) : MARGIN + LABEL_GAP;
  const step = last > 0 ? Math.max(NARROWEST_GAP, (width - left - labelRoom(last)) / last) : 0;

  const points = new Map<MapPlace, PixelPoint>();
  const labels: PlaceLabel[][] = [];
  let bottom = 0;
  // Each place lies level with those that it serves, so the columns are filled from the right.
  for (let k = last; k >= 0; k--) {
    const side = sideOf(k);
    const x = left + k * step;
    const wanted = rows[k].map((row) => ({ row, level: levelOf(row.place, points) }));
    let free = MARGIN;
    labels[k] = wanted
      .sort((a, b) => (a.level ?? Number.MAX_VALUE) - (b.level ?? Number.MAX_VALUE))
      .map(({ row: { place, lines, width, height }, level = 0 }) => {
        const above = side === "between" ? height + LABEL_GAP : Math.max(height / 2, MARGIN);
        const y = Math.max(level, free + above);
        free = y + (side === "between" ? LABEL_GAP : above) + ROW_GAP;
        const boxLeft = { first: x - LABEL_GAP - width, between: x - width / 2, last: x + LABEL_GAP }[side];
        const top = side === "between" ? y - above : y - height / 2;
        points.set(place, [x, y]);
        return { place, at: [x, y], lines, box: { left: boxLeft, top, width, height } };
      });
    bottom = Math.max(bottom, free);
  }
  const lines = graph.routes.map((route) => ({ route, pieces: [[points.get(route.from)!, points.get(route.to)!]] }));
  return {
    size: {
      width: Math.max(width, Math.floor(left + last * step + labelRoom(last))),
      height: Math.ceil(bottom + MARGIN),
    },
    scene: { markers: labels.flat(), lines, rounds: [], isSpread: false },
    labels: labels.flat(),
  };
}

function rowOf(place: MapPlace, most: number, measure: TextMeasure): LayerRow {
  const widthOf = (text: string): number => measure(text, place.isSource);
  const lines = wrapped(place.name, widthOf, most);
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
