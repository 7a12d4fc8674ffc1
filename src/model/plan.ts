import { atMost, clean, largest, sum } from "./numbers";
import { placesOf, wholeUnits, type Criterion, type Options } from "./options";
import { hasTimes, onRoute, type Problem } from "./problem";
import { deliveryTime, timePerUnit } from "./route";
import { DRIFT } from "./tolerances";

/** A used route. Sources and destinations are numbered from 0. */
export interface Shipment {
  readonly source: number;
  readonly destination: number;
  readonly quantity: number;
}

export type Plan = readonly Shipment[];
export type Figures = Readonly<Record<Criterion, number>>;

export function routeOf(problem: Problem, { source, destination }: Shipment): number {
  return source * problem.destinations.length + destination;
}

export function shipmentTime(problem: Problem, shipment: Shipment): number {
  const perUnit = timePerUnit(problem, shipment.source, shipment.destination);
  return deliveryTime(problem.travelTime[routeOf(problem, shipment)], perUnit, shipment.quantity);
}

function shipmentCost(problem: Problem, shipment: Shipment): number {
  const route = routeOf(problem, shipment);
  return onRoute(problem.routeCost, route) + onRoute(problem.unitCost, route) * shipment.quantity;
}

export function measure(problem: Problem, plan: Plan): Figures {
  const times = plan.map((shipment) => shipmentTime(problem, shipment));
  const costs = plan.map((shipment) => shipmentCost(problem, shipment));
  return { latest: clean(largest(times)), total: clean(sum(times)), routes: plan.length, cost: clean(sum(costs)) };
}

/** Every way in which a plan breaks the problem, found from the quantities alone. */
export function planFaults(problem: Problem, options: Options, plan: Plan): string[] {
  const faults: string[] = [];
  const places = placesOf(problem, options);
  const whole = wholeUnits(problem, options);
  const dust = DRIFT * sum(places.map((place) => place.least));
  const within = (amount: number, limit: number): boolean => (whole ? amount <= limit : atMost(amount - dust, limit));
  const moved = new Float64Array(places.length);
  const seen = new Set<number>();
  for (const shipment of plan) {
    const { source, destination, quantity } = shipment;
    const route = routeOf(problem, shipment);
    const name = `${problem.sources[source]} to ${problem.destinations[destination]}`;
    if (seen.has(route)) faults.push(`${name} is listed twice`);
    if (!Number.isFinite(problem.travelTime[route])) faults.push(`${name} is closed`);
    if (!(quantity > 0) || (whole && !Number.isInteger(quantity))) faults.push(`${name} carries ${quantity}`);
    if (!within(quantity, clean(onRoute(problem.routeCapacity, route)))) faults.push(`${name} is over capacity`);
    seen.add(route);
    moved[source] += quantity;
    moved[problem.sources.length + destination] += quantity;
  }
  places.forEach(({ label, least, most, rule, amount }, k) => {
    if (!within(least, moved[k]) || !within(moved[k], most))
      faults.push(`${label} moves ${moved[k]}, not ${rule} ${amount}`);
  });
  const { latest, cost } = measure(problem, plan);
  if (!atMost(latest, options.deadline ?? Infinity)) faults.push("the deadline is missed");
  if (!atMost(cost, problem.budget)) faults.push("the budget is exceeded");
  return faults;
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
  const { latest } = measure(problem, plan);
  return plan.map((shipment) => {
    const time = clean(shipmentTime(problem, shipment));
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
