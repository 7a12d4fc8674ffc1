// How each criterion that is a sum charges for the loads, the routes and the sites of a design.

import { isBottleneck, type Criterion } from "../../../model/criteria";
import { sum } from "../../../model/numbers";
import { commonStep } from "../objective";
import type { Design } from "./design";
import { cellIn } from "./loads";

export type DesignSumCriterion = Exclude<Criterion, "latest">;

/** It is minimised, so profit is negated. Only `perPack` can be negative, and then on a route that ends at no hub. */
export interface DesignSum {
  /** By product and then by route. */
  readonly perPack: readonly Float64Array[];
  /** For a route that carries anything, and for a source that sends anything. */
  readonly perRoute: Float64Array;
  readonly perSite: Float64Array;
}

const routeCount = (design: Design): DesignSum => onRoutesAlone(design, () => 1);

const DESIGN_SUMS: Readonly<Record<DesignSumCriterion, (design: Design) => DesignSum>> = {
  total: (design) => ({
    ...onRoutesAlone(design, (route) => design.travel[route]),
    perPack: design.products.map(() => design.perUnit),
  }),
  cost: ({ products, routeCost, siteCost }) => ({
    perPack: products.map(({ unitCost }) => unitCost),
    perRoute: routeCost,
    perSite: siteCost,
  }),
  profit: ({ products, routeCost, siteCost }) => ({
    perPack: products.map(({ unitCost, unitRevenue }) => unitCost.map((cost, route) => cost - unitRevenue[route])),
    perRoute: routeCost,
    perSite: siteCost,
  }),
  routes: routeCount,
  // Each route has a vehicle of its own, which drives there and back.
  vehicles: routeCount,
  driving: (design) => onRoutesAlone(design, (route) => 2 * design.problem.travelTime[cellIn(design, route)]),
};

export function designSum(design: Design, criterion: DesignSumCriterion): DesignSum {
  return DESIGN_SUMS[criterion](design);
}

function onRoutesAlone({ limit, products, sourceCount }: Design, charge: (route: number) => number): DesignSum {
  const free = new Float64Array(limit.length);
  return {
    perPack: products.map(() => free),
    perRoute: limit.map((_, route) => charge(route)),
    perSite: new Float64Array(sourceCount),
  };
}

/** The values of a criterion are multiples of this. 0 when there is no such number. */
export function designStep(design: Design, criterion: Criterion): number {
  const { perPack, perRoute, perSite } = designSum(design, isBottleneck(criterion) ? "total" : criterion);
  if (!design.whole && perPack.some(isCharged)) return 0;
  return commonStep(...perPack.map((rates) => rates.map(Math.abs)), perRoute, perSite);
}

export function isCharged(charges: Float64Array): boolean {
  return charges.some((charge) => charge !== 0);
}

/** The negative terms of a sum come to no more than this. It is 0 for every criterion but profit. */
export function mostEarned({ to, products, sourceCount, destinationCount }: Design, { perPack }: DesignSum): number {
  const byProduct = products.map(({ limit, most }, product) => {
    const bestMargin = new Float64Array(destinationCount);
    const byFullRoutes = new Float64Array(destinationCount);
    perPack[product].forEach((rate, route) => {
      if (rate >= 0 || limit[route] === 0) return;
      bestMargin[to[route]] = Math.max(bestMargin[to[route]], -rate);
      byFullRoutes[to[route]] -= rate * limit[route];
    });
    return sum(bestMargin.map((margin, j) => margin && Math.min(margin * most[sourceCount + j], byFullRoutes[j])));
  });
  return sum(byProduct);
}
