import { INPUTS, keyOf, type Declarations, type FieldInput } from "./inputs/declarations";
import type { Plan } from "./plan";
import type { DisplayUnits } from "./units";

/** How what a place moves must compare with its supply or demand. */
export type Relation = "<=" | "=" | ">=";

/** One number for every route, or m x n numbers row by row. */
export type PerRoute = number | Float64Array;

/** In degrees. */
export interface Location {
  readonly latitude: number;
  readonly longitude: number;
}

export interface VehicleType {
  readonly name: string;
  /** The source that has them. Without one, each source has that many. */
  readonly source?: number;
  /** Infinity is no limit, for both. */
  readonly count: number;
  readonly capacity: number;
  /** For each one that is used. */
  readonly vehicleCost: number;
  /** For each unit of time on the road. */
  readonly drivingCost: number;
}

/** A place that passes goods on. It is both a row and a column of the tables. */
export interface Hub {
  readonly source: number;
  readonly destination: number;
}

export interface Product {
  readonly name: string;
  readonly supply: readonly number[];
  readonly demand: readonly number[];
  /** Infinity closes a route to this product alone. */
  readonly unitCost: PerRoute;
  readonly unitRevenue: PerRoute;
}

/** How a problem holds an input. A null relation is left to the options. */
type Field<Declared> = Declared extends { dimension: "label" }
  ? readonly string[]
  : Declared extends { dimension: "relation" }
    ? readonly (Relation | null)[]
    : Declared extends { per: "route" }
      ? PerRoute
      : Declared extends { per: "problem" }
        ? number
        : readonly number[];

/** A field for each declared input, such as `dueTime` for DueTime. An input that is not given holds its blank. */
export type InputFields = { readonly [Name in FieldInput as Uncapitalize<Name>]: Field<Declarations[Name]> };

/**
 * The analyst's data. In the paper's symbols, `supply` is a, `demand` is b, `travelTime` is t and `routeCapacity` is d.
 * Its t' is the sum of `loadTime`, `unloadTime` and `unitTime`.
 */
export interface Problem extends InputFields {
  /** Row by row. Infinity closes a route. */
  readonly travelTime: Float64Array;
  /** No times were given, so every open route takes 0. */
  readonly isCostsAlone: boolean;
  /** Some input about vehicles was given, so a plan lists its trips. */
  readonly hasTrips: boolean;
  /**
   * An input for rounds, opening times, shifts or kinds of vehicle was given. A plan then lists each stop, and a source
   * with no number of vehicles has as many as it needs, in place of one for each route.
   */
  readonly hasItineraries: boolean;
  /** From each destination to each, row by row. Infinity closes a hop. With it, trips can have several stops. */
  readonly betweenTime?: Float64Array;
  /** It takes the place of `vehicles` and `vehicleCapacity`. */
  readonly fleet?: readonly VehicleType[];
  readonly hubs: readonly Hub[];
  /**
   * With these, `supply` and `demand` are their sums, `unitCost` is their lowest and `unitRevenue` their highest. Those
   * fields then describe a relaxation in which any product may stand in for another.
   */
  readonly products?: readonly Product[];
  /**
   * Set only to ask what another number of sites would change, and then with `maxSites`. So many sites are paid for,
   * even if fewer send anything.
   */
  readonly minSites?: number;
  /** In km/h, where the times on the road come from distances. Driving can then be shown in kilometres. */
  readonly roadSpeed?: number;
  /** Times are hours, and moments count from midnight. */
  readonly hasTimesOfDay: boolean;
  /** Times are hours, and the analyst writes them as 1:30. */
  readonly hasClockTimes: boolean;
  /** Shown after times. Empty when the data does not say. */
  readonly timeUnit: string;
  /** Shown with quantities and costs. */
  readonly units?: DisplayUnits;
  /** What is shipped today, row by row. It constrains nothing. */
  readonly currentPlan?: Float64Array;
  readonly locations?: { readonly sources: readonly Location[]; readonly destinations: readonly Location[] };
  /** The travel times were worked out from the locations, with this speed in km/h. */
  readonly estimate?: {
    readonly speed: number;
    readonly detour: number;
    /** So was `betweenTime`. */ readonly hasHops?: true;
  };
  /** Without vehicles, the loads of the kept rows, row by row. They hold as `fixedLoad` does, and NaN is free. */
  readonly keptLoads?: Float64Array;
  /** With products: the quantity of each on a route of `keptLoads`. Read it with `keptProductsOn`. */
  readonly keptProducts?: ReadonlyMap<number, readonly number[]>;
  /** Trips that stay as they are. Those of one vehicle are made in this order, and others may come between them. */
  readonly keptTrips?: readonly KeptTrip[];
  /** The whole list that trips were kept from. The search starts there, if it keeps every rule. */
  readonly startPlan?: Plan;
  /** Set once a shortage has been shared out. */
  readonly allocation?: ShortageAllocation;
}

/** A trip that a plan must make. Places and vehicles are numbered from 0. */
export interface KeptTrip {
  readonly source: number;
  /** Within its source. */
  readonly vehicle: number;
  /** Its position in `Problem.fleet`, if there is one. */
  readonly vehicleType?: number;
  readonly stops: readonly { readonly destination: number; readonly quantity: number }[];
}

/**
 * What each place must move and may, in packs, in place of its amount and rule.
 * The sources come first. With products, the places are listed once for each, in their order.
 */
export interface ShortageAllocation {
  readonly least: readonly number[];
  readonly most: readonly number[];
  readonly quotas?: readonly Quota[];
  /** A plan to start from. */
  readonly plan?: Plan;
  /** A better way to share the shortage may exist. */
  readonly isUnproven?: boolean;
}

/**
 * What the destinations must receive between them. The packs of each count up to its ceiling, times its weight. With
 * products, the destinations are listed once for each.
 */
export interface Quota {
  readonly ceilings: readonly number[];
  readonly weights: readonly number[];
  readonly least: number;
}

export function onRoute(values: PerRoute, route: number): number {
  return typeof values === "number" ? values : values[route];
}

export function hasTimes({ isCostsAlone }: Problem): boolean {
  return !isCostsAlone;
}

export function hasCosts(problem: Problem): boolean {
  const { routeCost, tripCost, isCostsAlone, fleet = [] } = problem;
  const hasUnitCosts = productsOf(problem).some(({ unitCost }) => unitCost !== 0);
  const hasPlaceCosts = [...problem.handlingCost, ...problem.siteCost].some((cost) => cost > 0);
  const hasFleetCosts = fleet.some(({ vehicleCost, drivingCost }) => vehicleCost > 0 || drivingCost > 0);
  return isCostsAlone || hasUnitCosts || routeCost !== 0 || tripCost !== 0 || hasFleetCosts || hasPlaceCosts;
}

export function hasRevenue(problem: Problem): boolean {
  return productsOf(problem).some(({ unitRevenue }) => unitRevenue !== 0);
}

/** A problem without products has one, with no name. */
export function productsOf({ products, supply, demand, unitCost, unitRevenue }: Problem): readonly Product[] {
  return products ?? [{ name: "", supply, demand, unitCost, unitRevenue }];
}

/** Whether some entry of an input differs from its blank. */
export function isGiven(problem: Problem, name: FieldInput): boolean {
  const field = problem[keyOf(name)];
  const differs = (entry: unknown): boolean => entry !== null && !Object.is(entry, INPUTS[name].blank);
  return typeof field === "number" ? differs(field) : field.some(differs);
}

/** A route's position in the problem's tables. */
export function routeOf(problem: Problem, { source, destination }: { source: number; destination: number }): number {
  return source * problem.destinations.length + destination;
}

/** What quantities are counted in: a pack, or one unit. */
export function packOf({ packSize }: Problem): number {
  return packSize || 1;
}
