// What differs between two problems, in sentences. Places go by their names, since rows may have moved.

import { counted, listed, showApart, showMoment, showNumber, showTime } from "../../model/format";
import { INPUT_NAMES, INPUTS, keyOf, type FieldInput, type InputName } from "../../model/inputs/declarations";
import { atMost, indices, sum } from "../../model/numbers";
import { productsOf, type Location, type Problem, type VehicleType } from "../../model/problem";

/** With more changes of one input, they are summed up. */
const MAX_LISTED = 3;

type ComparedEntry = number | string | null;
/** One entry for all, or one for each. */
type ComparedEntries = ComparedEntry | ArrayLike<ComparedEntry>;

/** A place that both problems have, with its position in each. */
interface MatchedPlace {
  readonly label: string;
  readonly before: number;
  readonly after: number;
}

interface ProblemPair {
  readonly original: Problem;
  readonly scenario: Problem;
  readonly sources: readonly MatchedPlace[];
  readonly destinations: readonly MatchedPlace[];
  /** The one product that is compared. */
  readonly product?: string;
}

interface EntryChange {
  /** Such as " at North". It is made only for the few changes that are shown. */
  readonly where: () => string;
  readonly before: ComparedEntry;
  readonly after: ComparedEntry;
}

const showLocation = ({ latitude, longitude }: Location): string =>
  [latitude, longitude].map((degrees) => Number(degrees.toFixed(6))).join(", ");

function showVehicleType(
  { name, source, count, capacity, vehicleCost, drivingCost }: VehicleType,
  at: Problem,
): string {
  const details = [
    source !== undefined && `at ${at.sources[source]}`,
    capacity < Infinity && `capacity ${capacity}`,
    vehicleCost > 0 && `cost ${vehicleCost}`,
    drivingCost > 0 && `driving cost ${showNumber(drivingCost)}`,
  ].filter(Boolean);
  return `${count < Infinity ? count : "any number"} × ${name}${details.length > 0 ? ` (${details.join(", ")})` : ""}`;
}

/** The entries of the inputs that a problem holds in a form of their own. */
const OWN_FIELDS: Readonly<Record<Exclude<InputName, FieldInput>, (problem: Problem) => ComparedEntries>> = {
  TravelTime: ({ travelTime }) => travelTime,
  BetweenTime: ({ betweenTime }) => betweenTime ?? Infinity,
  CurrentPlan: ({ currentPlan }) => currentPlan ?? 0,
  Fleet: (problem) => problem.fleet?.map((type) => showVehicleType(type, problem)).join(", ") ?? null,
  SourceLocation: ({ locations }) => locations?.sources.map(showLocation) ?? null,
  DestinationLocation: ({ locations }) => locations?.destinations.map(showLocation) ?? null,
  Hubs: ({ hubs, sources }) =>
    hubs
      .map(({ source }) => sources[source])
      .sort()
      .join(", ") || null,
  Products: ({ products }) =>
    products
      ?.map(({ name }) => name)
      .sort()
      .join(", ") ?? null,
  Speed: ({ estimate }) => estimate?.speed ?? null,
  Detour: ({ estimate }) => estimate?.detour ?? null,
};

const hasOwnField = (name: InputName): name is Exclude<InputName, FieldInput> => name in OWN_FIELDS;

function entriesOf(problem: Problem, name: InputName): ComparedEntries {
  return hasOwnField(name) ? OWN_FIELDS[name](problem) : problem[keyOf(name)];
}

const isList = (entries: ComparedEntries): entries is ArrayLike<ComparedEntry> =>
  typeof entries === "object" && entries !== null;

function isSame(a: ComparedEntry, b: ComparedEntry): boolean {
  if (Object.is(a, b)) return true;
  return typeof a === "number" && typeof b === "number" && Number.isFinite(a - b) && atMost(a, b) && atMost(b, a);
}

export function problemDifferences(original: Problem, scenario: Problem): string[] {
  const sources = matchPlaces(original.sources, scenario.sources);
  const destinations = matchPlaces(original.destinations, scenario.destinations);
  const pair = { original, scenario, sources, destinations };
  const inputs = INPUT_NAMES.filter((name) => INPUTS[name].holds !== "label");
  const sentences = [
    ...placeDifferences(original.sources, scenario.sources, sources),
    ...placeDifferences(original.destinations, scenario.destinations, destinations),
    ...(original.timeUnit === scenario.timeUnit ? [] : ["The unit of time differs."]),
    ...nameDifferences(pair),
    ...inputs.flatMap((name) =>
      (INPUTS[name].byProduct ? pairsByProduct(pair) : [pair]).flatMap((own) =>
        describeChanges(own, name, changesOf(own, name)),
      ),
    ),
  ];
  // A hub that is added or removed is so on both sides.
  return [...new Set(sentences)];
}

function nameDifferences({ original, scenario }: ProblemPair): string[] {
  return (["Hubs", "Products"] as const).flatMap((name) => {
    const before = showEntry(original, name, entriesOf(original, name) as ComparedEntry, null);
    const after = showEntry(scenario, name, entriesOf(scenario, name) as ComparedEntry, null);
    return before === after ? [] : `${name}: ${after}, was ${before}.`;
  });
}

/** A pair for each product that both have, in which each problem has that product's amounts and money. */
function pairsByProduct(pair: ProblemPair): ProblemPair[] {
  const { original, scenario } = pair;
  if (!original.products || !scenario.products) return [pair];
  const namesIn = ({ products = [] }: Problem): string[] => products.map(({ name }) => name);
  return matchPlaces(namesIn(original), namesIn(scenario)).map(({ label, before, after }) => ({
    ...pair,
    original: { ...original, ...productsOf(original)[before] },
    scenario: { ...scenario, ...productsOf(scenario)[after] },
    product: label,
  }));
}

/** A new name in the very place of one that is gone is taken as the same place, renamed. */
function matchPlaces(before: readonly string[], after: readonly string[]): MatchedPlace[] {
  const positions = new Map(before.map((label, k) => [label, k]));
  const remaining = new Set(after);
  return after.flatMap((label, k) => {
    const isRenamed = before.length === after.length && !remaining.has(before[k]);
    const position = before[k] === label ? k : (positions.get(label) ?? (isRenamed ? k : undefined));
    return position === undefined ? [] : { label, before: position, after: k };
  });
}

function placeDifferences(
  before: readonly string[],
  after: readonly string[],
  matched: readonly MatchedPlace[],
): string[] {
  const unmatched = (labels: readonly string[], side: "before" | "after"): string[] => {
    const taken = new Set(matched.map((place) => place[side]));
    return labels.filter((_, k) => !taken.has(k));
  };
  const renamed = matched.filter((place) => before[place.before] !== place.label);
  const groups = {
    Added: unmatched(after, "after"),
    Removed: unmatched(before, "before"),
    Renamed: renamed.map((place) => `${before[place.before]} to ${place.label}`),
  };
  return Object.entries(groups).flatMap(([verb, labels]) => (labels.length > 0 ? `${verb}: ${listed(labels)}.` : []));
}

function changesOf(pair: ProblemPair, name: InputName): EntryChange[] {
  const { original, scenario, sources, destinations } = pair;
  const old = entriesOf(original, name);
  const now = entriesOf(scenario, name);
  const changes: EntryChange[] = [];
  const compare = (oldIndex: number, newIndex: number, where: () => string): void => {
    const before = isList(old) ? old[oldIndex] : old;
    const after = isList(now) ? now[newIndex] : now;
    if (!isSame(before, after)) changes.push({ where, before, after });
  };
  const { per } = INPUTS[name];
  if (!isList(old) && !isList(now)) compare(0, 0, () => "");
  else if (per === "source" || per === "destination") {
    const places = per === "source" ? sources : destinations;
    for (const { label, before, after } of places) compare(before, after, () => ` at ${label}`);
  } else {
    for (const from of per === "hop" ? destinations : sources)
      for (const to of destinations) {
        const before = from.before * original.destinations.length + to.before;
        const after = from.after * scenario.destinations.length + to.after;
        if (per === "hop" ? isHopCompared(pair, from, to) : isRouteCompared(pair, name, before, after))
          compare(before, after, () => ` from ${from.label} to ${to.label}`);
      }
  }
  return changes;
}

/** Estimated times follow from the locations and the speed, whose changes are told instead. */
function isHopCompared({ original, scenario }: ProblemPair, from: MatchedPlace, to: MatchedPlace): boolean {
  return from !== to && !original.estimate?.hasHops && !scenario.estimate?.hasHops;
}

/** Of a closed route, it only matters that it is closed. */
function isRouteCompared({ original, scenario }: ProblemPair, name: InputName, before: number, after: number): boolean {
  const isClosed = original.travelTime[before] === Infinity || scenario.travelTime[after] === Infinity;
  return name === "TravelTime" ? isClosed || !original.estimate || !scenario.estimate : !isClosed;
}

function describeChanges(
  { original, scenario, product }: ProblemPair,
  name: InputName,
  changes: EntryChange[],
): string[] {
  if (changes.length === 0) return [];
  const { per } = INPUTS[name];
  const title = INPUTS[name].title + (product === undefined ? "" : ` of ${product}`);
  const describe = ({ where, before, after }: EntryChange): string => {
    if (name === "TravelTime" && (before === Infinity || after === Infinity))
      return `The route${where()} is ${after === Infinity ? "closed" : "open"}.`;
    const now = showEntry(scenario, name, after, before);
    return `${title}${where()}: ${now}, was ${showEntry(original, name, before, after)}.`;
  };
  const isAmount = name === "Supply" || name === "Demand";
  const isScaled = isAmount && changes.length > 1 && isScaledAlike(original[keyOf(name)], scenario[keyOf(name)]);
  if (changes.length <= MAX_LISTED && !isScaled) return changes.map(describe);
  const extent = counted(changes.length, per === "hop" ? "way" : per);
  if (!isAmount) return [`${title}: changed for ${extent}, starting with that${changes[0].where()}.`];
  const before = sum(original[keyOf(name)]);
  const after = sum(scenario[keyOf(name)]);
  const totals = `${showApart(after, before)} in all, was ${showApart(before, after)}`;
  if (before === 0 || isSame(before, after)) return [`${title} is changed at ${extent}: ${totals}.`];
  const percent = Number(((100 * Math.abs(after - before)) / before).toPrecision(3));
  const move = `${after > before ? "up" : "down"} ${percent}%`;
  return [
    isScaled ? `${title} is ${move} everywhere: ${totals}.` : `${title} is changed at ${extent}: ${totals} (${move}).`,
  ];
}

function isScaledAlike(before: readonly number[], after: readonly number[]): boolean {
  const factor = sum(after) / sum(before);
  return before.length === after.length && indices(before.length).every((k) => isSame(before[k] * factor, after[k]));
}

function showEntry(problem: Problem, name: InputName, entry: ComparedEntry, other: ComparedEntry): string {
  if (typeof entry === "string") return entry;
  if (name === "UnitCost" && entry === Infinity) return "closed";
  if (entry === null || !Number.isFinite(entry)) return "blank";
  const { holds, isMoment } = INPUTS[name];
  const apartFrom = typeof other === "number" && Number.isFinite(other) ? other : entry;
  if (holds === "time") return (isMoment ? showMoment : showTime)(problem, entry, apartFrom);
  return showApart(entry, apartFrom);
}
