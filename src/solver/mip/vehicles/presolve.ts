// Bound tightening for the extended model. It keeps only the routes, loads and vehicles that can be of use by a
// deadline and under the caps. That makes every M tight, and takes out the big numbers that stand for closed routes.

import { isBottleneck, isTime, type MinimizedCriterion } from "../../../model/criteria";
import { indices, largest, sum } from "../../../model/numbers";
import { justAfter, loadBy, type Route } from "../../../model/schedule/route";
import { tripsFor } from "../../../model/schedule/shuttle";
import { DRIFT, SLIVER } from "../../../model/tolerances";
import type { FleetInstance, FleetSubproblem } from "../../core/fleet";
import type { SumCriterion } from "../../core/objective";
import type { Cap } from "../../core/subproblem";
import { SUMS } from "../../core/sums";

/** `limits` only tighten bounds. The rows of the model still come from the task's own caps. */
export function presolvedFleet(
  subproblem: FleetSubproblem,
  deadline = Infinity,
  limits: readonly Cap[] = subproblem.caps,
): FleetSubproblem {
  const { fleet, criterion, caps } = subproblem;
  const limitOn = (name: SumCriterion): number =>
    Math.min(...limits.filter((cap) => cap.criterion === name).map((cap) => cap.value));
  const maxTime = limitOn("total");
  const maxCost = limitOn("cost");
  const maxDriving = justAfter(limitOn("driving"));
  const routes = fleet.routes.flatMap((route) => {
    if (route.driving > maxDriving) return [];
    const due = Math.min(route.due, deadline, route.ready + maxTime);
    return tightenedRoute(fleet, route, due, maxCost) ?? [];
  });
  const countsTime = isScheduledTime(criterion) || caps.some((cap) => isScheduledTime(cap.criterion));
  const vehicles = routesBySource({ ...fleet, routes }).map((own, source) => {
    const owned = fleet.vehicles[source];
    if (owned === Infinity) return Infinity;
    return Math.min(owned, Math.floor(limitOn("vehicles")), usefulVehicles(fleet, source, own, countsTime));
  });
  return { criterion, caps, fleet: { ...fleet, routes, vehicles } };
}

/** A time that changes with which vehicle makes which trip. */
function isScheduledTime(criterion: MinimizedCriterion): boolean {
  return isBottleneck(criterion) || (isTime(criterion) && SUMS[criterion].dependsOnSchedule);
}

/** Returns nothing for a route that can carry no useful load. */
function tightenedRoute(fleet: FleetInstance, route: Route, due: number, maxCost: number): Route | undefined {
  const { whole, options, least, sourceCount } = fleet;
  const { source, ready, travel, perUnit, recharge } = route;
  const loadWithin = (fixed: number, perPack: number, limit: number): number => {
    const load = loadBy(fixed, perPack, limit, whole);
    // A limit is a rounded figure. A sliver that fits only into its rounding error would ruin the model's conditioning.
    return load < SLIVER * route.most && limit - fixed <= 10 * DRIFT * limit ? 0 : load;
  };
  const affordable = loadWithin(route.routeCost + route.tripCost, route.unitCost, maxCost);
  const largestTrip = (delay: number): number =>
    Math.min(route.most, affordable, loadWithin(ready + travel + delay, perUnit, due));
  const light = Math.min(route.light, largestTrip(0));
  const capacity = Math.max(light, Math.min(route.capacity, largestTrip(recharge)));
  if (capacity <= (whole ? 0 : DRIFT * route.most)) return undefined;
  const tightened = { ...route, due, light, capacity, recharge: light < capacity ? recharge : 0 };
  const most = Math.min(route.most, affordable, vehiclesPerRoute(fleet, source) * maxLoad(tightened, whole));
  const required = options.singleSource ? least[sourceCount + route.destination] : 0;
  return justAfter(most) < required ? undefined : { ...tightened, most };
}

/** The most vehicles that a source has work for. Where time plays no part, one can do it all. */
function usefulVehicles(
  { whole, most }: FleetInstance,
  source: number,
  routes: readonly Route[],
  countsTime: boolean,
): number {
  const byRoute = routes.map((route) => {
    if (route.perUnit === 0) return tripsFor(route.most, route.light || route.capacity);
    // Where loads take time, any split of them can help.
    return whole ? route.most : Infinity;
  });
  if (!countsTime && routes.every((route) => route.due === Infinity)) return Math.sign(largest(byRoute));
  return Math.min(sum(byRoute), whole ? most[source] : Infinity);
}

/** The most trips that one vehicle has use and time for on a route. */
export function maxTrips({ most, light, capacity, travel, back, ready, due }: Route): number {
  const inTime = travel + back > 0 ? Math.floor((justAfter(due) - ready + back) / (travel + back)) : Infinity;
  return Math.min(tripsFor(most, light || capacity), Math.max(1, inTime));
}

/** The most that one vehicle can take along a route. */
export function maxLoad(route: Route, whole: boolean): number {
  const { most, capacity, ready, travel, perUnit, due } = route;
  return Math.min(most, maxTrips(route) * capacity, loadBy(ready + travel, perUnit, due, whole));
}

/** How many vehicles can take each route of a source. */
export function vehiclesPerRoute({ vehicles }: FleetInstance, source: number): number {
  return vehicles[source] < Infinity ? vehicles[source] : 1;
}

export function routesBySource({ routes, sourceCount }: FleetInstance): Route[][] {
  const lists = indices(sourceCount).map((): Route[] => []);
  for (const route of routes) lists[route.source].push(route);
  return lists;
}
