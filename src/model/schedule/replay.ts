import { hasHubs } from "../network/hubs";
import { sum } from "../numbers";
import type { Plan } from "../plan";
import { onRoute, routeOf, type Problem } from "../problem";
import { hubStartsOf } from "./hub-starts";
import { continuesTrip, isSameVehicle, stopsOf, type PlannedStop } from "./itinerary";
import { hopTime, rechargeTimeOn, returnTimeOn, timeOfLoad } from "./route";

/** A stop with its times. A direct trip has one stop. */
export interface TimedStop extends Omit<PlannedStop, "turn"> {
  /** From 0, within its vehicle's day. */
  readonly trip: number;
  /** When its trip began to load. */
  readonly start: number;
  /** The loading of the whole trip, which falls on its first stop. */
  readonly loading: number;
  /** When the vehicle leaves the source, or the stop before. */
  readonly leaves: number;
  /** The drive to this stop, without `UnitTime`. */
  readonly travel: number;
  readonly recharge: number;
  readonly arrives: number;
  /** For the destination to open. */
  readonly wait: number;
  /** `StopTime` and the time for each unit. */
  readonly unloading: number;
  /** When it is done. */
  readonly time: number;
  /** The way home, which only a trip's last stop has. */
  readonly back: number;
  readonly endsTrip: boolean;
  /** It ends its vehicle's day. */
  readonly isLast: boolean;
}

/** The one replay of every vehicle's day. The stops are by source, then by vehicle, then in the order that they are made. */
export function replay(problem: Problem, plan: Plan): TimedStop[] {
  const stops = stopsOf(plan);
  const timed: TimedStop[] = [];
  for (const [k, planned] of stops.entries()) {
    const { shipment, source, vehicle, vehicleType, stop, destination, quantity } = planned;
    const route = routeOf(problem, planned);
    const before = isSameVehicle(planned, stops[k - 1]) ? timed[k - 1] : undefined;
    const onSameTrip = before?.endsTrip ? undefined : before;
    const freeAt = before ? before.time + before.back : problem.readyTime[source];
    const endsTrip = !continuesTrip(planned, stops[k + 1]);

    const loading = onSameTrip ? 0 : problem.loadTime[source] * loadOfTrip(stops, k);
    const leaves = freeAt + loading;
    const travel = onSameTrip ? hopTime(problem, onSameTrip.destination, destination) : problem.travelTime[route];
    const recharge = rechargeTimeOn(problem, route, quantity);
    const arrives = leaves + travel + onRoute(problem.unitTime, route) * quantity + recharge;
    const wait = Math.max(0, problem.openTime[destination] - arrives);
    const unloading = problem.stopTime[destination] + problem.unloadTime[destination] * quantity;
    // The sum is the same either way. The engines for direct trips round as `timeOfLoad` does, down to the last bit.
    const time = problem.hasItineraries ? arrives + wait + unloading : freeAt + timeOfLoad(problem, planned) + recharge;

    timed.push({
      shipment,
      source,
      vehicle,
      vehicleType,
      stop,
      destination,
      quantity,
      trip: onSameTrip?.trip ?? (before ? before.trip + 1 : 0),
      start: onSameTrip?.start ?? freeAt,
      loading,
      leaves,
      travel,
      recharge,
      arrives,
      wait,
      unloading,
      time,
      back: endsTrip ? returnTimeOn(problem, route) : 0,
      endsTrip,
      isLast: !isSameVehicle(planned, stops[k + 1]),
    });
  }
  return timed;
}

function loadOfTrip(stops: readonly PlannedStop[], first: number): number {
  let load = stops[first].quantity;
  for (let k = first + 1; continuesTrip(stops[k - 1], stops[k]); k++) load += stops[k].quantity;
  return load;
}

/** What a stop adds to the costs of its kind of vehicle. The charge for the vehicle itself falls on its first stop. */
export function fleetCostOf({ fleet }: Problem, { vehicleType, trip, stop, travel, back }: TimedStop): number {
  const type = vehicleType === undefined ? undefined : fleet?.[vehicleType];
  return type ? type.drivingCost * (travel + back) + (trip === 0 && stop === 0 ? type.vehicleCost : 0) : 0;
}

export interface PlanTimes {
  /** When each shipment is done. */
  readonly done: readonly number[];
  /** How long each vehicle that is used works. */
  readonly working: readonly number[];
  /** The time on the road, with every way home. */
  readonly driving: number;
  readonly fleetCost: number;
}

export function timesOf(problem: Problem, plan: Plan): PlanTimes {
  if (!problem.hasTrips) {
    // Each route has a vehicle of its own, which starts with its source and goes once.
    const working = plan.map((shipment) => timeOfLoad(problem, shipment));
    const starts = hasHubs(problem) ? hubStartsOf(problem, plan).starts : undefined;
    const done = starts ? working.map((duration, k) => starts[plan[k].source] + duration) : working;
    const driving = 2 * sum(plan.map((shipment) => problem.travelTime[routeOf(problem, shipment)]));
    return { done, working, driving, fleetCost: 0 };
  }
  const stops = replay(problem, plan);
  const done = plan.map(() => 0);
  const working: number[] = [];
  for (const { shipment, time, isLast, source } of stops) {
    done[shipment] = Math.max(done[shipment], time);
    if (isLast) working.push(time - problem.readyTime[source]);
  }
  const driving = sum(stops.map(({ travel, back }) => travel + back));
  return {
    done,
    working,
    driving,
    fleetCost: problem.fleet ? sum(stops.map((stop) => fleetCostOf(problem, stop))) : 0,
  };
}
