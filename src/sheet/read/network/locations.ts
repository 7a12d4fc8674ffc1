import type { InputName } from "../../../model/inputs/declarations";
import { bestLabels } from "../cells/label-lines";
import { indices } from "../../../model/numbers";
import type { LocationLine } from "../cells/location-line";
import { readLocations } from "../values/locations";
import { inputAreasOf, type RouteAreas } from "./input-areas";
import { placeLabelsOf } from "./labelled-area";
import type { Labeller } from "./labeller";
import type { NetworkSides } from "./sides";

type LocationInput = "SourceLocation" | "DestinationLocation";

/** Where no table lays out the routes, the lists of locations say which places there are. */
export async function addLocatedPlaces(labeller: Labeller): Promise<void> {
  for (const line of labeller.context.locationLines) {
    const margins = await labeller.marginsOf(line);
    const { lines } = margins[line.direction === "rows" ? 0 : 1];
    for (const text of bestLabels(lines, indices(line.cells.length))?.texts ?? []) labeller.places.add(text);
  }
}

/** The locations of both sides. A hub needs to be in one of the two lists only. */
export async function networkLocations(
  routes: RouteAreas,
  sides: NetworkSides,
): Promise<Partial<Record<InputName, Float64Array>>> {
  const { places, context } = routes.labeller;
  const { locationLines, blocks, findings } = context;
  if (locationLines.length === 0) return {};
  const cellsOf = async (line: LocationLine): Promise<{ line: LocationLine; entries: Map<number, number> }> => {
    const [area] = await inputAreasOf(routes, line.name as LocationInput, line);
    const numbers = (area && placeLabelsOf(area)?.numbers) ?? [];
    return { line, entries: new Map(numbers.map((place, k) => [place, k])) };
  };
  const lists = await Promise.all(locationLines.map(cellsOf));
  const read = (name: LocationInput, side: readonly number[]): Float64Array => {
    const degrees = new Float64Array(2 * side.length);
    const missing = new Set(indices(side.length));
    for (const { line, entries } of lists.toSorted(
      (a, b) => Number(b.line.name === name) - Number(a.line.name === name),
    )) {
      const own = [...missing].filter((k) => entries.has(side[k]));
      const found = readLocations(
        line,
        own.map((k) => entries.get(side[k]) ?? -1),
        findings,
      );
      own.forEach((k, position) => {
        degrees.set(found.subarray(2 * position, 2 * position + 2), 2 * k);
        missing.delete(k);
      });
    }
    for (const k of missing)
      findings.fault(
        name,
        blocks[name]?.area,
        `has no entry for "${places.names[side[k]]}". Add one, or correct its label.`,
      );
    return degrees;
  };
  return {
    SourceLocation: read("SourceLocation", sides.sources),
    DestinationLocation: read("DestinationLocation", sides.destinations),
  };
}
