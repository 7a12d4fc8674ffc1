// A kernel is a part of a large design, with the routes that a good plan is likely to use. HiGHS finds plans on it long
// before it has a first bound on the whole. Its bounds prove nothing.

import { indices } from "../../../model/numbers";
import type { Plan } from "../../../model/plan";
import type { Design } from "../../core/design/design";
import { withLimits } from "../../core/design/limits";
import { designLoadsOf } from "../../core/design/loads";
import { groupBy } from "../group-by";

/** For each product, so many of the cheapest routes into and out of each place, and all that the plan or a minimum uses. */
export function kernelOf(design: Design, rates: readonly Float64Array[], routesEach: number, plan: Plan = []): Design {
  const { from, to, least, products } = design;
  const loads = designLoadsOf(design, plan);
  const kept = products.map(({ limit }, product) => {
    const rate = rates[product];
    const cheapestFirst = indices(limit.length)
      .filter((route) => limit[route] > 0)
      .sort((a, b) => rate[a] - rate[b]);
    const byPlace = [from, to].flatMap((end) => [...groupBy(cheapestFirst, (route) => end[route]).values()]);
    return new Set(byPlace.flatMap((routes) => routes.slice(0, routesEach)));
  });
  const isKept = (route: number, product: number): boolean =>
    kept[product].has(route) || loads[product][route] > 0 || least[route] > 0;
  return withLimits(design, (route, product) => (isKept(route, product) ? Infinity : 0));
}
