import { showNumber } from "../format";
import { clean } from "../numbers";
import type { Plan, Shipment } from "../plan";
import type { Problem } from "../problem";
import { deliveriesOf, type Leg } from "../schedule/deliveries";
import { dispatchOf, type DispatchedTrip } from "../schedule/dispatch";
import { hubStartsOf } from "../schedule/hub-starts";
import { replay } from "../schedule/replay";
import { hasHubs } from "./hubs";
import { shipmentRevenue } from "./money";

/** A leg as the one trip of its own vehicle, whose times count from the start of the plan. */
export interface DispatchedLeg extends DispatchedTrip, Leg {
  readonly shipment: Shipment;
  readonly revenue: number;
}

/** By their start and then by source, each source's in the order that they are done. Without times, upstream first. */
export function legsInOrder(problem: Problem, plan: Plan): DispatchedLeg[] {
  const deliveries = deliveriesOf(problem, plan);
  const stops = replay(problem, plan);
  const legs = dispatchOf(problem, plan).map((trip, k): DispatchedLeg => {
    const shipment = plan[stops[k].shipment];
    const leg = deliveries[stops[k].shipment];
    const delay = leg.start - trip.start;
    const times = { leaves: clean(trip.leaves + delay), arrives: clean(trip.arrives + delay) };
    return { ...trip, ...leg, ...times, shipment, revenue: clean(shipmentRevenue(problem, shipment)) };
  });
  const depths = depthsOf(problem, plan);
  return legs.sort(
    (a, b) =>
      a.start - b.start ||
      depths[a.shipment.source] - depths[b.shipment.source] ||
      a.shipment.source - b.shipment.source ||
      a.time - b.time,
  );
}

/** For each source, a number that grows along the flow: its start if every route took some time. */
function depthsOf(problem: Problem, plan: Plan): readonly number[] {
  if (!hasHubs(problem)) return problem.sources.map(() => 0);
  return hubStartsOf({ ...problem, travelTime: problem.travelTime.map(() => 1) }, plan).starts;
}

/** A space at which no line ends, so that a load stays with its product. */
export const NO_BREAK = "\u00a0";

/** "20 Milk, 5 Cheese". */
export function listProducts({ products = [] }: Pick<Leg, "products">): string {
  return products.map(({ name, quantity }) => `${showNumber(quantity)}${NO_BREAK}${name}`).join(", ");
}
