// Conversions between a plan and the loads on a design's routes.

import { clean, sum } from "../../../model/numbers";
import { loadsOf, type Plan, type Shipment } from "../../../model/plan";
import { packOf, routeOf } from "../../../model/problem";
import { withoutCircles } from "./circles";
import type { Design, DesignLoads } from "./design";

/** The route's position in the problem's m x n tables. */
export function cellIn({ from, to, destinationCount }: Design, route: number): number {
  return from[route] * destinationCount + to[route];
}

/** Whole loads are rounded, and no product goes round a circle unless a route's minimum makes it. */
export function planOfDesign(design: Design, loads: DesignLoads): Plan {
  const { problem, from, to, whole } = design;
  const pack = packOf(problem);
  const packs = withoutCircles(design, whole ? loads.map((own) => own.map(Math.round)) : loads);
  const plan: Shipment[] = [];
  for (let route = 0; route < from.length; route++) {
    if (!packs.some((own) => own[route] > 0)) continue;
    const products = packs.map((own) => clean(Math.max(0, own[route]) * pack));
    const shipment = { source: from[route], destination: to[route], quantity: clean(sum(products)) };
    plan.push(problem.products ? { ...shipment, products } : shipment);
  }
  return plan;
}

/** The plan's loads on the routes that the design has. */
export function designLoadsOf(design: Design, plan: Plan): Float64Array[] {
  const { problem, whole, limit } = design;
  const byCell = new Map(plan.map((shipment) => [routeOf(problem, shipment), loadsOf(shipment)]));
  return design.products.map((_, product) =>
    limit.map((_most, route) => {
      const load = byCell.get(cellIn(design, route))?.[product] ?? 0;
      return whole ? Math.round(load / packOf(problem)) : load;
    }),
  );
}
