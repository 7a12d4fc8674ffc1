// Scales the times, loads and costs of a task with vehicles to numbers that suit HiGHS, with the way back to a plan.

import { type MinimizedCriterion } from "../../../model/criteria";
import { largest } from "../../../model/numbers";
import type { Plan } from "../../../model/plan";
import { justAfter, type Route } from "../../../model/schedule/route";
import { DRIFT } from "../../../model/tolerances";
import { planOfDays, stepIn, type DayLoads, type FleetSubproblem, type VehicleLoad } from "../../core/fleet";
import { MAX_STEPS, scaledQuota, scaleFactorFor, TARGET_LOAD, withoutNoise } from "../highs/conditioning";
import { routesBySource } from "./presolve";

export interface ScaledFleetTask {
  readonly subproblem: FleetSubproblem;
  readonly hasWholeTimes: boolean;
  /** What the criterion has been multiplied by. */
  readonly factor: number;
  /** From days on the scaled routes, whose stops are single trips, to a plan in the analyst's units. */
  readonly planOf: (days: readonly DayLoads[]) => Plan;
}

export function scaledFleetTask({ fleet, criterion, caps }: FleetSubproblem): ScaledFleetTask {
  const { routes, whole } = fleet;
  const largestOf = (figure: (route: Route) => number): number => largest(routes.map(figure));
  const longest = largestOf((r) => Math.min(r.due, r.ready + r.travel + r.back + r.recharge + r.perUnit * r.most));
  const largestLoad = largestOf((route) => route.most);
  const largestCost = largestOf((route) => route.routeCost + route.tripCost + route.unitCost * route.most);
  const timeStep = stepIn(fleet, "latest");
  const hasWholeTimes = timeStep > 0 && longest < MAX_STEPS * timeStep;
  const timeFactor = hasWholeTimes ? 1 / timeStep : scaleFactorFor(longest);
  const loadFactor = whole ? 1 : scaleFactorFor(largestLoad, TARGET_LOAD);
  const costFactor = scaleFactorFor(largestCost);
  // Driving shares no row with the other times, and counts ways back that outlast the day.
  const drivingFactor = scaleFactorFor(largestOf((route) => route.driving));
  const factors: Readonly<Record<MinimizedCriterion, number>> = {
    latest: timeFactor,
    total: timeFactor,
    driving: drivingFactor,
    cost: costFactor,
    routes: 1,
    vehicles: 1,
  };

  const scaledTime = (time: number): number => (hasWholeTimes ? Math.round(time * timeFactor) : time * timeFactor);
  // A limit is a rounded figure, which must neither shut out the plan that gave it nor leave room for a tiny load.
  const withMargin = (limit: number): number => (whole ? justAfter(limit) : limit * (1 + 10 * DRIFT));
  const scaledDue = ({ due }: Route): number =>
    hasWholeTimes ? Math.floor(justAfter(due) * timeFactor) : withMargin(due) * timeFactor;
  const lastDueBySource = routesBySource(fleet).map((own) => largest(own.map(scaledDue)));
  const scaledRoute = (route: Route): Route => ({
    ...route,
    travel: scaledTime(route.travel),
    perUnit: scaledTime(route.perUnit / loadFactor),
    // A way back that outlasts the day only says that the trip is the last.
    back: Math.min(scaledTime(route.back), lastDueBySource[route.source] + 1),
    driving: route.driving * drivingFactor,
    recharge: scaledTime(route.recharge),
    ready: scaledTime(route.ready),
    due: scaledDue(route),
    capacity: route.capacity * loadFactor,
    light: route.light * loadFactor,
    least: route.least * loadFactor,
    most: route.most * loadFactor,
    unitCost: (route.unitCost * costFactor) / loadFactor,
    tripCost: route.tripCost * costFactor,
    routeCost: route.routeCost * costFactor,
  });
  const originals = new Map(routes.map((route) => [scaledRoute(route), route]));
  const unscaledStop = ({ route, load }: VehicleLoad): VehicleLoad => ({
    route: originals.get(route) ?? route,
    load: whole ? load : withoutNoise(load / loadFactor),
  });
  return {
    subproblem: {
      criterion,
      caps: caps.map((cap) => ({ ...cap, value: withMargin(cap.value) * factors[cap.criterion] })),
      fleet: {
        ...fleet,
        least: fleet.least.map((amount) => amount * loadFactor),
        most: fleet.most.map((amount) => amount * loadFactor),
        quotas: fleet.quotas.map((quota) => scaledQuota(quota, loadFactor)),
        routes: [...originals.keys()],
      },
    },
    hasWholeTimes,
    factor: factors[criterion],
    planOf: (days) => {
      const unscaledDays = days.map((day) => day.map(unscaledStop));
      return planOfDays(fleet, unscaledDays, true);
    },
  };
}
