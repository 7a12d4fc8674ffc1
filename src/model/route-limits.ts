// What a route must carry and may, once its minimum, its capacity and any fixed load are taken together.

import { sum } from "./numbers";
import { isGiven, onRoute, type Problem } from "./problem";

/** Some route's load is fixed, by the input or by a kept row. */
export function hasFixedLoads(problem: Problem): boolean {
  return !!problem.keptLoads || isGiven(problem, "FixedLoad");
}

/** The loads to which the input and a kept row fix a route. A plan exists only if they agree. */
export function fixedLoadsOn({ fixedLoad, keptLoads }: Problem, route: number): number[] {
  return [onRoute(fixedLoad, route), keptLoads?.[route] ?? NaN].filter((load) => !Number.isNaN(load));
}

/** The quantity of each product in a kept row. It holds only while the route's load is kept. */
export function keptProductsOn({ keptLoads, keptProducts }: Problem, route: number): readonly number[] | undefined {
  return Number.isNaN(keptLoads?.[route] ?? NaN) ? undefined : keptProducts?.get(route);
}

export function leastLoadOn({ routeMinimum, fixedLoad, keptLoads }: Problem, route: number): number {
  return Math.max(onRoute(routeMinimum, route), onRoute(fixedLoad, route) || 0, keptLoads?.[route] || 0);
}

export function mostLoadOn({ routeCapacity, fixedLoad, keptLoads }: Problem, route: number): number {
  const capacity = onRoute(routeCapacity, route);
  const fixed = onRoute(fixedLoad, route);
  const kept = keptLoads?.[route] ?? NaN;
  // A comparison with NaN is false, which leaves a free route its capacity.
  const most = fixed < capacity ? fixed : capacity;
  return kept < most ? kept : most;
}

export function totalOfLeastLoads(problem: Problem): number {
  const { routeMinimum, travelTime } = problem;
  if (typeof routeMinimum === "number" && !hasFixedLoads(problem)) return travelTime.length * routeMinimum;
  return sum(travelTime.map((_, route) => leastLoadOn(problem, route)));
}
