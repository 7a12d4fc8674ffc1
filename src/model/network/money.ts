// What a plan costs and earns, apart from its vehicles.

import { sum } from "../numbers";
import { loadsOf, type Plan, type Shipment } from "../plan";
import { hasRevenue, onRoute, productsOf, routeOf, type Problem, type Product } from "../problem";
import { hubAtDestination } from "./hubs";
import { paidSitesIn, siteCostOf } from "./sites";

/** What one unit earns on a route. A delivery to a hub earns nothing. */
export function unitRevenueOn(problem: Problem, { unitRevenue }: Product, route: number): number {
  return hubAtDestination(problem, route % problem.destinations.length) ? 0 : onRoute(unitRevenue, route);
}

/** The part of a shipment's cost that `UnitCost` gives. A route that is closed to a product adds nothing for it. */
export function transportCost(problem: Problem, shipment: Shipment): number {
  const route = routeOf(problem, shipment);
  const { products } = problem;
  if (!products || !shipment.products) return onRoute(problem.unitCost, route) * shipment.quantity;
  const costs = shipment.products.map((load, k) => load * onRoute(products[k].unitCost, route));
  return sum(costs.filter(Number.isFinite));
}

export function handlingCostOf({ handlingCost }: Problem, { source, quantity }: Shipment): number {
  return handlingCost[source] * quantity;
}

export function shipmentRevenue(problem: Problem, shipment: Shipment): number {
  const route = routeOf(problem, shipment);
  const products = productsOf(problem);
  return sum(loadsOf(shipment).map((load, k) => load * unitRevenueOn(problem, products[k], route)));
}

export function revenueOf(problem: Problem, plan: Plan): number {
  return hasRevenue(problem) ? sum(plan.map((shipment) => shipmentRevenue(problem, shipment))) : 0;
}

export function openSitesCost(problem: Problem, plan: Plan): number {
  return sum(paidSitesIn(problem, plan).map((source) => siteCostOf(problem, source)));
}
