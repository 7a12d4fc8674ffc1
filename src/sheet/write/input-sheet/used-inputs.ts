// Which inputs a sheet needs for the same problem to be read back, and where each goes.
// Both follow from the declarations.

import {
  FIELD_INPUTS,
  INPUTS,
  keyOf,
  PRODUCT_INPUTS,
  type FieldInput,
  type InputName,
} from "../../../model/inputs/declarations";
import { hasTimes, productsOf, type PerRoute, type Problem } from "../../../model/problem";
import type { CellEntry } from "../../steps";

export type InputList = readonly (CellEntry | null)[];

export interface NamedValues<Values> {
  readonly name: InputName;
  /** The one product that they are for. */
  readonly product?: string;
  readonly values: Values;
}

export interface UsedInputs {
  /** The table that lays out the routes, or the first product's. Times that are estimated from locations need none. */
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
  // These are laid out by themselves: the main table, the coordinates beside the places, the hops, the fleet,
  // and the names of the hubs and the products.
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
  const main = mainTable(problem);
  for (const name of SHEET_ORDER) {
    const fields = fieldsOf(problem, name);
    const byDestination =
      name === main?.name
        ? []
        : fields.map(({ values }) => INPUTS[name].orPerDestination && oneForEachDestination(problem, values));
    for (const [k, { product, values }] of fields.entries()) {
      if (typeof values === "number" || values instanceof Float64Array) {
        const list = INPUTS[name].orPerSource
          ? oneForEachSource(problem, values)
          : byDestination.every(Boolean) && byDestination[k];
        if (list) lists.push({ name, product, values: list });
        else if (name === main?.name && k === 0) continue;
        else if (product !== undefined || !isBlank(name, values)) others.push({ name, product, values });
      } else lists.push({ name, product, values: replacements[name] ?? values });
    }
  }
  for (const [name, valuesOf] of Object.entries(OWN_FIELDS)) {
    const values = valuesOf?.(problem);
    if (values !== undefined) others.push({ name: name as InputName, values });
  }

  const filled = lists.filter(
    ({ name, product, values }) =>
      replacements[name] || product !== undefined || values.some((value) => !isBlank(name, value)),
  );
  const markers = markerInputs(problem, [...filled, ...others, ...(main ? [main] : [])]);
  const shown = lists.filter((list) => filled.includes(list) || markers.includes(list.name));
  const omitsHops = problem.estimate?.hasHops && problem.destinations.length > MAX_ESTIMATED_DESTINATIONS;
  const isForDestinations = ({ name }: NamedValues<InputList>): boolean =>
    INPUTS[name].per === "destination" || !!INPUTS[name].orPerDestination;
  return {
    main,
    bySource: shown.filter((list) => !isForDestinations(list)),
    byDestination: shown.filter(isForDestinations),
    others,
    hops: omitsHops ? undefined : problem.betweenTime,
  };
}

/** An input's field, or one for each product. Money that is the same for all products is written once. */
function fieldsOf(problem: Problem, name: FieldInput): NamedValues<InputList | PerRoute>[] {
  const input = PRODUCT_INPUTS.find((each) => each === name);
  if (!problem.products || !input) return [{ name, values: problem[keyOf(name)] }];
  const fields = problem.products.map((product) => ({ name, product: product.name, values: product[keyOf(input)] }));
  const [{ values: first }] = fields;
  const isLikeFirst = ({ values }: (typeof fields)[number]): boolean =>
    typeof values === "number" || typeof first === "number"
      ? values === first
      : values.every((value, k) => value === first[k]);
  return !INPUTS[name].required && fields.every(isLikeFirst) ? [{ name, values: first }] : fields;
}

export function isBlank(name: InputName, value: unknown): boolean {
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
  const { travelTime, tripCost, estimate } = problem;
  const firstOf = (name: "UnitCost" | "UnitRevenue"): NamedValues<PerRoute> =>
    fieldsOf(problem, name)[0] as NamedValues<PerRoute>;
  if (hasTimes(problem) && !estimate) return { name: "TravelTime", values: travelTime };
  const needsUnitCostTable = productsOf(problem).some(({ unitCost }) =>
    estimate ? typeof unitCost !== "number" : unitCost !== 0,
  );
  const hasRevenueTable = productsOf(problem).some(({ unitRevenue }) => typeof unitRevenue !== "number");
  if (!needsUnitCostTable && hasRevenueTable) return firstOf("UnitRevenue");
  if (!needsUnitCostTable && typeof tripCost !== "number") return { name: "TripCost", values: tripCost };
  return estimate && !needsUnitCostTable ? undefined : firstOf("UnitCost");
}

/** A number for each destination, where a table has the same one down each column. */
function oneForEachDestination({ destinations }: Problem, table: InputList | PerRoute): number[] | undefined {
  const n = destinations.length;
  const isAlike = table instanceof Float64Array && table.every((value, route) => value === table[route % n]);
  return isAlike && n > 1 ? [...table.subarray(0, n)] : undefined;
}

/** A number for each source, where a table has the same one along each row. */
function oneForEachSource({ sources, destinations }: Problem, table: PerRoute): number[] | undefined {
  const n = destinations.length;
  if (typeof table === "number" || table.some((value, route) => value !== table[route - (route % n)])) return undefined;
  return sources.map((_, source) => table[source * n]);
}
