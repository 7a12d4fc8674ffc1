import { atMost, clean, largest, sum } from "./numbers";
import type { Criterion } from "./options";
import { hasTimes, onRoute, type Problem } from "./problem";
import { deliveryTime, timePerUnit } from "./route";
import { timetableOf } from "./timetable";

/** A used route. Sources and destinations are numbered from 0. */
export interface Shipment {
  readonly source: number;
  readonly destination: number;
  readonly quantity: number;
  /** Exactly where the problem has trips. */
  readonly trips?: readonly Trip[];
}

export interface Trip {
  /** From 0, within its source. */
  readonly vehicle: number;
  /** A vehicle makes its trips in the order of this number. */
  readonly turn: number;
  readonly quantity: number;
}

export type Plan = readonly Shipment[];
export type Figures = Readonly<Record<Criterion, number>>;

export function routeOf(problem: Problem, { source, destination }: Shipment): number {
  return source * problem.destinations.length + destination;
}

/** When each shipment is done, and how long each vehicle works. */
function timesOf(problem: Problem, plan: Plan): { done: number[]; working: number[] } {
  if (!problem.hasTrips) {
    const done = plan.map((shipment) => {
      const perUnit = timePerUnit(problem, shipment.source, shipment.destination);
      return deliveryTime(problem.travelTime[routeOf(problem, shipment)], perUnit, shipment.quantity);
    });
    return { done, working: done };
  }
  const done = plan.map(() => 0);
  const working: number[] = [];
  for (const { shipment, time, isLast, source } of timetableOf(problem, plan)) {
    done[shipment] = Math.max(done[shipment], time);
    if (isLast) working.push(time - problem.readyTime[source]);
  }
  return { done, working };
}

function shipmentCost(problem: Problem, shipment: Shipment): number {
  const route = routeOf(problem, shipment);
  const trips = onRoute(problem.tripCost, route) * (shipment.trips?.length ?? 1);
  return onRoute(problem.routeCost, route) + onRoute(problem.unitCost, route) * shipment.quantity + trips;
}

export function measure(problem: Problem, plan: Plan): Figures {
  const { done, working } = timesOf(problem, plan);
  return {
    latest: clean(largest(done)),
    total: clean(sum(working)),
    routes: plan.length,
    cost: clean(sum(plan.map((shipment) => shipmentCost(problem, shipment)))),
    vehicles: working.length,
  };
}

/** A shipment with its labels and times, as people read it. */
export interface Delivery {
  readonly source: string;
  readonly destination: string;
  readonly quantity: number;
  readonly travel: number;
  readonly time: number;
  readonly cost: number;
  /** It arrives last, so it sets the latest delivery. */
  readonly critical: boolean;
}

/** In the plan's order. */
export function deliveriesOf(problem: Problem, plan: Plan): Delivery[] {
  const { done } = timesOf(problem, plan);
  const latest = clean(largest(done));
  return plan.map((shipment, k) => {
    const time = clean(done[k]);
    return {
      source: problem.sources[shipment.source],
      destination: problem.destinations[shipment.destination],
      quantity: shipment.quantity,
      travel: clean(problem.travelTime[routeOf(problem, shipment)]),
      time,
      cost: clean(shipmentCost(problem, shipment)),
      critical: hasTimes(problem) && atMost(latest, time),
    };
  });
}
