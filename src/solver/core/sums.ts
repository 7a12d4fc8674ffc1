// How each criterion that is a sum over routes charges for a route.

import type { MinimizedCriterion } from "../../model/criteria";
import { onRoute, packOf } from "../../model/problem";
import { returnTimeOn, type Route } from "../../model/schedule/route";
import { shuttleTime, tripsFor } from "../../model/schedule/shuttle";
import { cellOf, type Network } from "./network";
import type { TripCharges } from "./steps";

/** The criteria that add up over the used routes. */
export type SumCriterion = Exclude<MinimizedCriterion, "latest">;

interface SumDefinition {
  /** For each route of a network, the charge for using it with one trip. */
  readonly fixed: (network: Network) => Float64Array;
  /** For each route of a network, the charge for each pack. The array is the caller's to change. */
  readonly perUnit: (network: Network) => Float64Array;
  /** What a load is charged apart from `tripCharges`. */
  readonly besidesTrips: (route: Route, load: number) => number;
  /** Absent where further trips add nothing. */
  readonly tripCharges?: TripCharges;
  /** The value changes with which vehicle makes which trip. */
  readonly dependsOnSchedule: boolean;
}

const ONE_FOR_EACH_ROUTE = {
  fixed: ({ travel }: Network): Float64Array => travel.map(() => 1),
  perUnit: ({ travel }: Network): Float64Array => travel.map(() => 0),
  besidesTrips: (): number => 1,
};

export const SUMS: Readonly<Record<SumCriterion, SumDefinition>> = {
  total: {
    fixed: ({ travel }) => travel,
    perUnit: ({ perUnit }) => perUnit.slice(),
    besidesTrips: ({ perUnit }, load) => perUnit * load,
    tripCharges: {
      forLoad: (route, load) => shuttleTime({ ...route, perUnit: 0 }, load),
      firstTrip: ({ travel }) => travel,
      later: ({ travel, back, recharge }) => [travel + back, recharge],
    },
    dependsOnSchedule: true,
  },
  cost: {
    fixed: (network) =>
      network.travel.map((_, route) => {
        const cell = cellOf(network, route);
        return onRoute(network.problem.routeCost, cell) + onRoute(network.problem.tripCost, cell);
      }),
    perUnit: (network) =>
      network.travel.map(
        (_, route) => onRoute(network.problem.unitCost, cellOf(network, route)) * packOf(network.problem),
      ),
    besidesTrips: ({ routeCost, unitCost }, load) => routeCost + unitCost * load,
    tripCharges: {
      forLoad: ({ tripCost, capacity }, load) => tripCost * tripsFor(load, capacity),
      firstTrip: ({ tripCost }) => tripCost,
      later: ({ tripCost }) => [tripCost],
      countsFewestTrips: true,
    },
    dependsOnSchedule: false,
  },
  driving: {
    fixed: (network) =>
      network.travel.map((_, route) => {
        const cell = cellOf(network, route);
        return network.problem.travelTime[cell] + returnTimeOn(network.problem, cell);
      }),
    perUnit: ({ travel }) => travel.map(() => 0),
    besidesTrips: () => 0,
    tripCharges: {
      forLoad: ({ driving, capacity }, load) => driving * tripsFor(load, capacity),
      firstTrip: ({ driving }) => driving,
      later: ({ driving }) => [driving],
      countsFewestTrips: true,
    },
    dependsOnSchedule: false,
  },
  routes: { ...ONE_FOR_EACH_ROUTE, dependsOnSchedule: false },
  // On a network, each used route has one vehicle.
  vehicles: { ...ONE_FOR_EACH_ROUTE, dependsOnSchedule: true },
};
