import { atMost } from "./numbers";
import type { Plan } from "./plan";
import { onRoute, type Problem } from "./problem";
import { deliveryTime, returnTimeOn, timePerUnit } from "./route";

/** A trip with its times. */
export interface TimedTrip {
  /** Its place in the plan. */
  readonly shipment: number;
  readonly source: number;
  readonly vehicle: number;
  readonly destination: number;
  readonly quantity: number;
  readonly start: number;
  readonly travel: number;
  readonly recharge: number;
  /** When it is done. */
  readonly time: number;
  /** The way back, which does not count after a vehicle's last trip. */
  readonly back: number;
  readonly isLast: boolean;
}

/** Replays every vehicle's day. The trips are by source, then by vehicle, then in the order that they are made. */
export function timetableOf(problem: Problem, plan: Plan): TimedTrip[] {
  const trips = plan
    .flatMap(({ source, destination, quantity: all, trips }, shipment) =>
      (trips ?? [{ vehicle: destination, turn: 0, quantity: all }]).map(({ vehicle, turn, quantity }) => ({
        shipment,
        source,
        vehicle,
        destination,
        quantity,
        turn,
      })),
    )
    .sort((a, b) => a.source - b.source || a.vehicle - b.vehicle || a.turn - b.turn);
  let free: number | undefined;
  return trips.map(({ shipment, source, vehicle, destination, quantity }, k): TimedTrip => {
    const route = source * problem.destinations.length + destination;
    const [travel, back] = [problem.travelTime[route], returnTimeOn(problem, route)];
    const isLight = atMost(quantity, onRoute(problem.rechargeAbove, route));
    const recharge = isLight ? 0 : onRoute(problem.rechargeTime, route);
    const start = free ?? problem.readyTime[source];
    const time = start + deliveryTime(travel, timePerUnit(problem, source, destination), quantity) + recharge;
    const isLast = trips[k + 1]?.source !== source || trips[k + 1].vehicle !== vehicle;
    free = isLast ? undefined : time + back;
    return { shipment, source, vehicle, destination, quantity, start, travel, recharge, time, back, isLast };
  });
}
