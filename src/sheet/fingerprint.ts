import { INPUT_NAMES, keyOf, type FieldInput, type InputName } from "../model/inputs/declarations";
import { isGiven, type Location, type Problem } from "../model/problem";
import { textOf, type Cell } from "./cell";

/** One number, or the entries of an input. */
type HashedField = number | Iterable<number | string | null>;
type OwnFieldInput = Exclude<InputName, FieldInput>;

const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/**
 * Workbooks keep fingerprints, so these groups, their order and the conditions on which they count must stay as they
 * are. A new input needs no entry: it counts wherever it is given.
 */
const RELEASED_GROUPS: readonly {
  readonly inputs: readonly InputName[];
  readonly counts: (problem: Problem) => boolean;
}[] = [
  {
    inputs: [
      "Sources",
      "Destinations",
      "Supply",
      "Demand",
      "TravelTime",
      "LoadTime",
      "UnloadTime",
      "UnitTime",
      "RouteCapacity",
      "SupplyRule",
      "DemandRule",
      "UnitCost",
      "RouteCost",
      "Budget",
    ],
    counts: () => true,
  },
  { inputs: ["RouteMinimum", "PackSize"], counts: ({ routeMinimum, packSize }) => routeMinimum !== 0 || packSize > 0 },
  {
    inputs: [
      "VehicleCapacity",
      "Vehicles",
      "Readiness",
      "ReturnTime",
      "TripCost",
      "ReadyTime",
      "DueTime",
      "RechargeAbove",
      "RechargeTime",
    ],
    counts: ({ hasTrips }) => hasTrips,
  },
  { inputs: ["CurrentPlan", "SourceLocation", "DestinationLocation", "Speed", "Detour"], counts: () => true },
];

/** Sorted, so that the order of the declarations may change. */
const LATER_INPUTS = INPUT_NAMES.filter((name) => !RELEASED_GROUPS.some(({ inputs }) => inputs.includes(name))).sort();

const coordinatesOf = (locations: readonly Location[] = []): number[] =>
  locations.flatMap(({ latitude, longitude }) => [latitude, longitude]);

/** What is hashed for the inputs that a problem holds in a form of their own. One that is not given adds nothing. */
const OWN_FIELDS: Readonly<Record<OwnFieldInput, (problem: Problem) => HashedField[]>> = {
  TravelTime: ({ travelTime }) => [travelTime],
  CurrentPlan: ({ currentPlan }) => (currentPlan ? [["current"], currentPlan] : []),
  SourceLocation: ({ locations }) => [coordinatesOf(locations?.sources)],
  DestinationLocation: ({ locations }) => [coordinatesOf(locations?.destinations)],
  // Estimated hops follow from the locations, and may be millions.
  BetweenTime: ({ betweenTime, estimate }) => {
    if (estimate?.hasHops) return [["estimated"]];
    return betweenTime ? [betweenTime] : [];
  },
  Fleet: ({ fleet = [] }) =>
    fleet.map((type) => [
      type.name,
      type.source ?? null,
      type.count,
      type.capacity,
      type.vehicleCost,
      type.drivingCost,
    ]),
  Hubs: ({ hubs }) => hubs.map(({ source, destination }) => [source, destination]),
  Products: ({ products = [] }) =>
    products.flatMap(({ name, supply, demand, unitCost, unitRevenue }) => [
      [name],
      supply,
      demand,
      unitCost,
      unitRevenue,
    ]),
  // These two count through the travel times that were estimated from them.
  Speed: () => [],
  Detour: () => [],
};

const hasOwnField = (name: InputName): name is OwnFieldInput => name in OWN_FIELDS;

function fieldsOf(problem: Problem, name: InputName): HashedField[] {
  return hasOwnField(name) ? OWN_FIELDS[name](problem) : [problem[keyOf(name)]];
}

const double = new Float64Array(1);
const wordsOfDouble = new Uint32Array(double.buffer);

/** FNV-1a, with a shift so that high bits reach low ones. It notices changes; it is no defence against forgery. */
function mix(hash: number, item: number | string): number {
  const add = (word: number): void => {
    hash = Math.imul(hash ^ word, FNV_PRIME);
    hash ^= hash >>> 15;
  };
  if (typeof item === "string") for (let k = 0; k <= item.length; k++) add(item.charCodeAt(k) || 0);
  else {
    // A NaN can have any bits.
    double[0] = Number.isNaN(item) ? -1 : item;
    add(wordsOfDouble[0]);
    add(wordsOfDouble[1]);
  }
  return hash >>> 0;
}

/** A plan is saved with this, to tell later whether its inputs have changed. */
export function problemFingerprint(problem: Problem): string {
  const released = RELEASED_GROUPS.filter(({ counts }) => counts(problem))
    .flatMap(({ inputs }) => inputs)
    .flatMap((name) => fieldsOf(problem, name));
  // The name tells apart two inputs that have the same entries.
  const later = LATER_INPUTS.flatMap((name): HashedField[] => {
    const fields = fieldsOf(problem, name);
    const counts = hasOwnField(name) ? fields.length > 0 : isGiven(problem, name);
    return counts ? [[name], ...fields] : [];
  });
  let hash = FNV_OFFSET;
  for (const field of [...released, ...later])
    for (const item of typeof field === "number" ? [field] : field) hash = mix(hash, item ?? "");
  return `v1-${hash.toString(36)}`;
}

/** It ignores order, so that sorting the dispatch list is no change. */
export function cellsFingerprint(rows: Iterable<readonly Cell[]>): string {
  let hash = 0;
  for (const row of rows) {
    for (const cell of row) {
      const value = typeof cell === "object" && "days" in cell ? cell.days : cell;
      if (value !== "") hash = (hash + mix(1, typeof value === "number" ? Math.fround(value) : textOf(value))) >>> 0;
    }
  }
  return `v1-${hash.toString(36)}`;
}
