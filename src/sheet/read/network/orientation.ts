// Which tables have the places that send as their columns.

import { sum } from "../../../model/numbers";
import { forEachOpenRoute, withEndsSwapped, type LabelledArea, type LineLabels } from "./labelled-area";

/** 0 for a place where goods start, 2 for one where they end, and 1 for any other. */
type StageOfPlace = (place: number) => number;

const placesOf = (labels: LineLabels | undefined): number[] => labels?.numbers.filter((place) => place >= 0) ?? [];

function haveSamePlaces(a: LineLabels | undefined, b: LineLabels | undefined): boolean {
  const others = new Set(placesOf(b));
  return new Set(placesOf(a)).size === others.size && placesOf(a).every((place) => others.has(place));
}

/** A table whose rows and columns are the same places. */
export function isSquare({ from, to, isInRouteList }: LabelledArea): boolean {
  return !isInRouteList && !!from && haveSamePlaces(from, to);
}

/** The lead's areas, each with the places that send as `from`. */
export function orientedLead(areas: readonly LabelledArea[], stageOf: StageOfPlace): LabelledArea[] {
  const byStage = areas.map((area) => (area.isInRouteList ? area : orientedByStage(area, stageOf)));
  const reached = new Set(byStage.flatMap((area) => placesOf(area?.to)));
  // Between two tiers of hubs, goods leave the tier that the other tables lead to.
  return areas.map((area, k) => {
    const isReached = (labels: LineLabels | undefined): boolean => placesOf(labels).some((place) => reached.has(place));
    const oriented = byStage[k] ?? (isReached(area.to) && !isReached(area.from) ? withEndsSwapped(area) : area);
    for (const place of placesOf(oriented.to)) reached.add(place);
    return oriented;
  });
}

function orientedByStage(table: LabelledArea, stageOf: StageOfPlace): LabelledArea | undefined {
  // Where nearly all places are on both sides, as in a square with one name mistyped, the labels tell nothing.
  const columns = new Set(placesOf(table.to));
  const shared = new Set(placesOf(table.from).filter((place) => columns.has(place))).size;
  const isNearlySquare = shared > 0 && shared >= Math.max(columns.size, new Set(placesOf(table.from)).size) - 1;
  if (isNearlySquare) return leadsOnlyBack(table, stageOf) ? withEndsSwapped(table) : table;
  const meanStage = (labels: LineLabels | undefined): number =>
    sum(placesOf(labels).map(stageOf)) / placesOf(labels).length;
  const rise = meanStage(table.to) - meanStage(table.from);
  if (rise === 0) return undefined;
  return rise < 0 ? withEndsSwapped(table) : table;
}

/** A square may have routes both ways, so it is turned only if its rows could not be the places that send. */
function leadsOnlyBack(square: LabelledArea, stageOf: StageOfPlace): boolean {
  const steps = new Set<number>();
  forEachOpenRoute(square, (from, to) => steps.add(Math.sign(stageOf(to) - stageOf(from))));
  return steps.has(-1) && !steps.has(1);
}

/** A further table lies like the lead's table with the same places, or else the way in which more of its labels fit. */
export function orientedLike(
  table: LabelledArea,
  lead: readonly LabelledArea[],
  sends: (place: number) => boolean,
  receives: (place: number) => boolean,
): LabelledArea {
  if (table.isInRouteList || !table.from || !table.to) return table;
  const turned = withEndsSwapped(table);
  if (isSquare(table)) return lead.find(isSquare)?.from?.direction === "columns" ? turned : table;
  const isAsLead = ({ from, to }: LabelledArea): boolean =>
    lead.some((area) => haveSamePlaces(area.from, from) && haveSamePlaces(area.to, to));
  const fit = ({ from, to }: LabelledArea): number =>
    placesOf(from).filter(sends).length + placesOf(to).filter(receives).length;
  return [table, turned].find(isAsLead) ?? (fit(turned) > fit(table) ? turned : table);
}
