import { geoBounds, geoPath, type GeoProjection } from "d3-geo";
import { feature } from "topojson-client";
import atlas from "world-atlas/countries-50m.json";
import type { Camera, Size } from "./camera";

type Topology = Parameters<typeof feature>[0];

/** Natural Earth's countries, island by island, so that only those in sight need be drawn. */
function outlinesOf(topology: Topology): { polygon: GeoJSON.Polygon; bounds: ReturnType<typeof geoBounds> }[] {
  const countries = feature(topology, topology.objects.countries);
  return ("features" in countries ? countries.features : [countries])
    .flatMap(({ geometry }) =>
      geometry.type === "MultiPolygon"
        ? geometry.coordinates
        : geometry.type === "Polygon"
          ? [geometry.coordinates]
          : [],
    )
    .map((coordinates) => {
      const polygon: GeoJSON.Polygon = { type: "Polygon", coordinates };
      return { polygon, bounds: geoBounds(polygon) };
    });
}

// TypeScript reads a JSON file's words as any string, and its pairs as any list.
const OUTLINES = outlinesOf(atlas as unknown as Topology);

/** The countries as one SVG path: its inside is the land, and its edges are coasts and borders. */
export function landIn(projection: GeoProjection, { centre, scale }: Camera, { width, height }: Size): string {
  const reach = (1.5 * width * 180) / (Math.PI * scale);
  const [top, bottom] = [-height, 2 * height].map((y) => projection.invert!([width / 2, y])![1]);
  const inSight = OUTLINES.filter(({ bounds: [[west, south], [east, north]] }) => {
    const half = (east - west + (east < west ? 360 : 0)) / 2;
    const away = Math.abs(((west + half - centre[0] + 900) % 360) - 180);
    return south <= top && north >= bottom && away <= half + reach;
  });
  const path = geoPath(projection).digits(1);
  return inSight.map(({ polygon }) => path(polygon) ?? "").join("");
}
