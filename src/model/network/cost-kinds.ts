import { clean, sum } from "../numbers";
import type { Plan, Shipment } from "../plan";
import { isGiven, onRoute, productsOf, routeOf, type Problem } from "../problem";
import { handlingCostOf, openSitesCost, transportCost } from "./money";

/** What a network's plan costs, split by the input that gives each part. Kinds that are not given are left out. */
export function costsByKind(problem: Problem, plan: Plan): { title: string; amount: number }[] {
  const total = (costOf: (shipment: Shipment) => number): number => clean(sum(plan.map(costOf)));
  return [
    productsOf(problem).some(({ unitCost }) => unitCost !== 0) && {
      title: "Transport",
      amount: total((shipment) => transportCost(problem, shipment)),
    },
    isGiven(problem, "RouteCost") && {
      title: "Routes used",
      amount: total((shipment) => onRoute(problem.routeCost, routeOf(problem, shipment))),
    },
    isGiven(problem, "HandlingCost") && {
      title: "Handling",
      amount: total((shipment) => handlingCostOf(problem, shipment)),
    },
    isGiven(problem, "SiteCost") && { title: "Open sites", amount: clean(openSitesCost(problem, plan)) },
  ].filter((kind) => kind !== false);
}
