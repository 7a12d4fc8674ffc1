import { asMinimized, isBottleneck, type MinimizedCriterion } from "../../model/criteria";
import { vehiclesCountedOn } from "../../model/fleet";
import { clean, indices, sum } from "../../model/numbers";
import type { Options } from "../../model/options";
import { placesOf, wholeUnits } from "../../model/places";
import type { Plan, Trip } from "../../model/plan";
import { packOf, type Problem, type Quota } from "../../model/problem";
import { replay } from "../../model/schedule/replay";
import { justAfter, routeAt, type Route } from "../../model/schedule/route";
import { shuttleLoads } from "../../model/schedule/shuttle";
import { commonStep } from "./objective";
import { SearchState, type SearchSettings } from "./search-state";
import { capsAt, scoringFor, type SolveContext, type LexicographicPosition, type Subproblem } from "./subproblem";

/** A problem as the algorithms that plan vehicles' days see it. Places are the sources, then the destinations. */
export interface FleetInstance {
  readonly problem: Problem;
  readonly options: Options;
  readonly deadline: number;
  readonly whole: boolean;
  readonly sourceCount: number;
  /** What each place must move and may, in packs. */
  readonly least: Float64Array;
  readonly most: Float64Array;
  /** In a shortage, what the destinations must receive between them. */
  readonly quotas: readonly Quota[];
  /** The vehicles counted on at each source. Infinity gives each of its routes one of its own. */
  readonly vehicles: readonly number[];
  /** The usable routes. `most` is finite, and `due` is no later than the deadline. */
  readonly routes: readonly Route[];
}

/** One criterion to minimise on a fleet, under caps. */
export interface FleetSubproblem extends Omit<Subproblem, "network"> {
  readonly fleet: FleetInstance;
}

/** A subproblem with all that an algorithm needs to search it. */
export interface FleetSearchContext extends FleetSubproblem, SolveContext {
  readonly state: SearchState;
  readonly seed: number;
}

/** A load that a vehicle takes along a route, in as many trips as is quickest. */
export interface VehicleLoad {
  readonly route: Route;
  readonly load: number;
}

/** One vehicle's loads, in order. */
export type DayLoads = readonly VehicleLoad[];

export function fleetOf(problem: Problem, options: Options, deadline: number): FleetInstance {
  const m = problem.sources.length;
  const n = problem.destinations.length;
  const whole = wholeUnits(problem, options);
  const vehicles = vehiclesCountedOn(problem, options);
  const places = placesOf(problem, options);
  const least = Float64Array.from(places, (place) => place.least);
  const most = Float64Array.from(places, (place) => place.most);
  const quotas = problem.allocation?.quotas ?? [];
  const wanted = least.slice();
  for (const { ceilings } of quotas)
    for (const [j, ceiling] of ceilings.entries())
      wanted[m + j] = Math.max(wanted[m + j], whole ? Math.ceil(ceiling) : ceiling);
  const routes = indices(m * n).flatMap((cell) => {
    const route = routeAt(problem, whole, Math.floor(cell / n), cell % n);
    const from = route.source;
    const to = m + route.destination;
    // No criterion gains by moving more than some rule asks for.
    const limit = Math.min(route.most, most[from], most[to], Math.max(least[from], wanted[to], route.least));
    const due = Math.min(route.due, deadline);
    const soonest = route.ready + route.travel + (whole ? route.perUnit : 0);
    const isUsable = limit > 0 && route.capacity > 0 && vehicles[from] > 0 && soonest < Infinity;
    return isUsable && soonest <= justAfter(due) ? { ...route, most: limit, due } : [];
  });
  return { problem, options, deadline, whole, sourceCount: m, least, most, quotas, vehicles, routes };
}

/** One criterion to minimise, among the plans that equal `best` on those before it. */
export function fleetSubproblemAt(
  problem: Problem,
  options: Options,
  position: LexicographicPosition,
): FleetSubproblem {
  const { criteria, level, best } = position;
  const deadline = best && criteria.slice(0, level).some(isBottleneck) ? best.figures.latest : options.deadline;
  const caps = capsAt(problem, position);
  return { fleet: fleetOf(problem, options, deadline ?? Infinity), criterion: asMinimized(criteria[level]), caps };
}

export function fleetSearchStateOf(subproblem: FleetSubproblem, settings: Partial<SearchSettings>): SearchState {
  return new SearchState({
    ...scoringFor(subproblem.fleet, subproblem),
    offset: 0,
    step: stepIn(subproblem.fleet, subproblem.criterion),
    ...settings,
  });
}

/** The fields of a route that make up a criterion: one charged for each pack, and others a whole number of times. */
interface RouteCharges {
  readonly rate?: keyof Route;
  readonly charges: readonly (keyof Route)[];
}

const ROUTE_CHARGES: Readonly<Record<MinimizedCriterion, RouteCharges | "count">> = {
  latest: { rate: "perUnit", charges: ["travel", "back", "recharge", "ready"] },
  total: { rate: "perUnit", charges: ["travel", "back", "recharge"] },
  cost: { rate: "unitCost", charges: ["tripCost", "routeCost"] },
  driving: { charges: ["driving"] },
  routes: "count",
  vehicles: "count",
};

/** The values of a criterion are multiples of this. 0 when there is no such number. */
export function stepIn({ routes, whole }: FleetInstance, criterion: MinimizedCriterion): number {
  const fields = ROUTE_CHARGES[criterion];
  if (fields === "count") return 1;
  const valuesOf = (key: keyof Route): Float64Array => Float64Array.from(routes, (route) => route[key]);
  const rates = fields.rate ? valuesOf(fields.rate) : new Float64Array();
  if (!whole && rates.some((rate) => rate > 0)) return 0;
  return commonStep(rates, ...fields.charges.map(valuesOf));
}

/** The plan in which each day is one vehicle's. With `isSplit`, every load is already a single trip. */
export function planOfDays({ problem }: FleetInstance, days: readonly DayLoads[], isSplit = false): Plan {
  const pack = packOf(problem);
  const vehiclesUsed = problem.sources.map(() => 0);
  const tripsOn = new Map<Route, Trip[]>();
  for (const day of days.filter((loads) => loads.length > 0)) {
    const vehicle = vehiclesUsed[day[0].route.source]++;
    let turn = 0;
    for (const { route, load } of day) {
      const trips = tripsOn.get(route) ?? [];
      for (const part of isSplit ? [load] : shuttleLoads(route, load))
        trips.push({ vehicle, turn: turn++, quantity: clean(part * pack) });
      tripsOn.set(route, trips);
    }
  }
  return Array.from(tripsOn, ([{ source, destination }, trips]) => ({
    source,
    destination,
    quantity: clean(sum(trips.map((trip) => trip.quantity))),
    ...(problem.hasTrips && { trips }),
  })).sort((a, b) => a.source - b.source || a.destination - b.destination);
}

/** A plan's days, with a load for each trip. Trips on routes that the fleet lacks are left out. */
export function daysOf({ problem, routes, whole }: FleetInstance, plan: Plan): DayLoads[] {
  const n = problem.destinations.length;
  const byCell = new Map(routes.map((route) => [route.source * n + route.destination, route]));
  const days: VehicleLoad[][] = [[]];
  for (const { source, destination, quantity, isLast } of replay(problem, plan)) {
    const route = byCell.get(source * n + destination);
    if (route) days[days.length - 1].push({ route, load: whole ? Math.round(quantity / packOf(problem)) : quantity });
    if (isLast) days.push([]);
  }
  return days.filter((day) => day.length > 0);
}
