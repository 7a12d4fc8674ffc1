// Which rows of a new dispatch list are marked in its Keep column.

import { indices } from "../../../model/numbers";
import { routeOf, type KeptTrip, type Problem } from "../../../model/problem";
import type { TimedStop } from "../../../model/schedule/replay";
import type { Report } from "../report";

export function isKeptRoute(problem: Problem, route: { source: number; destination: number }): boolean {
  return !Number.isNaN(problem.keptLoads?.[routeOf(problem, route)] ?? NaN);
}

/** For each stop of the replay, whether it was kept. */
export function keptFlags({ problem }: Report, stops: readonly TimedStop[]): boolean[] {
  if (problem.keptLoads) return stops.map((stop) => isKeptRoute(problem, stop));
  const flags = stops.map(() => false);
  const makes = (trip: KeptTrip, first: number): boolean =>
    !flags[first] &&
    stops[first].stop === 0 &&
    stops[first].source === trip.source &&
    trip.stops.every(({ destination, quantity }, k) => {
      const stop = stops.at(first + k);
      const isSameLoad = !!stop && Math.abs(stop.quantity - quantity) <= 1e-9 * quantity;
      return isSameLoad && stop.destination === destination && stop.endsTrip === (k === trip.stops.length - 1);
    });
  for (const trip of problem.keptTrips ?? []) {
    const alike = indices(stops.length).filter((first) => makes(trip, first));
    // Two vehicles may make the same trip.
    const first = alike.find((k) => stops[k].vehicle === trip.vehicle) ?? alike.at(0);
    if (first !== undefined) flags.fill(true, first, first + trip.stops.length);
  }
  return flags;
}

/** The routes that were kept with a quantity of 0. The plan has no row for them, but the mark must stay. */
export function shutRoutes({ problem }: Report): { source: string; destination: string }[] {
  const { sources, destinations, keptLoads = [] } = problem;
  const n = destinations.length;
  return [...keptLoads].flatMap((load, route) =>
    load === 0 ? { source: sources[Math.floor(route / n)], destination: destinations[route % n] } : [],
  );
}
