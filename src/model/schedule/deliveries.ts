import { atMost, clean, largest } from "../numbers";
import type { Plan } from "../plan";
import { hasTimes, routeOf, type Problem } from "../problem";
import { hubStartsOf } from "./hub-starts";
import { timesOf } from "./replay";
import { shipmentCost } from "./route";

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

/** A route's delivery in a plan that may pass through hubs. */
export interface Leg extends Delivery {
  /** When loading starts: 0, but at a hub once all that comes in is unloaded. It says nothing of trips. */
  readonly start: number;
  /** The products on it, where the problem has any. */
  readonly products?: readonly { readonly name: string; readonly quantity: number }[];
}

/** In the plan's order. */
export function deliveriesOf(problem: Problem, plan: Plan): Leg[] {
  const { starts } = hubStartsOf(problem, plan);
  const { done } = timesOf(problem, plan);
  const latest = clean(largest(done));
  return plan.map((shipment, k) => {
    const time = clean(done[k]);
    const products = problem.products
      ?.map(({ name }, product) => ({ name, quantity: shipment.products?.[product] ?? 0 }))
      .filter(({ quantity }) => quantity > 0);
    return {
      source: problem.sources[shipment.source],
      destination: problem.destinations[shipment.destination],
      quantity: shipment.quantity,
      ...(products && { products }),
      start: clean(starts[shipment.source]),
      travel: clean(problem.travelTime[routeOf(problem, shipment)]),
      time,
      cost: clean(shipmentCost(problem, shipment)),
      critical: hasTimes(problem) && atMost(latest, time),
    };
  });
}
