// The rows of a dispatch list that the analyst has marked, as part of the problem.

import { keptPlanOf } from "./commitments";
import { clean } from "./numbers";
import { routeOf, type KeptTrip, type Problem } from "./problem";

/** A row of the dispatch list. Places, vehicles and kinds are numbered from 0. */
export interface DispatchRow {
  readonly source: number;
  readonly destination: number;
  readonly quantity: number;
  /** The quantity of each of `Problem.products`. They add up to `quantity`. */
  readonly products?: readonly number[];
  readonly isKept: boolean;
  /** Within its source. With vehicles, the rows of one source, vehicle and trip are the stops of that trip. */
  readonly vehicle?: number;
  /** Only the order of these two matters. A row without a trip is a trip of its own, after the others. */
  readonly trip?: number;
  readonly stop?: number;
  /** The vehicle's position in `Problem.fleet`. */
  readonly vehicleType?: number;
}

/**
 * The problem in which the marked rows stay as they are. It takes all rows of the list, because a mark on one stop keeps
 * its whole trip. Without vehicles, a marked row fixes the load of its route.
 */
export function withKeptRows(problem: Problem, rows: readonly DispatchRow[]): Problem {
  if (!rows.some(({ isKept }) => isKept)) return problem;
  if (problem.hasTrips) return { ...problem, ...keptTripsIn(problem, rows) };
  const keptLoads = problem.travelTime.map(() => NaN);
  const keptProducts = new Map<number, number[]>();
  for (const row of rows.filter(({ isKept }) => isKept)) {
    const route = routeOf(problem, row);
    keptLoads[route] = clean((keptLoads[route] || 0) + row.quantity);
    const products = row.products?.map((load, k) => clean(load + (keptProducts.get(route)?.[k] ?? 0)));
    if (products) keptProducts.set(route, products);
  }
  return { ...problem, keptLoads, ...(keptProducts.size > 0 && { keptProducts }) };
}

function keptTripsIn(problem: Problem, rows: readonly DispatchRow[]): Pick<Problem, "keptTrips" | "startPlan"> {
  const trips = new Map<string, DispatchRow[]>();
  const inOrder = rows
    .filter(({ quantity }) => quantity > 0)
    .toSorted((a, b) => (a.trip ?? Number.MAX_VALUE) - (b.trip ?? Number.MAX_VALUE) || (a.stop ?? 0) - (b.stop ?? 0));
  for (const [k, row] of inOrder.entries()) {
    const isOwnTrip = row.trip === undefined || !problem.betweenTime;
    const key = isOwnTrip ? `${k}` : `${row.source} ${row.vehicle ?? 0} ${row.trip}`;
    trips.set(key, [...(trips.get(key) ?? []), row]);
  }
  const keptTrips = [...trips.values()].filter((stops) => stops.some(({ isKept }) => isKept)).map(tripOf);
  if (keptTrips.length === 0) return {};
  return { keptTrips, startPlan: keptPlanOf({ ...problem, keptTrips: [...trips.values()].map(tripOf) }) };
}

function tripOf(stops: readonly DispatchRow[]): KeptTrip {
  const [{ source, vehicle = 0, vehicleType }] = stops;
  return {
    source,
    vehicle,
    ...(vehicleType !== undefined && { vehicleType }),
    stops: stops.map(({ destination, quantity }) => ({ destination, quantity })),
  };
}
