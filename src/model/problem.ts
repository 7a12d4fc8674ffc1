import type { Plan } from "./plan";

export type Rule = "<=" | "=" | ">=";

/** One number for every route, or m x n numbers row by row. */
export type PerRoute = number | Float64Array;

/** In degrees. */
export interface Location {
  readonly latitude: number;
  readonly longitude: number;
}

/** The analyst's data. The paper's symbols are in the comments. */
export interface Problem {
  readonly sources: readonly string[];
  readonly destinations: readonly string[];
  /** a */
  readonly supply: readonly number[];
  /** b */
  readonly demand: readonly number[];
  /** t, row by row. Infinity closes a route. */
  readonly travelTime: Float64Array;
  /** No times were given, so every open route takes 0. */
  readonly isCostsAlone: boolean;
  /** t' is the sum of these three. */
  readonly loadTime: readonly number[];
  readonly unloadTime: readonly number[];
  readonly unitTime: PerRoute;
  /** d */
  readonly routeCapacity: PerRoute;
  /** Null leaves the rule to the options. */
  readonly supplyRule: readonly (Rule | null)[];
  readonly demandRule: readonly (Rule | null)[];
  readonly unitCost: PerRoute;
  readonly routeCost: PerRoute;
  readonly budget: number;
  readonly routeMinimum: PerRoute;
  /** 0 where goods are not packed. */
  readonly packSize: number;
  /** Some input about vehicles was given, so a plan lists its trips. */
  readonly hasTrips: boolean;
  readonly vehicleCapacity: PerRoute;
  /** Those that each source owns. Infinity gives each of its routes a vehicle of its own. */
  readonly vehicles: readonly number[];
  readonly readiness: readonly number[];
  /** NaN where the way back takes as long as the way out. */
  readonly returnTime: PerRoute;
  readonly tripCost: PerRoute;
  readonly readyTime: readonly number[];
  readonly dueTime: readonly number[];
  readonly rechargeAbove: PerRoute;
  readonly rechargeTime: PerRoute;
  /** Times are hours, and moments count from midnight. */
  readonly hasTimesOfDay: boolean;
  /** Times are hours, and the analyst writes them as 1:30. */
  readonly hasClockTimes: boolean;
  /** Shown after times. Empty when the data does not say. */
  readonly timeUnit: string;
  /** What is shipped today, row by row. It constrains nothing. */
  readonly currentPlan?: Float64Array;
  readonly locations?: { readonly sources: readonly Location[]; readonly destinations: readonly Location[] };
  /** The travel times were worked out from the locations, with this speed in km/h. */
  readonly estimate?: { readonly speed: number; readonly detour: number };
  /** Set once a shortage has been shared out. */
  readonly ration?: Ration;
}

/** What each place must move and may, in packs, in place of its amount and rule. The sources come first. */
export interface Ration {
  readonly least: readonly number[];
  readonly most: readonly number[];
  /** What some destinations must receive between them. */
  readonly together?: { readonly places: readonly number[]; readonly least: number };
  /** A plan to start from. */
  readonly plan?: Plan;
  /** A better way to share the shortage may exist. */
  readonly isUnproven?: boolean;
}

/** The size limits keep a solve within the memory of an Excel web view. */
export const MAX_ROUTES = 2_000_000;
export const MAX_PLACES = 10_000;
/** These keep the planning of vehicles' days, and the list of trips, within that memory too. */
export const MAX_SCHEDULED_ROUTES = 250_000;
export const MAX_VEHICLES = 10_000;
export const MAX_TRIPS = 100_000;
/** Sums of whole numbers up to this stay exact in floating point. */
export const MAX_NUMBER = 1e12;

export function sizeFault(sources: number, destinations: number): string | undefined {
  if (sources * destinations <= MAX_ROUTES && Math.max(sources, destinations) <= MAX_PLACES) return undefined;
  return (
    `is ${sources} x ${destinations}. The limit is ${MAX_ROUTES.toLocaleString("en")} routes and ` +
    `${MAX_PLACES.toLocaleString("en")} sources or destinations. Split the problem, for example by region.`
  );
}

export function onRoute(values: PerRoute, route: number): number {
  return typeof values === "number" ? values : values[route];
}

export function hasTimes({ isCostsAlone }: Problem): boolean {
  return !isCostsAlone;
}

export function hasCosts({ unitCost, routeCost, tripCost, isCostsAlone }: Problem): boolean {
  return isCostsAlone || unitCost !== 0 || routeCost !== 0 || tripCost !== 0;
}
