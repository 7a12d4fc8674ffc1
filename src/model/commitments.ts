// What the analyst has decided in advance, as a list that can be cut short to learn what each entry does.

import { listed, showNumber } from "./format";
import { indices } from "./numbers";
import type { Plan } from "./plan";
import { isGiven, onRoute, routeOf, type KeptTrip, type PerRoute, type Problem } from "./problem";
import { keptProductsOn } from "./route-limits";
import { planOfItineraries } from "./schedule/itinerary";
import { keptDaysOf } from "./schedule/kept-days";

export interface Commitments {
  /** What one of them is called. */
  readonly noun: "kept trip" | "kept row" | "fixed load";
  readonly count: number;
  /** What follows the noun: "of 5 from Lublin to Radom". */
  readonly describe: (position: number) => string;
  /** The problem with only so many of them. */
  readonly first: (count: number) => Problem;
}

/** The kept trips or rows, and where there are none the fixed loads. */
export function commitmentsOf(problem: Problem): Commitments | undefined {
  const { keptTrips, keptLoads } = problem;
  if (keptTrips) {
    return {
      noun: "kept trip",
      count: keptTrips.length,
      describe: (position) => `of ${describeKeptTrip(problem, keptTrips[position])}`,
      first: (count) =>
        count > 0
          ? { ...problem, keptTrips: keptTrips.slice(0, count) }
          : { ...problem, keptTrips: undefined, startPlan: undefined },
    };
  }
  if (keptLoads) return ofRoutes(problem, "kept row", keptLoads, (loads) => ({ ...problem, keptLoads: loads }));
  if (!isGiven(problem, "FixedLoad")) return undefined;
  return ofRoutes(problem, "fixed load", problem.fixedLoad, (loads) => ({ ...problem, fixedLoad: loads ?? NaN }));
}

/** "vehicle 2 of Lublin with 5 for Radom and 3 for Kielce" */
function describeKeptTrip({ sources, destinations }: Problem, { source, vehicle, stops }: KeptTrip): string {
  const loads = stops.map(({ destination, quantity }) => `${showNumber(quantity)} for ${destinations[destination]}`);
  return `vehicle ${vehicle + 1} of ${sources[source]} with ${listed(loads)}`;
}

function ofRoutes(
  { sources, destinations, travelTime }: Problem,
  noun: Commitments["noun"],
  loads: PerRoute,
  withLoads: (loads: Float64Array | undefined) => Problem,
): Commitments {
  const n = destinations.length;
  const routes = indices(travelTime.length).filter((route) => !Number.isNaN(onRoute(loads, route)));
  const upTo = (last: number): Float64Array =>
    travelTime.map((_, route) => (route <= last ? onRoute(loads, route) : NaN));
  return {
    noun,
    count: routes.length,
    describe(position) {
      const route = routes[position];
      return `of ${showNumber(onRoute(loads, route))} from ${sources[Math.floor(route / n)]} to ${destinations[route % n]}`;
    },
    first: (count) => withLoads(count > 0 ? upTo(routes[count - 1]) : undefined),
  };
}

/** The kept trips or rows, and nothing else. */
export function keptPlanOf(problem: Problem): Plan {
  const { keptLoads, destinations } = problem;
  if (!keptLoads) return planOfItineraries(problem, keptDaysOf(problem));
  const n = destinations.length;
  return indices(keptLoads.length)
    .filter((route) => !Number.isNaN(keptLoads[route]) && keptLoads[route] !== 0)
    .map((route) => {
      const shipment = { source: Math.floor(route / n), destination: route % n, quantity: keptLoads[route] };
      const products = keptProductsOn(problem, route);
      return products ? { ...shipment, products } : shipment;
    });
}

/** A relaxation, in which the loads of kept trips stay on their routes but may go on any trip. */
export function withKeptTripsAsMinimums(problem: Problem): Problem {
  if (!problem.keptTrips) return problem;
  const routeMinimum = problem.travelTime.map((_, route) => onRoute(problem.routeMinimum, route));
  for (const shipment of keptPlanOf(problem)) {
    const route = routeOf(problem, shipment);
    routeMinimum[route] = Math.max(routeMinimum[route], shipment.quantity);
  }
  return { ...problem, routeMinimum, keptTrips: undefined, startPlan: undefined };
}
