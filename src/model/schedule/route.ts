import { handlingCostOf, transportCost } from "../network/money";
import { atMost, roundDown, roundUp, toleranceAt } from "../numbers";
import type { Shipment } from "../plan";
import { onRoute, packOf, routeOf, type Problem } from "../problem";
import { leastLoadOn, mostLoadOn } from "../route-limits";

/** The latest time that is still this time: 6.333333333 typed as a deadline means 19/3. */
export function justAfter(time: number): number {
  return time + toleranceAt(time) / 10;
}

/** The latest deadline that a delivery at this time misses by more than any tolerance. */
export function justBefore(time: number): number {
  return time < Infinity ? time - 3 * toleranceAt(time) : time;
}

/** t, the part of a delivery's time that does not grow with its load. Infinity where the route is closed. */
export function fixedTimeOn(problem: Problem, route: number): number {
  return problem.travelTime[route] + problem.stopTime[route % problem.destinations.length];
}

/** t', the time that each unit adds to a route. */
export function timePerUnit(problem: Problem, source: number, destination: number): number {
  const route = source * problem.destinations.length + destination;
  return problem.loadTime[source] + problem.unloadTime[destination] + onRoute(problem.unitTime, route);
}

/** How long a load takes: formula (1) plus t' x. */
export function deliveryTime(fixed: number, perUnit: number, load: number): number {
  return load > 0 ? fixed + perUnit * load : 0;
}

/** From the start of loading until one load is unloaded, without recharging. */
export function timeOfLoad(problem: Problem, load: Shipment): number {
  const perUnit = timePerUnit(problem, load.source, load.destination);
  return deliveryTime(fixedTimeOn(problem, routeOf(problem, load)), perUnit, load.quantity);
}

/** What recharging adds to a trip with this load. */
export function rechargeTimeOn(problem: Problem, route: number, load: number): number {
  return atMost(load, onRoute(problem.rechargeAbove, route)) ? 0 : onRoute(problem.rechargeTime, route);
}

/** A trip is charged to its first stop. The costs of sites and of kinds of vehicle belong to no shipment. */
export function shipmentCost(problem: Problem, shipment: Shipment): number {
  const route = routeOf(problem, shipment);
  const trips = onRoute(problem.tripCost, route) * (shipment.trips?.filter(({ stop }) => !stop).length ?? 1);
  return (
    onRoute(problem.routeCost, route) + transportCost(problem, shipment) + trips + handlingCostOf(problem, shipment)
  );
}

/** The inverse of `deliveryTime`: the largest load that is delivered by the deadline. */
export function loadBy(fixed: number, perUnit: number, deadline: number, whole: boolean): number {
  const spare = justAfter(deadline) - fixed;
  if (spare < 0) return 0;
  if (perUnit === 0) return Infinity;
  // Rounding down needs the tolerance, or thirds and sixths fall one short. A fractional load would only gain rounding error.
  return whole ? Math.floor(spare / perUnit) : Math.max(0, (deadline - fixed) / perUnit);
}

/** A route as a vehicle sees it. Loads are counted in packs, and limits are whole where loads are. */
export interface Route {
  readonly source: number;
  readonly destination: number;
  /** The way out: `fixedTimeOn` this route. */
  readonly travel: number;
  readonly perUnit: number;
  /** The way back. */
  readonly back: number;
  /** The time on the road, out and back. */
  readonly driving: number;
  /** The most that one trip carries. */
  readonly capacity: number;
  /** The most that one trip carries without recharging. */
  readonly light: number;
  readonly recharge: number;
  readonly ready: number;
  readonly due: number;
  /** What its trips must carry together, and may. */
  readonly least: number;
  readonly most: number;
  readonly unitCost: number;
  readonly tripCost: number;
  readonly routeCost: number;
}

export function returnTimeOn(problem: Problem, route: number): number {
  const given = onRoute(problem.returnTime, route);
  return Number.isNaN(given) ? problem.travelTime[route] : given;
}

export function routeAt(problem: Problem, whole: boolean, source: number, destination: number): Route {
  const cell = source * problem.destinations.length + destination;
  const pack = packOf(problem);
  const limit = (amount: number): number => (whole ? roundDown(amount / pack) : amount);
  const capacity = limit(onRoute(problem.vehicleCapacity, cell));
  const recharge = onRoute(problem.rechargeTime, cell);
  const least = leastLoadOn(problem, cell);
  return {
    source,
    destination,
    travel: fixedTimeOn(problem, cell),
    perUnit: timePerUnit(problem, source, destination) * pack,
    back: returnTimeOn(problem, cell),
    driving: problem.travelTime[cell] + returnTimeOn(problem, cell),
    capacity,
    light: recharge > 0 ? Math.min(capacity, limit(onRoute(problem.rechargeAbove, cell))) : capacity,
    recharge,
    ready: problem.readyTime[source],
    due: problem.dueTime[destination],
    least: whole ? roundUp(least / pack) : least,
    most: limit(mostLoadOn(problem, cell)),
    unitCost: onRoute(problem.unitCost, cell) * pack,
    tripCost: onRoute(problem.tripCost, cell),
    routeCost: onRoute(problem.routeCost, cell),
  };
}

/** The time from one destination to the next. Infinity where that hop is closed, as all are without rounds. */
export function hopTime({ betweenTime, destinations }: Problem, from: number, to: number): number {
  return betweenTime?.[from * destinations.length + to] ?? Infinity;
}

export function maxStopsOf({ betweenTime, maxStops }: Problem): number {
  return betweenTime ? maxStops : 1;
}
