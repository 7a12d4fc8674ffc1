// The most that a network can deliver is its most profit, if each unit that is needed earns 1 and nothing has a cost.

import { isNetwork } from "../model/network/inputs";
import type { Problem, Product } from "../model/problem";

/**
 * `needs` are listed as in a quota, and 0 where a delivery does not count. There is no such problem where the costs
 * limit the plan, or where a need cannot earn: at a hub, or at a destination that may take more than it needs.
 */
export function deliveryAsProfit(problem: Problem, needs: readonly number[]): Problem | undefined {
  const { destinations, travelTime, hubs, demand, demandRule, products } = problem;
  const cannotEarn = hubs.some(({ destination }) => demand[destination] > 0) || demandRule.includes(">=");
  if (!isNetwork(problem) || problem.budget < Infinity || cannotEarn) return undefined;
  const n = destinations.length;
  const revenueOf = (product: number): Float64Array =>
    travelTime.map((_, route) => Number(needs[product * n + (route % n)] > 0));
  const free = ({ unitCost, ...rest }: Product, product: number): Product => ({
    ...rest,
    unitCost: typeof unitCost === "number" ? closedOrFree(unitCost) : unitCost.map(closedOrFree),
    unitRevenue: revenueOf(product),
  });
  return {
    ...problem,
    unitCost: 0,
    routeCost: 0,
    unitRevenue: products ? 1 : revenueOf(0),
    handlingCost: problem.handlingCost.map(() => 0),
    siteCost: problem.siteCost.map((cost) => (Number.isNaN(cost) ? cost : 0)),
    products: products?.map(free),
  };
}

function closedOrFree(cost: number): number {
  return cost === Infinity ? cost : 0;
}
