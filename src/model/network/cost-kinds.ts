import { clean, sum } from "../numbers";
import type { Plan } from "../plan";
import { hasRevenue, isGiven, onRoute, productsOf, routeOf, type Problem } from "../problem";
import { isNetwork } from "./inputs";
import { handlingCostOf, openSitesCost, transportCost } from "./money";

export type CostKind = "transport" | "routes" | "handling" | "sites";

interface CostKindDeclaration {
  readonly title: string;
  readonly applies: (problem: Problem) => boolean;
  readonly measure: (problem: Problem, plan: Plan) => number;
}

const COST_KINDS: Readonly<Record<CostKind, CostKindDeclaration>> = {
  transport: {
    title: "Transport",
    applies: (problem) => productsOf(problem).some(({ unitCost }) => unitCost !== 0),
    measure: (problem, plan) => sum(plan.map((shipment) => transportCost(problem, shipment))),
  },
  routes: {
    title: "Use of routes",
    applies: (problem) => isGiven(problem, "RouteCost"),
    measure: (problem, plan) => sum(plan.map((shipment) => onRoute(problem.routeCost, routeOf(problem, shipment)))),
  },
  handling: {
    title: "Handling",
    applies: (problem) => isGiven(problem, "HandlingCost"),
    measure: (problem, plan) => sum(plan.map((shipment) => handlingCostOf(problem, shipment))),
  },
  sites: {
    title: "Open sites",
    applies: ({ siteCost }) => siteCost.some((cost) => cost > 0),
    measure: openSitesCost,
  },
};

/** The kinds of cost that the problem has. They add up to the cost of a plan without trips. */
export function costsByKind(problem: Problem, plan: Plan): { kind: CostKind; title: string; amount: number }[] {
  return (Object.keys(COST_KINDS) as CostKind[]).flatMap((kind) => {
    const { title, applies, measure } = COST_KINDS[kind];
    return applies(problem) ? { kind, title, amount: clean(measure(problem, plan)) } : [];
  });
}

/** Whether the kinds, with any revenue, say more than the cost alone. */
export function hasCostBreakdown(problem: Problem): boolean {
  const kinds = Object.values(COST_KINDS).filter(({ applies }) => applies(problem));
  return isNetwork(problem) && kinds.length >= (hasRevenue(problem) ? 1 : 2);
}
