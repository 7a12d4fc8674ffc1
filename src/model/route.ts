import { slackAt } from "./numbers";
import { onRoute, type Problem } from "./problem";

/** The latest time that is still this time: 6.333333333 typed as a deadline means 19/3. */
export function justAfter(time: number): number {
  return time + slackAt(time) / 10;
}

/** The latest deadline that a delivery at this time misses by more than any tolerance. */
export function justBefore(time: number): number {
  return time < Infinity ? time - 3 * slackAt(time) : time;
}

/** t', the time that each unit adds to a route. */
export function timePerUnit(problem: Problem, source: number, destination: number): number {
  const route = source * problem.destinations.length + destination;
  return problem.loadTime[source] + problem.unloadTime[destination] + onRoute(problem.unitTime, route);
}

/** How long a load takes: formula (1) plus t' x. */
export function deliveryTime(travel: number, perUnit: number, load: number): number {
  return load > 0 ? travel + perUnit * load : 0;
}

/** The inverse of `deliveryTime`: the largest load that is delivered by the deadline. */
export function loadBy(travel: number, perUnit: number, deadline: number, whole: boolean): number {
  const spare = justAfter(deadline) - travel;
  if (spare < 0) return 0;
  if (perUnit === 0) return Infinity;
  // Rounding down needs the tolerance, or thirds and sixths fall one short. A fractional load would only gain dust.
  return whole ? Math.floor(spare / perUnit) : Math.max(0, (deadline - travel) / perUnit);
}
