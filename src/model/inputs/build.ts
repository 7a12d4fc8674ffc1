import { estimatedTimes } from "../locations";
import { indices, sum } from "../numbers";
import {
  onRoute,
  type Hub,
  type InputFields,
  type Location,
  type PerRoute,
  type Problem,
  type Product,
  type VehicleType,
} from "../problem";
import {
  DEFAULT_DETOUR,
  FIELD_INPUTS,
  INPUT_NAMES,
  INPUTS,
  keyOf,
  type FieldInput,
  type InputName,
  type ProductInput,
} from "./declarations";
import { entryCount, entryFor, parseRelation, perOf } from "./entries";

/**
 * Checked inputs, flat. A list of one entry stands for all, and one of m for each source's routes. A time or cost of
 * Infinity closes its route. A location is two entries, latitude first.
 */
export interface InputValues {
  readonly numbers: Partial<Record<InputName, Float64Array>>;
  readonly texts: Partial<Record<InputName, readonly string[]>>;
  /** For each of `texts.Products`, the inputs that it has to itself. It takes the others from `numbers`. */
  readonly byProduct?: readonly Partial<Record<ProductInput, Float64Array>>[];
  /** Some moment was given as a time of day. */
  readonly hasTimesOfDay?: boolean;
  /** Some travel time was written as 1:30. */
  readonly isClock?: boolean;
  readonly fleet?: readonly VehicleType[];
  /** The times were worked out from distances at this speed, in km/h. */
  readonly roadSpeed?: number;
}

export function buildProblem(m: number, n: number, values: InputValues, timeUnit = ""): Problem {
  const { numbers, fleet, hasTimesOfDay = false, isClock = false } = values;
  const sources = locationsIn(numbers.SourceLocation);
  const destinations = locationsIn(numbers.DestinationLocation);
  const locations = sources && destinations && { sources, destinations };
  const estimate =
    locations && numbers.Speed && !numbers.TravelTime
      ? { speed: numbers.Speed[0], detour: numbers.Detour?.[0] ?? DEFAULT_DETOUR }
      : undefined;
  const times = locations && estimate ? estimatedTimes(locations, estimate) : numbers.TravelTime?.slice();
  const hasMoney = (own: InputValues["numbers"]): boolean => !!(own.UnitCost ?? own.TripCost ?? own.UnitRevenue);
  const isCostsAlone = !times && [numbers, ...(values.byProduct ?? [])].some(hasMoney);
  const travelTime = times ?? new Float64Array(m * n).fill(isCostsAlone ? 0 : Infinity);
  const given = INPUT_NAMES.filter((name) => (name === "Fleet" ? fleet : numbers[name]));
  const roadSpeed = estimate?.speed ?? values.roadSpeed;
  const fields = FIELD_INPUTS.map((name) => {
    const field = fieldOf(name, values, m, n);
    return [keyOf(name), INPUTS[name].closesRoutes ? moveClosures(field as PerRoute, travelTime) : field];
  });
  const inputs = Object.fromEntries(fields) as InputFields;
  const hubs = (values.texts.Hubs ?? []).map((name): Hub => ({
    source: inputs.sources.indexOf(name),
    destination: inputs.destinations.indexOf(name),
  }));
  for (const { source, destination } of hubs) travelTime[source * n + destination] = Infinity;
  const products = values.texts.Products?.map((name, k) => productOf(name, values, k, m, n));
  return {
    ...inputs,
    ...(products && { products, ...acrossProducts(products, travelTime) }),
    hubs,
    travelTime,
    isCostsAlone,
    hasTrips: given.some((name) => INPUTS[name].makesTrips),
    hasItineraries: given.some((name) => INPUTS[name].makesItineraries),
    hasTimesOfDay,
    hasClockTimes: hasTimesOfDay || isClock,
    timeUnit: estimate ? "h" : timeUnit,
    ...(numbers.CurrentPlan && { currentPlan: numbers.CurrentPlan }),
    ...(numbers.BetweenTime && { betweenTime: numbers.BetweenTime }),
    ...(fleet && { fleet }),
    ...(roadSpeed && { roadSpeed }),
    ...(locations && { locations }),
    ...(estimate && { estimate }),
  };
}

function fieldOf(
  name: FieldInput,
  { numbers, texts }: InputValues,
  m: number,
  n: number,
): InputFields[keyof InputFields] {
  const { per, dimension, blank = 0 } = INPUTS[name];
  const spread = <Entry>(given: ArrayLike<Entry> | undefined, fallback: Entry): Entry[] =>
    indices(entryCount(name, m, n)).map((k) => given?.[given.length === 1 ? 0 : k] ?? fallback);
  if (dimension === "label") return spread(texts[name], "").map((text, k) => text || `${name[0]}${k + 1}`);
  if (dimension === "relation") return spread(texts[name], "").map((text) => parseRelation(text) ?? null);
  // A count may come from a formula whose value is a hair off a whole number.
  const given = dimension === "count" ? numbers[name]?.map(Math.round) : numbers[name];
  if (per === "source" || per === "destination") return spread(given, blank);
  const perGiven = given && perOf(name, given.length, m, n);
  if (given && (perGiven === "source" || perGiven === "destination"))
    return new Float64Array(m * n).map((_, route) => given[entryFor(name, perGiven, route, n)]);
  return given && given.length > 1 ? given : (given?.[0] ?? blank);
}

function productOf(name: string, values: InputValues, position: number, m: number, n: number): Product {
  const own = { ...values, numbers: { ...values.numbers, ...values.byProduct?.[position] } };
  const revenue = fieldOf("UnitRevenue", own, m, n) as PerRoute;
  const cost = fieldOf("UnitCost", own, m, n) as PerRoute;
  const isClosedByRevenue = typeof revenue !== "number" && revenue.includes(Infinity);
  return {
    name,
    supply: fieldOf("Supply", own, m, n) as number[],
    demand: fieldOf("Demand", own, m, n) as number[],
    unitCost: isClosedByRevenue
      ? revenue.map((each, route) => (each === Infinity ? each : onRoute(cost, route)))
      : cost,
    unitRevenue: withoutClosures(revenue),
  };
}

export function totalAcross(products: readonly Product[], key: "supply" | "demand"): number[] {
  return products[0][key].map((_, place) => sum(products.map((product) => product[key][place])));
}

/** The fields that stand for all products together. It closes in `travelTime` the routes that no product may take. */
function acrossProducts(products: readonly Product[], travelTime: Float64Array): Omit<Product, "name"> {
  const extreme = (key: "unitCost" | "unitRevenue", pick: (...values: number[]) => number): PerRoute => {
    const tables = [...new Set(products.map((product) => product[key]))];
    const on = (route: number): number => pick(...tables.map((table) => onRoute(table, route)));
    return tables.every((table) => typeof table === "number") ? on(0) : travelTime.map((_, route) => on(route));
  };
  return {
    supply: totalAcross(products, "supply"),
    demand: totalAcross(products, "demand"),
    unitCost: moveClosures(extreme("unitCost", Math.min), travelTime),
    unitRevenue: extreme("unitRevenue", Math.max),
  };
}

/** Only `travelTime` says which routes are closed. Marks there those that a table closes, and returns the table without them. */
function moveClosures(table: PerRoute, travelTime: Float64Array): PerRoute {
  for (let route = 0; route < travelTime.length; route++)
    if (onRoute(table, route) === Infinity) travelTime[route] = Infinity;
  return withoutClosures(table);
}

function withoutClosures(table: PerRoute): PerRoute {
  const finite = (value: number): number => (value === Infinity ? 0 : value);
  return typeof table === "number" ? finite(table) : table.map(finite);
}

function locationsIn(pairs: Float64Array | undefined): Location[] | undefined {
  return pairs && indices(pairs.length / 2).map((k) => ({ latitude: pairs[2 * k], longitude: pairs[2 * k + 1] }));
}
