// Routes whose load has no limit, as where profit is sought between places with the rule ">=".

import { sum } from "../../../model/numbers";
import type { Design, DesignProduct } from "./design";
import { withLimits } from "./limits";
import { designSum, type DesignSum } from "./sums";

export function hasUnlimitedRoutes({ limit }: Design): boolean {
  return limit.includes(Infinity);
}

/**
 * Unless profit has no limit, each way along which a best plan sends goods is needed for some minimum, or fills some
 * finite limit. So no route carries more than all those together.
 */
export function withFiniteLimits(design: Design): Design {
  if (!hasUnlimitedRoutes(design)) return design;
  const { least, products, quotas } = design;
  const amounts = [
    least,
    ...products.flatMap((product) => [product.least, product.most, product.limit]),
    ...quotas.map(({ ceilings }) => Float64Array.from(ceilings)),
  ];
  const total = sum(amounts.map((list) => sum(list.filter(Number.isFinite))));
  return withLimits(design, () => Math.ceil(total) + 1);
}

/**
 * Adds, for each product, a copy that can use only the places and routes without a limit. Those are rays: what they
 * carry could be sent any number of times. The sum is what they earn, negated, so it is below 0 for some plan exactly
 * if profit has no limit.
 */
export function withRays(design: Design): { design: Design; objective: DesignSum } {
  const oneIfUnlimited = (limits: Float64Array): Float64Array => limits.map((most) => Number(most === Infinity));
  const rays = design.products.map((product): DesignProduct => ({
    ...product,
    least: product.least.map(() => 0),
    most: oneIfUnlimited(product.most),
    limit: oneIfUnlimited(product.limit),
  }));
  const finite = withFiniteLimits(design);
  const free = new Float64Array(finite.limit.length);
  const noCeilings = rays.flatMap(() => new Array<number>(design.destinationCount).fill(0));
  return {
    design: {
      ...finite,
      limit: finite.limit.map((most, route) => (design.limit[route] === Infinity ? most + rays.length : most)),
      products: [...finite.products, ...rays],
      quotas: design.quotas.map((quota) => ({ ...quota, ceilings: [...quota.ceilings, ...noCeilings] })),
    },
    objective: {
      perPack: [...rays.map(() => free), ...designSum(design, "profit").perPack],
      perRoute: free,
      perSite: new Float64Array(design.sourceCount),
    },
  };
}
