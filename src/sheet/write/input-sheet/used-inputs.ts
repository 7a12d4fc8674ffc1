// Which inputs a sheet needs for the same problem to be read back, and where each goes.
// Both follow from the declarations.

import { FIELD_INPUTS, INPUTS, keyOf, type FieldInput, type InputName } from "../../../model/inputs/declarations";
import { hasTimes, type PerRoute, type Problem } from "../../../model/problem";
import type { CellEntry } from "../../steps";

export type InputList = readonly (CellEntry | null)[];

interface NamedValues<Values> {
  readonly name: InputName;
  readonly values: Values;
}

export interface UsedInputs {
  /** The table that lays out the routes. Times that are estimated from locations need none. */
  readonly main?: NamedValues<PerRoute>;
  readonly bySource: readonly NamedValues<InputList>[];
  readonly byDestination: readonly NamedValues<InputList>[];
  /** Further tables, and single numbers. */
  readonly others: readonly NamedValues<PerRoute>[];
  readonly hops?: Float64Array;
}

/** With more destinations, estimated hops are left to be estimated again. Their table would swamp the workbook. */
const MAX_ESTIMATED_DESTINATIONS = 300;

/** Inputs come in the order of their declarations, except that each of these comes just before another. */
const COMES_BEFORE: Partial<Record<FieldInput, FieldInput>> = { Vehicles: "VehicleCapacity", Readiness: "ReadyTime" };

const SHEET_ORDER = FIELD_INPUTS.filter((name) => !COMES_BEFORE[name] && INPUTS[name].holds !== "label").flatMap(
  (name) => [...FIELD_INPUTS.filter((other) => COMES_BEFORE[other] === name), name],
);

/** The inputs that a problem holds in a form of their own. They come last. */
const OWN_FIELDS: Record<Exclude<InputName, FieldInput>, ((problem: Problem) => PerRoute | undefined) | null> = {
  // These are laid out by themselves: the main table, the coordinates beside the places, the hops and the fleet.
  TravelTime: null,
  SourceLocation: null,
  DestinationLocation: null,
  BetweenTime: null,
  Fleet: null,
  Hubs: null,
  Products: null,
  Speed: ({ estimate }) => estimate?.speed,
  Detour: ({ estimate }) => estimate?.detour,
  CurrentPlan: ({ currentPlan }) => currentPlan,
};

/** `replacements` are shown in place of the problem's own lists, even if they are blank. */
export function usedInputs(problem: Problem, replacements: Partial<Record<InputName, InputList>>): UsedInputs {
  const lists: NamedValues<InputList>[] = [];
  const others: NamedValues<PerRoute>[] = [];
  for (const name of SHEET_ORDER) {
    const field = problem[keyOf(name)];
    if (typeof field === "number" || field instanceof Float64Array) {
      const bySource = INPUTS[name].orPerSource && oneForEachSource(problem, field);
      if (bySource) lists.push({ name, values: bySource });
      else if (!isBlank(name, field)) others.push({ name, values: field });
    } else lists.push({ name, values: replacements[name] ?? field });
  }
  for (const [name, valuesOf] of Object.entries(OWN_FIELDS)) {
    const values = valuesOf?.(problem);
    if (values !== undefined) others.push({ name: name as InputName, values });
  }

  const filled = lists.filter(
    ({ name, values }) => replacements[name] || values.some((value) => !isBlank(name, value)),
  );
  const markers = markerInputs(problem, [...filled, ...others]);
  const shown = lists.filter((list) => filled.includes(list) || markers.includes(list.name));
  const omitsHops = problem.estimate?.hasHops && problem.destinations.length > MAX_ESTIMATED_DESTINATIONS;
  const main = mainTable(problem);
  return {
    main,
    bySource: shown.filter(({ name }) => INPUTS[name].per !== "destination"),
    byDestination: shown.filter(({ name }) => INPUTS[name].per === "destination"),
    others: others.filter(({ name }) => name !== main?.name),
    hops: omitsHops ? undefined : problem.betweenTime,
  };
}

function isBlank(name: InputName, value: unknown): boolean {
  return value === null || Object.is(value, INPUTS[name].blank);
}

/** Lists that are shown even if blank, because they tell the reader of times of day, trips or itineraries. */
function markerInputs(problem: Problem, shown: readonly { name: InputName }[]): InputName[] {
  const markers: InputName[] = problem.hasTimesOfDay ? ["ReadyTime"] : [];
  const isTold = (trait: "makesTrips" | "makesItineraries"): boolean =>
    !!(problem.betweenTime ?? problem.fleet) ||
    [...markers, ...shown.map(({ name }) => name)].some((name) => INPUTS[name][trait]);
  if (problem.hasItineraries && !isTold("makesItineraries")) markers.push("ShiftLength");
  if (problem.hasTrips && !isTold("makesTrips")) markers.push("Vehicles");
  return markers;
}

function mainTable(problem: Problem): NamedValues<PerRoute> | undefined {
  const { travelTime, unitCost, tripCost, estimate } = problem;
  if (hasTimes(problem) && !estimate) return { name: "TravelTime", values: travelTime };
  const needsUnitCostTable = estimate ? typeof unitCost !== "number" : unitCost !== 0;
  if (!needsUnitCostTable && typeof tripCost !== "number") return { name: "TripCost", values: tripCost };
  return estimate && !needsUnitCostTable ? undefined : { name: "UnitCost", values: unitCost };
}

/** A number for each source, where a table has the same one along each row. */
function oneForEachSource({ sources, destinations }: Problem, table: PerRoute): number[] | undefined {
  const n = destinations.length;
  if (typeof table === "number" || table.some((value, route) => value !== table[route - (route % n)])) return undefined;
  return sources.map((_, source) => table[source * n]);
}
