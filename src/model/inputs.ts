import { DEFAULT_DETOUR, estimatedTimes } from "./locations";
import { clean, indices } from "./numbers";
import { MAX_NUMBER, onRoute, type Location, type PerRoute, type Problem, type Rule } from "./problem";

export interface InputKind {
  /** The analyst's word for it. */
  readonly title: string;
  readonly per: "route" | "source" | "destination" | "problem";
  readonly holds: "time" | "amount" | "rule" | "label" | "location";
  /** A number for each route that may also be given for each source. */
  readonly orPerSource?: true;
  /** A point in the day, where other times are spans. */
  readonly isMoment?: true;
  /** Once it is given, a plan lists its trips. */
  readonly makesTrips?: true;
  readonly required?: true;
  /** What a blank number means. Without it a blank is an error. */
  readonly blank?: number;
}

const TRIPS = { makesTrips: true } as const;
const KINDS = {
  TravelTime: { title: "Travel times", per: "route", holds: "time", blank: Infinity },
  Supply: { title: "Supply", per: "source", holds: "amount", required: true },
  Demand: { title: "Demand", per: "destination", holds: "amount", required: true },
  LoadTime: { title: "Loading time per unit", per: "source", holds: "time", blank: 0 },
  UnloadTime: { title: "Unloading time per unit", per: "destination", holds: "time", blank: 0 },
  UnitTime: { title: "Extra travel time per unit", per: "route", holds: "time", blank: 0 },
  RouteCapacity: { title: "Route capacity", per: "route", holds: "amount", blank: Infinity },
  SupplyRule: { title: "Supply rule", per: "source", holds: "rule" },
  DemandRule: { title: "Demand rule", per: "destination", holds: "rule" },
  UnitCost: { title: "Cost per unit", per: "route", holds: "amount", blank: 0 },
  RouteCost: { title: "Cost per route used", per: "route", holds: "amount", blank: 0 },
  Budget: { title: "Budget", per: "problem", holds: "amount", blank: Infinity },
  RouteMinimum: { title: "Least load of a route", per: "route", holds: "amount", blank: 0 },
  PackSize: { title: "Pack size", per: "problem", holds: "amount", blank: 0 },
  VehicleCapacity: {
    ...TRIPS,
    title: "Vehicle capacity",
    per: "route",
    holds: "amount",
    blank: Infinity,
    orPerSource: true,
  },
  Vehicles: { ...TRIPS, title: "Vehicles", per: "source", holds: "amount", blank: Infinity },
  ReturnTime: { ...TRIPS, title: "Return time", per: "route", holds: "time", blank: NaN },
  TripCost: { ...TRIPS, title: "Cost per trip", per: "route", holds: "amount", blank: 0 },
  ReadyTime: { ...TRIPS, title: "Ready at", per: "source", holds: "time", blank: 0, isMoment: true },
  DueTime: { ...TRIPS, title: "Due by", per: "destination", holds: "time", blank: Infinity, isMoment: true },
  RechargeAbove: { ...TRIPS, title: "Recharge above a load of", per: "route", holds: "amount", blank: Infinity },
  RechargeTime: { ...TRIPS, title: "Recharging time", per: "route", holds: "time", blank: 0 },
  Readiness: { title: "Readiness", per: "source", holds: "amount", blank: 1 },
  CurrentPlan: { title: "Current plan", per: "route", holds: "amount", blank: 0 },
  SourceLocation: { title: "Source locations", per: "source", holds: "location" },
  DestinationLocation: { title: "Destination locations", per: "destination", holds: "location" },
  Speed: { title: "Speed (km/h)", per: "problem", holds: "amount" },
  Detour: { title: "Detour factor", per: "problem", holds: "amount", blank: DEFAULT_DETOUR },
  Sources: { title: "Source names", per: "source", holds: "label" },
  Destinations: { title: "Destination names", per: "destination", holds: "label" },
} as const;

/** The one vocabulary of named ranges and, with a small first letter, of JSON. */
export type InputName = keyof typeof KINDS;
export const INPUTS: Readonly<Record<InputName, InputKind>> = KINDS;
export const INPUT_NAMES = Object.keys(KINDS) as InputName[];

/** Checked inputs, flat. A list of one entry stands for all, and one of m for each source's routes. A time or cost of Infinity closes its route. A location is two entries, latitude first. */
export interface InputValues {
  readonly numbers: Partial<Record<InputName, Float64Array>>;
  readonly texts: Partial<Record<InputName, readonly string[]>>;
  /** Some moment was given as a time of day. */
  readonly hasTimesOfDay?: boolean;
  /** Some travel time was written as 1:30. */
  readonly isClock?: boolean;
}

/** Something wrong with the input. The message names the place and the fix. */
export class InputError extends Error {
  override readonly name = "InputError";
}

export function entryCount(name: InputName, m: number, n: number): number {
  return { route: m * n, source: m, destination: n, problem: 1 }[INPUTS[name].per];
}

/** The input that lays out the routes. A blank in such a table closes the route. */
export type Lead = "TravelTime" | "UnitCost" | "TripCost" | "SourceLocation";

/** With costs alone, these can play no part. */
export function needsTimes(name: InputName): boolean {
  return INPUTS[name].holds === "time" || name === "RechargeAbove";
}

/** What the entries of an input stand for, given how many there are. */
export function perOf(name: InputName, entries: number, m: number, n: number): InputKind["per"] {
  if (entries === 1) return "problem";
  return INPUTS[name].orPerSource && entries === m && n > 1 ? "source" : INPUTS[name].per;
}

export function allowsSingleValue(name: InputName, lead: Lead): boolean {
  const { required, holds } = INPUTS[name];
  return name !== lead && name !== "CurrentPlan" && !required && holds !== "label" && holds !== "location";
}

/** Whether a mark such as "-" in a table of this input closes the route. */
export function canClose(name: InputName): boolean {
  return name === "TravelTime" || name === "UnitCost" || name === "RouteCost" || name === "TripCost";
}

const CLOSED_SIGNS = /^([-–—−]+|[x×х*]+|[mм]|big[ -]?m|\+?(∞|inf\.?|infinit[yeo]|infini)|n[/.]?a\.?)$/iu;
const CLOSED_WORDS =
  /^(none|no|no route|closed|blocked|forbidden|not (allowed|possible|available)|brak|zamknięt[aey]|gesperrt|fermée?|cerrad[oa]|fechad[oa]|нет|закрыто?)$/iu;

export function meansClosed(text: string): boolean {
  return CLOSED_SIGNS.test(text.trim()) || CLOSED_WORDS.test(text.trim());
}

export function parseRule(text: string): Rule | undefined {
  const sign = text.replace(/\s/g, "").replace("≤", "<=").replace("≥", ">=");
  return sign === "<=" || sign === "=" || sign === ">=" ? sign : undefined;
}

export function numberFault(value: number, name?: InputName): string | undefined {
  if (name === "Speed" && value <= 0) return `is ${value}. Enter the average speed in km/h, such as 60.`;
  if (name === "Detour" && value < 1)
    return `is ${value}, but no road is shorter than the straight line. Enter 1 or more: ${DEFAULT_DETOUR} for ${clean(100 * (DEFAULT_DETOUR - 1))}% longer.`;
  if (value < 0) return `is negative (${value}). Enter 0 or more.`;
  if (!(value <= MAX_NUMBER)) return `is above the limit of ${MAX_NUMBER.toExponential()}. Use a larger unit.`;
  if (name === "Vehicles" && !Number.isInteger(clean(value))) return `is ${value}. Enter a whole number of vehicles.`;
  if (name === "VehicleCapacity" && value === 0)
    return "is 0. Enter the most that one trip carries, or leave it blank for no limit.";
  if (name === "PackSize" && value === 0) return "is 0. Enter the units in one pack, or leave it blank.";
  if (name === "Readiness" && value > 1)
    return `is ${value}. Enter a chance from 0 to 1${value <= 100 ? `: ${clean(value / 100)} for ${value}%` : ""}.`;
  return undefined;
}

export function buildProblem(m: number, n: number, values: InputValues, timeUnit = ""): Problem {
  const { numbers, texts, hasTimesOfDay = false, isClock = false } = values;
  const spread = <T>(name: InputName, given: ArrayLike<T> | undefined, fallback: T): T[] =>
    Array.from({ length: entryCount(name, m, n) }, (_, k) => given?.[given.length === 1 ? 0 : k] ?? fallback);
  const list = (name: InputName): number[] => spread(name, numbers[name], INPUTS[name].blank ?? 0);
  const rules = (name: InputName): (Rule | null)[] =>
    spread(name, texts[name], "").map((text) => parseRule(text) ?? null);
  const labels = (name: InputName): string[] =>
    spread(name, texts[name], "").map((text, k) => text || `${name[0]}${k + 1}`);
  const perRoute = (name: InputName): PerRoute => {
    const given = numbers[name];
    if (given && perOf(name, given.length, m, n) === "source")
      return new Float64Array(m * n).map((_, k) => given[Math.floor(k / n)]);
    return given && given.length > 1 ? given : (given?.[0] ?? INPUTS[name].blank ?? 0);
  };
  const [sources, destinations] = [numbers.SourceLocation, numbers.DestinationLocation].map(locationsIn);
  const locations = sources && destinations && { sources, destinations };
  const estimate =
    locations && numbers.Speed && !numbers.TravelTime ? { speed: numbers.Speed[0], detour: list("Detour")[0] } : null;
  const times = locations && estimate ? estimatedTimes(locations, estimate) : numbers.TravelTime?.slice();
  const isCostsAlone = !times && !!(numbers.UnitCost ?? numbers.TripCost);
  const travelTime = times ?? new Float64Array(m * n).fill(isCostsAlone ? 0 : Infinity);
  const costs = (name: InputName): PerRoute => {
    const given = perRoute(name);
    for (let route = 0; route < m * n; route++) if (onRoute(given, route) === Infinity) travelTime[route] = Infinity;
    const finite = (cost: number): number => (cost === Infinity ? 0 : cost);
    return typeof given === "number" ? finite(given) : given.map(finite);
  };
  return {
    sources: labels("Sources"),
    destinations: labels("Destinations"),
    supply: list("Supply"),
    demand: list("Demand"),
    travelTime,
    isCostsAlone,
    loadTime: list("LoadTime"),
    unloadTime: list("UnloadTime"),
    unitTime: perRoute("UnitTime"),
    routeCapacity: perRoute("RouteCapacity"),
    supplyRule: rules("SupplyRule"),
    demandRule: rules("DemandRule"),
    unitCost: costs("UnitCost"),
    routeCost: costs("RouteCost"),
    budget: list("Budget")[0],
    routeMinimum: perRoute("RouteMinimum"),
    packSize: list("PackSize")[0],
    hasTrips: INPUT_NAMES.some((name) => INPUTS[name].makesTrips && numbers[name]),
    vehicleCapacity: perRoute("VehicleCapacity"),
    vehicles: list("Vehicles").map(Math.round),
    readiness: list("Readiness"),
    returnTime: perRoute("ReturnTime"),
    tripCost: costs("TripCost"),
    readyTime: list("ReadyTime"),
    dueTime: list("DueTime"),
    rechargeAbove: perRoute("RechargeAbove"),
    rechargeTime: perRoute("RechargeTime"),
    hasTimesOfDay,
    hasClockTimes: hasTimesOfDay || isClock,
    timeUnit: estimate ? "h" : timeUnit,
    ...(numbers.CurrentPlan && { currentPlan: numbers.CurrentPlan }),
    ...(locations && { locations }),
    ...(estimate && { estimate }),
  };
}

export function locationsIn(pairs: Float64Array | undefined): Location[] | undefined {
  return pairs && indices(pairs.length / 2).map((k) => ({ latitude: pairs[2 * k], longitude: pairs[2 * k + 1] }));
}
