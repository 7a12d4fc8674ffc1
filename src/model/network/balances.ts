import { clean, roundDown, roundUp } from "../numbers";
import { loadsOf, type Plan } from "../plan";
import { productsOf, type Problem } from "../problem";

/** What a plan moves of one product. */
export interface Balance {
  /** By source. */
  readonly sent: readonly number[];
  /** By destination. At a hub, this includes what it passes on. */
  readonly received: readonly number[];
  /** By destination: what goes toward its demand. A hub meets its own demand from its own supply too. */
  readonly delivered: readonly number[];
}

/** For each of `productsOf` the problem. */
export function balancesOf(problem: Problem, plan: Plan): Balance[] {
  const { packSize } = problem;
  const inWholePacks = (amount: number, round: (packs: number) => number): number =>
    packSize > 0 ? packSize * round(amount / packSize) : amount;
  return productsOf(problem).map(({ supply, demand }, product) => {
    const sent = supply.map(() => 0);
    const received = demand.map(() => 0);
    for (const shipment of plan) {
      const load = loadsOf(shipment)[product] ?? 0;
      sent[shipment.source] += load;
      received[shipment.destination] += load;
    }
    const delivered = [...received];
    for (const { source, destination } of problem.hubs) {
      const stock = problem.supplyRule[source] === ">=" ? Infinity : inWholePacks(supply[source], roundDown);
      const left = received[destination] + stock - sent[source];
      const need = inWholePacks(demand[destination], roundUp);
      delivered[destination] = Math.max(0, Math.min(need, left === Infinity ? left : clean(left)));
    }
    return { sent, received, delivered };
  });
}
