// The copies of the costs and revenues for each unit, which may differ from product to product.

import { INPUTS, keyOf } from "../../../model/inputs/declarations";
import { hasHubs, hubAtDestination } from "../../../model/network/hubs";
import { onRoute, type PerRoute, type Problem } from "../../../model/problem";
import type { ProductPrice } from "../formulas/money";

interface PriceCopy {
  readonly title: string;
  readonly values: PerRoute;
  readonly product?: number;
}

/** One copy that all products share, or else one for each. In a product's own costs, Infinity closes a route to it. */
export function priceCopies(problem: Problem, price: ProductPrice, title = INPUTS[price].title): PriceCopy[] {
  const { products = [], travelTime } = problem;
  const key = keyOf(price);
  const earned = (values: PerRoute): PerRoute => (price === "UnitRevenue" ? withoutHubs(problem, values) : values);
  const isSameOn = (route: number): boolean =>
    products.every((product) => onRoute(product[key], route) === onRoute(products[0][key], route));
  if (travelTime.every((_, route) => isSameOn(route))) return [{ title, values: earned(problem[key]) }];
  return products.map((own, product) => ({ title: `${title}: ${own.name}`, values: earned(own[key]), product }));
}

/** A delivery to a hub earns nothing. */
function withoutHubs(problem: Problem, revenues: PerRoute): PerRoute {
  if (!hasHubs(problem) || revenues === 0) return revenues;
  const n = problem.destinations.length;
  return problem.travelTime.map((_, route) => (hubAtDestination(problem, route % n) ? 0 : onRoute(revenues, route)));
}
